//! What the order in which a depth-first search finishes its nodes tells.

use super::breadth_first::fewest_edges_path;
use super::checks::first;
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
    if let Err((start, end)) = finished {
        let cycle = fewest_edges_path(graph, start, end)?.map(|path| path.nodes());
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
    deep(|| {
        for next in context.successors() {
            finish(graph, next, order)?;
        }
        order.push(node);
        taken_predecessor(graph, context).map_or(Ok(()), |last| Err((context.node(), last)))
    })
}

/// Out of line, so that the frame of the recursion stays small.
#[inline(never)]
fn taken_predecessor<G: Finite>(rest: &G, context: &G::Context) -> Option<G::Node> {
    first(arriving::<G>(context).filter(|v| !rest.contains(v)))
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
    let component = |root| {
        let mut found = Vec::new();
        ancestors(&mut graph, root, &mut found);
        (!found.is_empty()).then_some(found)
    };
    order.into_iter().rev().filter_map(component).collect()
}

/// Takes out all that reaches `node`, and adds it to those `found`.
fn ancestors<G: Finite>(graph: &mut G, node: G::Node, found: &mut Vec<G::Node>) {
    let Some(context) = &graph.take(&node) else { return };
    found.push(node);
    deep(|| {
        for earlier in arriving::<G>(context) {
            ancestors(graph, earlier, found);
        }
    });
}

/// The graph's type says whether edges lead both ways, which a context made by hand may not.
fn arriving<G: Finite>(context: &G::Context) -> impl Iterator<Item = G::Node> {
    if G::Direction::DIRECTED { Left(context.predecessors()) } else { Right(context.neighbors()) }
}
