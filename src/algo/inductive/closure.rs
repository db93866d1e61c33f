//! Searching one graph many times: each search takes apart a version of its own.

use super::depth_first::preorder;
use crate::kind::{Direction, Unconstrained};
use crate::{Edge, Finite, Matched, Rebuilt};

/// The transitive closure: an edge from each node to all that its successors reach. O(nm).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closed = algo::inductive::transitive_closure(graph! { 2 --> 1, 1 --> 3 });
/// assert_eq!(closed, graph! { 2 --> 1, 1 --> 3, 2 --> 3 });
/// ```
#[doc(alias = "tc")]
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "every edge joins nodes of the graph")]
#[expect(clippy::needless_pass_by_value, reason = "a definition takes its graph by value")]
pub fn transitive_closure<G: Finite<NodeLabel: Clone>>(
    graph: G,
) -> Rebuilt<G, G::NodeLabel, (), Unconstrained<G::Direction>> {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for context in graph.nodes().filter_map(|node| graph.clone().take(&node)) {
        let reached = preorder(graph.clone(), context.successors());
        let is_listed = |to: &G::Node| G::Direction::DIRECTED || context.node() <= *to;
        edges.extend(reached.filter(is_listed).map(|to| Edge::from((context.node(), to, ()))));
        nodes.push((context.node(), context.label().clone()));
    }
    graph.rebuilt(nodes, edges).ok().expect("both ends are present")
}
