//! Moving a graph to another kind of the same direction.

use crate::graph::kind::{Admits, Kind, Unconstrained, Within};
use crate::graph::parts::error::check_edge;
use crate::graph::{Edge, GenericGraph};

/// A graph that does not fit a narrower kind.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NarrowError<E> {
    /// These are all the forbidden loops, and all the edges that clash with an older one. Without
    /// them the graph would fit.
    #[error("the kind forbids {} of the edges{}", .0.len(), first_of(.0))]
    Forbidden(Vec<Edge<E>>),
}

fn first_of<E>(edges: &[Edge<E>]) -> String {
    edges.first().map_or_else(String::new, |edge| {
        format!(", first that from node {} to node {}", edge.from, edge.to)
    })
}

/// # Changing the kind
///
/// To change the direction, see [`algo::to_undirected`](crate::algo::to_undirected) and
/// [`algo::to_directed`](crate::algo::to_directed).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let calls = graph! { 1 -[2]-> 2, 1 -[3]-> 2 };
/// assert!(calls.narrow::<kind::Simple<kind::Directed>>().is_err());
/// let totals: SimpleGraph<(), u32> = calls.narrow_with(|a, b| a + b)?;
/// assert_eq!(graph! { 1 -[5]-> 2 }, totals.widen());
/// # Ok::<(), inductive_graph::NarrowError<u32>>(())
/// ```
impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The same graph as a kind that allows at least as much, in O(1).
    #[must_use]
    pub fn widen<L: Kind>(&self) -> GenericGraph<N, E, L>
    where
        K: Within<L>,
    {
        self.with_kind_unchecked()
    }

    /// The same graph as the kind that allows every edge, in O(1).
    #[must_use]
    pub fn unconstrained(&self) -> GenericGraph<N, E, Unconstrained<K::Direction>> {
        self.with_kind_unchecked()
    }

    /// The same graph as any kind that it fits. It shares the storage, and takes O(m) to check.
    ///
    /// # Errors
    ///
    /// The offending edges.
    pub fn narrow<L: Admits<E, Direction = K::Direction>>(
        &self,
    ) -> Result<GenericGraph<N, E, L>, NarrowError<E>>
    where
        E: Clone,
    {
        let (mut standing, mut forbidden) = (Vec::<Edge<&E>>::new(), Vec::new());
        for edge in self.edges() {
            if standing.first().is_some_and(|first| first.ends() != edge.ends()) {
                standing.clear();
            }
            match check_edge::<E, L>(
                (edge.from, edge.to, edge.label),
                standing.iter().map(|other| other.label),
            ) {
                Ok(()) => standing.push(edge),
                Err(_) => forbidden.push(edge.cloned()),
            }
        }
        if forbidden.is_empty() {
            Ok(self.with_kind_unchecked())
        } else {
            Err(NarrowError::Forbidden(forbidden))
        }
    }

    /// As [`narrow`](Self::narrow), where `combine(older, newer)` makes one edge of two that clash.
    ///
    /// # Errors
    ///
    /// The loops, if the kind forbids them. To drop them, filter them out first.
    pub fn narrow_with<L: Admits<E, Direction = K::Direction>>(
        &self,
        mut combine: impl FnMut(E, E) -> E,
    ) -> Result<GenericGraph<N, E, L>, NarrowError<E>>
    where
        E: Clone,
    {
        let (mut edges, mut loops, mut first_parallel) = (Vec::<Edge<E>>::new(), Vec::new(), 0);
        for mut edge in self.edges().map(Edge::cloned) {
            if check_edge::<E, L>((edge.from, edge.to, &edge.label), std::iter::empty()).is_err() {
                loops.push(edge);
                continue;
            }
            if edges.last().is_none_or(|last| last.ends() != edge.ends()) {
                first_parallel = edges.len();
            }
            // A combined label may clash in its turn.
            while let Some(offset) =
                edges[first_parallel..].iter().position(|older| L::clash(&older.label, &edge.label))
            {
                edge.label = combine(edges.remove(first_parallel + offset).label, edge.label);
            }
            edges.push(edge);
        }
        if loops.is_empty() {
            Ok(self.rewired_unchecked(edges))
        } else {
            Err(NarrowError::Forbidden(loops))
        }
    }

    pub(crate) fn with_kind_unchecked<L>(&self) -> GenericGraph<N, E, L> {
        GenericGraph::of_storage(self.stored.clone())
    }
}
