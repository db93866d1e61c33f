//! What the order in which a depth-first search finishes its nodes tells.

use super::breadth_first::fewest_edges_path;
use super::depth_first::{depth_first_forest, postorder};
use crate::algo::AlgoError;
use crate::kind::Kind;
use crate::recursion::deep;
use crate::{GenericGraph, Node};

/// The nodes, each before its successors: the reverse postorder of the depth-first forest. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::topological_order(graph! { 3 --> 1, 1 --> 2 })?, [3, 1, 2]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::Cycle`], which holds a cycle. An undirected edge leads both ways, and so is one.
#[doc(alias = "topsort")]
pub fn topological_order<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
) -> Result<Vec<Node>, AlgoError> {
    let (mut rest, mut order) = (graph.clone(), Vec::new());
    let finished = graph.nodes().try_for_each(|root| finish(&mut rest, root, &mut order));
    if let Err((first, last)) = finished {
        let cycle = fewest_edges_path(graph, first, last)?.map(|path| path.nodes());
        return Err(AlgoError::Cycle(cycle.unwrap_or_default()));
    }
    order.reverse();
    Ok(order)
}

/// Takes out all that `node` reaches, and lists it in postorder. If that took a predecessor of
/// `node`, the two lie on a cycle, and are the error.
fn finish<N: Clone, E: Clone, K: Kind>(
    graph: &mut GenericGraph<N, E, K>,
    node: Node,
    order: &mut Vec<Node>,
) -> Result<(), (Node, Node)> {
    let Some(context) = graph.take(node) else { return Ok(()) };
    deep(|| context.successors().try_for_each(|next| finish(graph, next, order)))?;
    order.push(node);
    let taken = context.predecessors().find(|&v| !graph.contains_node(v));
    taken.map_or(Ok(()), |last| Err((node, last)))
}

/// The sets of nodes that all reach each other, in topological order, by Kosaraju's algorithm: the
/// trees of a backward search that tries the nodes in reverse postorder. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 1, 3 --> 1 };
/// assert_eq!(algo::inductive::strong_components(g), [vec![3], vec![1, 2]]);
/// ```
#[doc(alias = "scc")]
#[must_use]
pub fn strong_components<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
) -> Vec<Vec<Node>> {
    let (backward, nodes) = (graph.reversed(), Vec::from_iter(graph.nodes()));
    let mut order = postorder(graph, &nodes);
    order.reverse();
    let (forest, _) = depth_first_forest(backward, &order);
    forest.trees().map(|tree| tree.preorder().collect()).collect()
}
