//! The same nodes with plainer edges.

use crate::algo::error::FITS;
use crate::kind::{Kind, Simple};
use crate::{Edge, GenericGraph, Graph, UnGraph};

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
pub fn simplified<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    combine: impl FnMut(E, E) -> E,
) -> GenericGraph<N, E, Simple<K::Direction>> {
    graph.filter_edges(|edge| edge.from != edge.to).narrow_with(combine).ok().expect(FITS)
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
pub fn to_undirected<N, E: Clone, K: Kind>(graph: &GenericGraph<N, E, K>) -> UnGraph<N, E> {
    graph.rewired(graph.edges().map(Edge::cloned)).expect(FITS)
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
pub fn to_directed<N, E: Clone, K: Kind>(graph: &GenericGraph<N, E, K>) -> Graph<N, E> {
    graph
        .rewired(graph.nodes().flat_map(|node| graph.out_edges(node)).map(Edge::cloned))
        .expect(FITS)
}
