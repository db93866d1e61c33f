//! The same nodes with plainer edges.

use crate::Edge;
use crate::algo::error::FITS;
use crate::kind::{Directed, Simple, Unconstrained, Undirected};
use crate::naming::{AsGraph, DirectionOf, Known, Like};

/// The simple graph beneath: loops are dropped, and `combine` folds the labels of parallel edges,
/// oldest first. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let simple = algo::simplified(&graph! { 1 -[5]- 2, 2 -[3]- 1, 2 -[1]- 2 }, u32::min);
/// assert!(simple.edges().eq([Edge::from((1, 2, &3))]));
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "what is left has no loop and no parallel edge")]
pub fn simplified<G: AsGraph<EdgeLabel = E>, E: Clone>(
    graph: &G,
    combine: impl FnMut(E, E) -> E,
) -> Like<G, G::NodeLabel, E, Simple<DirectionOf<G>>> {
    let links = graph.graph().filter_edges(|edge| edge.from != edge.to);
    graph.names().on_known(links.narrow_with(combine).ok().expect(FITS))
}

/// The graph with direction forgotten: each edge stays one edge. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::to_undirected(&graph! { 1 --> 2, 2 --> 1 }), graph! { 1 -- 2, 1 -- 2 });
/// ```
#[doc(alias = "undir")]
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the graph's own nodes")]
pub fn to_undirected<G: AsGraph<EdgeLabel: Clone>>(
    graph: &G,
) -> Like<G, G::NodeLabel, G::EdgeLabel, Unconstrained<Undirected>> {
    let (names, graph) = (graph.names(), graph.graph());
    names.on_known(graph.rewired(graph.edges().map(Edge::cloned)).expect(FITS))
}

/// The directed graph with the same successors: an undirected edge becomes one each way, and a loop
/// stays one. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::to_directed(&graph! { 1 -- 2 }), graph! { 1 --> 2, 2 --> 1 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the graph's own nodes")]
pub fn to_directed<G: AsGraph<EdgeLabel: Clone>>(
    graph: &G,
) -> Like<G, G::NodeLabel, G::EdgeLabel, Unconstrained<Directed>> {
    let (names, graph) = (graph.names(), graph.graph());
    let edges = graph.nodes().flat_map(|node| graph.out_edges(node));
    names.on_known(graph.rewired(edges.map(Edge::cloned)).expect(FITS))
}
