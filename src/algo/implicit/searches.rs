//! The searches of an implicit graph, each a call of a definition.

use std::cell::Cell;
use std::hash::Hash;

use either::Either::{Left, Right};
use foldhash::HashSet;

use super::graph::Implicit;
use super::unread::Unread;
use crate::algo::error::FITS;
use crate::algo::inductive::{dijkstra, search};
use crate::algo::weight::compare;
use crate::algo::{AlgoError, Weight};
use crate::{Decompose, KeyedDiGraph};

/// Why a search of an [`Implicit`] graph has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImplicitError<Key> {
    /// An edge that the search met has a negative or NaN weight.
    #[error("the weight of the edge from {from:?} to {to:?} is negative or not a number")]
    BadWeight {
        /// Where the edge starts.
        from: Key,
        /// Where the edge ends.
        to: Key,
    },
    /// No goal lies within the distances that the weight type can hold, but other nodes lie beyond.
    #[error("the sum of the weights overflows their type")]
    Overflow,
}

impl<Key, E, Edges, F> Implicit<Key, F>
where
    Key: Clone + Eq + Hash,
    Edges: IntoIterator<Item = (Key, E)>,
    F: Fn(&Key) -> Edges,
{
    /// The keys reachable from `starts`, in depth-first preorder.
    pub fn dfs(&self, starts: impl IntoIterator<Item = Key>) -> impl Iterator<Item = Key> {
        self.search(starts, true)
    }

    /// The keys reachable from `starts`, nearest first.
    pub fn bfs(&self, starts: impl IntoIterator<Item = Key>) -> impl Iterator<Item = Key> {
        self.search(starts, false)
    }

    /// The work list reads the edges, and not the match, so a key may have infinitely many.
    fn search(
        &self,
        starts: impl IntoIterator<Item = Key>,
        is_depth_first: bool,
    ) -> impl Iterator<Item = Key> {
        let keys = self.with_edges(|_| None::<(Key, E)>);
        search(keys, Unread::new(Left(starts.into_iter())), move |todo, key: &Key, _| {
            let onward = Right((self.edges)(key).into_iter().map(|(next, _)| next));
            if is_depth_first { todo.with_front(onward) } else { todo.with_back(onward) }
        })
    }

    fn with_edges<I, Other: FnMut(&Key) -> I>(&self, edges: Other) -> Implicit<Key, Other> {
        Implicit { edges, taken: self.taken.clone() }
    }

    /// The length of a shortest path from `start` to a key that `is_goal` accepts, and its steps as
    /// `(next key, label)`, by Dijkstra's algorithm. `None` if a finite search finds no goal.
    ///
    /// # Errors
    ///
    /// A weight is negative or NaN, or the distances overflow before a goal is found.
    pub fn shortest_path<W: Weight>(
        &self,
        start: Key,
        mut is_goal: impl FnMut(&Key) -> bool,
        mut weight: impl FnMut(&E) -> W,
    ) -> Result<Option<(W, Vec<(Key, E)>)>, ImplicitError<Key>> {
        // The search ends at a goal, so the edges that leave one do not matter.
        let at_goal = Cell::new(false);
        let graph = self.with_edges(|key| {
            at_goal.set(is_goal(key));
            (!at_goal.get()).then(|| (self.edges)(key)).into_iter().flatten()
        });
        let found = dijkstra(graph, &[start], &mut weight).find(|it| it.is_err() || at_goal.get());
        let (length, keys) = match found {
            Some(Ok((length, path))) => (length, path.nodes()),
            Some(Err(
                AlgoError::NegativeWeight { from, to } | AlgoError::NotANumber { from, to },
            )) => {
                return Err(ImplicitError::BadWeight { from, to });
            }
            Some(Err(AlgoError::Overflow)) => return Err(ImplicitError::Overflow),
            // The only other error is a start that has been taken out.
            Some(Err(_)) | None => return Ok(None),
        };
        let lightest = |pair: &[Key]| {
            let parallel = (self.edges)(&pair[0]).into_iter().filter(|(to, _)| *to == pair[1]);
            parallel.min_by(|a, b| compare(&weight(&a.1), &weight(&b.1)))
        };
        Ok(Some((length, keys.windows(2).filter_map(lightest).collect())))
    }

    /// These keys and the edges among them, as a graph for any algorithm. Each key must have finitely
    /// many edges.
    #[expect(clippy::missing_panics_doc, reason = "the edges join the listed keys")]
    #[doc(alias = "project")]
    pub fn subgraph(&self, keys: impl IntoIterator<Item = Key>) -> KeyedDiGraph<Key, (), E>
    where
        Key: Ord,
        E: Clone,
    {
        let mut kept = HashSet::default();
        let keys: Vec<_> =
            keys.into_iter().filter(|key| self.contains(key) && kept.insert(key.clone())).collect();
        let leaving = keys.iter().flat_map(|from| {
            (self.edges)(from).into_iter().map(move |(to, label)| (from.clone(), to, label))
        });
        let graph = KeyedDiGraph::from_parts(
            keys.iter().map(|key| (key.clone(), ())),
            leaving.filter(|edge| kept.contains(&edge.1)),
        );
        graph.ok().expect(FITS)
    }
}
