//! Graphs without labels, for the searches that take versions apart. The user's labels need not be
//! `Clone`, and are never copied.

use super::error::FITS;
use crate::kind::{Direction, Kind, Unconstrained};
use crate::{Edge, GenericGraph, Node};

pub(super) type Bare<D, E = ()> = GenericGraph<(), E, Unconstrained<D>>;

/// The nodes of `graph`, with these edges among them.
pub(super) fn bare<N, E, K: Kind, D: Direction, L: Clone>(
    graph: &GenericGraph<N, E, K>,
    edges: impl IntoIterator<Item = impl Into<Edge<L>>>,
) -> Bare<D, L> {
    GenericGraph::from_parts(graph.nodes().map(|node| (node, ())), edges).expect(FITS)
}

/// The nodes of `graph`, with no loop, and one edge for each pair that edges join.
pub(super) fn bare_and_simple<N, E, K: Kind, D: Direction>(
    graph: &GenericGraph<N, E, K>,
) -> Bare<D> {
    let links = graph.edges().filter(|edge| edge.from != edge.to);
    let ends = |edge: Edge<&E>| if D::DIRECTED { edge } else { edge.normalized() }.ends();
    let mut pairs: Vec<(Node, Node)> = links.map(ends).collect();
    pairs.sort_unstable();
    pairs.dedup();
    bare(graph, pairs)
}
