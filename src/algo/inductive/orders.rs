//! What the order in which a depth-first search finishes its nodes tells.

use super::breadth_first::fewest_edges_path;
use super::depth_first::postorder;
use crate::algo::AlgoError;
use crate::kind::Direction;
use crate::recursion::{Left, Right, deep};
use crate::{Finite, Matched, TwoSided};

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
pub fn topological_order<G: Finite>(graph: G) -> Result<Vec<G::Node>, AlgoError<G::Node>> {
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
fn finish<G: Finite>(
    graph: &mut G,
    node: G::Node,
    order: &mut Vec<G::Node>,
) -> Result<(), (G::Node, G::Node)> {
    let Some(context) = &graph.take(&node) else { return Ok(()) };
    deep(|| context.successors().try_for_each(|next| finish(graph, next, order)))?;
    order.push(node);
    let taken = arriving::<G>(context).find(|v| !graph.contains(v));
    taken.map_or(Ok(()), |last| Err((context.node(), last)))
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
pub fn strong_components<G: Finite>(mut graph: G) -> Vec<Vec<G::Node>> {
    let order = postorder(graph.clone(), &Vec::from_iter(graph.nodes()));
    let trees = order.into_iter().rev().map(|root| ancestors(&mut graph, root, Vec::new()));
    trees.filter(|tree| !tree.is_empty()).collect()
}

/// Takes out all that reaches `node`, and lists it after those `found`.
fn ancestors<G: Finite>(graph: &mut G, node: G::Node, mut found: Vec<G::Node>) -> Vec<G::Node> {
    let Some(context) = &graph.take(&node) else { return found };
    found.push(node);
    deep(|| arriving::<G>(context).fold(found, |found, v| ancestors(graph, v, found)))
}

/// The graph's type says whether edges lead both ways, which a context made by hand may not.
fn arriving<G: Finite>(context: &G::Context) -> impl Iterator<Item = G::Node> {
    if G::Direction::DIRECTED { Left(context.predecessors()) } else { Right(context.neighbors()) }
}
