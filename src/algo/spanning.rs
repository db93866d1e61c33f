//! Minimum spanning forests, by Kruskal's algorithm.

use std::fmt;

use super::union_find::UnionFind;
use super::weight::{sum_of_sorted, weigh};
use super::{AlgoError, Weight};
use crate::kind::{Admits, Kind};
use crate::{Edge, GenericGraph};

/// The edges that [`minimum_spanning_forest`] chose, borrowed from their graph.
#[must_use]
pub struct SpanningForest<'g, N, E, K, W> {
    graph: &'g GenericGraph<N, E, K>,
    edges: Vec<Edge<&'g E>>,
    total: W,
}

impl<'g, N, E, K: Kind, W: Weight> SpanningForest<'g, N, E, K, W> {
    /// The edges in the order accepted, which is by weight.
    #[must_use]
    pub fn edges(&self) -> &[Edge<&'g E>] {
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
    pub fn to_graph(&self) -> GenericGraph<N, E, K>
    where
        E: Clone,
        K: Admits<E>,
    {
        self.graph.rewired(self.edges.iter().map(|edge| edge.cloned())).expect("the edges fit")
    }
}

impl<N, E, K, W: Clone> Clone for SpanningForest<'_, N, E, K, W> {
    fn clone(&self) -> Self {
        Self { graph: self.graph, edges: self.edges.clone(), total: self.total.clone() }
    }
}

impl<N, E: fmt::Debug, K, W: fmt::Debug> fmt::Debug for SpanningForest<'_, N, E, K, W> {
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
pub fn minimum_spanning_forest<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: impl FnMut(&E) -> W,
) -> Result<SpanningForest<'_, N, E, K, W>, AlgoError> {
    let (weights, edges) = kruskal(graph, weight)?;
    Ok(SpanningForest { graph, edges, total: sum_of_sorted(&weights)? })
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
pub fn minimum_spanning_tree<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: impl FnMut(&E) -> W,
) -> Result<Option<SpanningForest<'_, N, E, K, W>>, AlgoError> {
    let (weights, edges) = kruskal(graph, weight)?;
    if edges.len() + 1 < graph.node_count() {
        return Ok(None);
    }
    Ok(Some(SpanningForest { graph, edges, total: sum_of_sorted(&weights)? }))
}

fn kruskal<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: impl FnMut(&E) -> W,
) -> Result<(Vec<W>, Vec<Edge<&E>>), AlgoError> {
    let mut sets = UnionFind::new(graph);
    let candidates = edges_by_weight(graph, weight)?.into_iter();
    let accepted = candidates.filter(|(_, edge)| sets.union(edge.from, edge.to).is_some());
    Ok(accepted.take(graph.node_count().saturating_sub(1)).unzip())
}

pub(super) fn edges_by_weight<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Vec<(W, Edge<&E>)>, AlgoError> {
    let (mut weighted, mut outcome) = (Vec::with_capacity(graph.edge_count()), Ok(()));
    graph.edges().for_each(|edge| match weigh(edge, &mut weight) {
        Ok(value) => weighted.push((value, edge)),
        Err(error) => outcome = outcome.clone().and(Err(error)),
    });
    outcome?;
    W::sort_weighted(&mut weighted);
    Ok(weighted)
}
