//! Building a definition's answer on the nodes of its graph.

use crate::kind::{Direction, Unconstrained};
use crate::{Edge, Finite, Matched, Rebuilt};

/// The nodes of `graph` with these edges, which must join them, in place of its own.
pub fn rewired<G: Finite<NodeLabel: Clone>, E: Clone, D: Direction>(
    graph: &G,
    edges: impl Iterator<Item = impl Into<Edge<E, G::Node>>>,
) -> Rebuilt<G, G::NodeLabel, E, Unconstrained<D>> {
    let nodes = graph.clone().into_contexts().map(|c| (c.node(), c.label().clone()));
    graph.rebuilt(nodes, edges.map(Into::into)).ok().expect("both ends are present")
}

#[expect(clippy::needless_pass_by_value, reason = "it is mapped over a decomposition")]
pub fn owned_edges<C: Matched<EdgeLabel: Clone>>(context: C) -> Vec<Edge<C::EdgeLabel, C::Node>> {
    context.edges().map(Edge::cloned).collect()
}
