//! Minimum spanning forests, by Kruskal's algorithm: take the edges from the lightest, and keep each
//! that joins two trees.
//!
//! It is Filter-Kruskal with one pivot. Most of a forest lies among the lightest edges, so those are
//! sorted and tried first, and of the others only the few that still join two trees.

use std::fmt;

use derive_where::derive_where;

use crate::algo::error::{FITS, named};
use crate::algo::weight::{compare, is_nan, sum_of_sorted, weigh};
use crate::algo::{AlgoError, Weight};
use crate::kind::{Admits, Kind};
use crate::naming::{AsGraph, Ids, Known, Naming};
use crate::scratch::{UnionFind, push_if};
use crate::{Edge, GenericGraph};

/// The edges that [`minimum_spanning_forest`] chose, borrowed from their graph.
#[must_use]
#[derive_where(Clone; W)]
pub struct SpanningForest<'g, N, E, K, W, Names: Naming = Ids> {
    graph: &'g GenericGraph<N, E, K>,
    names: &'g Names,
    edges: Vec<Edge<&'g E, Names::Name<'g>>>,
    total: W,
}

impl<'g, N, E, K: Kind, W: Weight, Names: Naming> SpanningForest<'g, N, E, K, W, Names> {
    fn new<G>(
        graph: &'g G,
        weights: &[W],
        edges: Vec<Edge<&'g E>>,
    ) -> Result<Self, AlgoError<G::Id>>
    where
        G: AsGraph<Names = Names, NodeLabel = N, EdgeLabel = E, Kind = K>,
    {
        let (names, total) = (graph.names(), sum_of_sorted(weights).map_err(named(graph))?);
        Ok(Self { graph: graph.graph(), names, edges: names.all_known_ends(edges), total })
    }

    /// The edges in the order accepted, which is by weight. An undirected one has `from <= to`; to
    /// compare it with an edge of a [`Path`](crate::algo::Path), see [`Edge::normalized`].
    #[must_use]
    pub fn edges(&self) -> &[Edge<&'g E, Names::Name<'g>>] {
        &self.edges
    }

    /// The sum of the edges' weights.
    #[must_use]
    pub fn total(&self) -> W {
        self.total.clone()
    }

    /// The forest as a graph on all the nodes.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "some of a graph's edges always fit it")]
    pub fn to_graph(&self) -> Names::Graph<N, E, K>
    where
        E: Clone,
        K: Admits<E>,
    {
        let id = |name| self.names.node_named(name).expect(FITS);
        let edges = self.edges.iter().map(|edge| edge.cloned().map_ends(id));
        self.names.on_known(self.graph.rewired(edges).expect(FITS))
    }
}

impl<'g, N, E: fmt::Debug, K, W: fmt::Debug, Names: Naming<Name<'g>: fmt::Debug>> fmt::Debug
    for SpanningForest<'g, N, E, K, W, Names>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SpanningForest");
        fields.field("edges", &self.edges).field("total", &self.total).finish_non_exhaustive()
    }
}

/// The lightest set of edges that connects all that the graph connects, by Kruskal's algorithm.
///
/// Direction is ignored. Weights may be negative, and ties go by the order of
/// [`edges`](GenericGraph::edges). O(m log m), and near O(m) for the built-in weight types.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let roads = graph! { 1 -[3]- 2, 1 -[1]- 3, 2 -[1]- 3, 4 -[9]- 5 };
/// let forest = algo::minimum_spanning_forest(&roads, |&km| km)?;
/// assert_eq!(forest.total(), 11);
/// assert_eq!(forest.to_graph(), graph! { 1 -[1]- 3, 2 -[1]- 3, 4 -[9]- 5 });
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A weight is NaN, or the total overflows.
#[doc(alias("kruskal", "msTree"))]
pub fn minimum_spanning_forest<G: AsGraph, W: Weight>(
    graph: &G,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<SpanningForest<'_, G::NodeLabel, G::EdgeLabel, G::Kind, W, G::Names>, AlgoError<G::Id>>
{
    let (weights, edges) = kruskal(graph.graph(), weight).map_err(named(graph))?;
    SpanningForest::new(graph, &weights, edges)
}

/// The [`minimum_spanning_forest`] if the graph is connected, and `None` if it is not.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::minimum_spanning_tree(&graph! { 1 -[3]- 2, 4 -[9]- 5 }, |&km| km)?.is_none());
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A weight is NaN, or the tree's total overflows.
pub fn minimum_spanning_tree<G: AsGraph, W: Weight>(
    graph: &G,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<
    Option<SpanningForest<'_, G::NodeLabel, G::EdgeLabel, G::Kind, W, G::Names>>,
    AlgoError<G::Id>,
> {
    let (weights, edges) = kruskal(graph.graph(), weight).map_err(named(graph))?;
    let is_connected = edges.len() + 1 >= graph.graph().node_count();
    is_connected.then(|| SpanningForest::new(graph, &weights, edges)).transpose()
}

/// The weights of the forest's edges, and those edges.
fn kruskal<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<(Vec<W>, Vec<Edge<&E>>), AlgoError> {
    let (mut trees, pivot) = (UnionFind::new(graph), pivot(graph, &mut weight));
    let mut forest =
        (Vec::with_capacity(graph.node_count()), Vec::with_capacity(graph.node_count()));

    let is_light = |value: &W| pivot.as_ref().is_none_or(|pivot| value <= pivot);
    let light = by_weight(graph.edges(), &mut weight, is_light)?;
    forest.extend(light.into_iter().filter(|(_, edge)| trees.union(edge.ends())));

    if pivot.is_some() {
        let tree_of = trees.roots();
        let joining = graph.edges().filter(move |edge| tree_of(edge.from) != tree_of(edge.to));
        let heavy = by_weight(joining, weight, |_| true)?;
        forest.extend(heavy.into_iter().filter(|(_, edge)| trees.union(edge.ends())));
    }
    Ok(forest)
}

/// A weight below which lie a few more edges than there are nodes, judged by a sample; or `None` if
/// that is most of them.
fn pivot<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: &mut impl FnMut(&E) -> W,
) -> Option<W> {
    let (nodes, edges) = (graph.node_count(), graph.edge_count());
    if edges <= 2 * nodes {
        return None;
    }
    let mut sample = Vec::new();
    for node in graph.nodes().step_by(1 + nodes / 256) {
        for edge in graph.out_edges(node).take(8) {
            sample.extend(weigh(edge, weight).ok());
        }
    }
    sample.sort_by(compare);
    sample.get(sample.len() * nodes / edges * 5 / 4).cloned()
}

/// The edges whose weight `keep` accepts, by weight and then in the order given.
pub(super) fn by_weight<'g, E, W: Weight>(
    edges: impl Iterator<Item = Edge<&'g E>>,
    mut weight: impl FnMut(&E) -> W,
    keep: impl Fn(&W) -> bool,
) -> Result<Vec<(W, Edge<&'g E>)>, AlgoError> {
    let (weighed, mut weighted) = (edges.map(|edge| (weight(edge.label), edge)), Vec::new());
    weighed.for_each(|(value, edge)| {
        let is_wanted = keep(&value) || is_nan(&value);
        push_if(&mut weighted, (value, edge), is_wanted);
    });
    if let Some(&(_, Edge { from, to, .. })) = weighted.iter().find(|(value, _)| is_nan(value)) {
        return Err(AlgoError::NotANumber { from, to });
    }
    W::sort_weighted(&mut weighted);
    Ok(weighted)
}
