//! Minimum spanning forests, by Kruskal's algorithm: take the edges from the lightest, and keep each
//! that joins two trees.

use std::fmt;

use derive_where::derive_where;

use super::rounds::Round;
use crate::algo::error::{FITS, named};
use crate::algo::weight::sum_of_sorted;
use crate::algo::{AlgoError, Weight};
use crate::kind::{Admits, Kind};
use crate::naming::{AsGraph, Ids, Known, Naming};
use crate::scratch::UnionFind;
use crate::{Edge, GenericGraph};

/// The edges that [`minimum_spanning_forest`] or
/// [`minimum_spanning_arborescence`](crate::algo::minimum_spanning_arborescence) chose, borrowed from their
/// graph.
#[must_use]
#[derive_where(Clone; W)]
pub struct SpanningForest<'g, N, E, K, W, Names: Naming = Ids> {
    graph: &'g GenericGraph<N, E, K>,
    names: &'g Names,
    edges: Vec<Edge<&'g E, Names::Name<'g>>>,
    total: W,
}

impl<'g, N, E, K: Kind, W: Weight, Names: Naming> SpanningForest<'g, N, E, K, W, Names> {
    pub(super) fn new<G>(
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

    /// The edges, from the lightest. An undirected one has `from <= to`; to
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
    let (mut trees, room) = (UnionFind::new(graph), graph.node_count());
    let mut forest = (Vec::with_capacity(room), Vec::with_capacity(room));
    for round in Round::plan(graph, &mut weight) {
        let edges = round.edges_by_weight(graph, &mut trees, &mut weight)?;
        forest.extend(edges.into_iter().filter(|(_, edge)| trees.union(edge.ends())));
    }
    Ok(forest)
}
