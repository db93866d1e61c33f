//! Graphs that are given by a function, and may be infinite.

use std::collections::VecDeque;
use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;

use foldhash::{HashMap, HashSet};

use crate::KeyedDiGraph;
use crate::algo::Weight;
use crate::algo::error::FITS;
use crate::algo::weight::is_infinite;
use crate::scratch::MinHeap;

/// A directed graph given by a function from a key to its edges, each as `(next key, label)`.
///
/// It may have infinitely many nodes. Every search is lazy, and holds only the keys that it has
/// seen; one for something that is not there never ends.
///
/// ```
/// use inductive_graph::algo::Implicit;
///
/// let numbers = Implicit::new(|&n: &u64| [(n + 1, "add 1"), (n * 2, "double")]);
/// assert!(numbers.bfs([1]).take(5).eq([1, 2, 3, 4, 6]));
/// let (steps, route) = numbers.shortest_path(1, |&n| n == 100, |_| 1)?.unwrap();
/// assert_eq!((steps, route.last()), (8, Some(&(100, "double"))));
/// # Ok::<(), inductive_graph::algo::ImplicitError<u64>>(())
/// ```
#[doc(alias = "infinite")]
pub struct Implicit<Key, F> {
    edges: F,
    key: PhantomData<fn(&Key)>,
}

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
    /// The graph in which the edges that leave a key are `edges(key)`.
    pub fn new(edges: F) -> Self {
        Self { edges, key: PhantomData }
    }

    /// The keys reachable from `starts`, in depth-first preorder.
    pub fn dfs(&self, starts: impl IntoIterator<Item = Key>) -> impl Iterator<Item = Key> {
        self.search(starts, true)
    }

    /// The keys reachable from `starts`, nearest first.
    pub fn bfs(&self, starts: impl IntoIterator<Item = Key>) -> impl Iterator<Item = Key> {
        self.search(starts, false)
    }

    /// Edge lists are read lazily too, so a key may have infinitely many edges.
    fn search(
        &self,
        starts: impl IntoIterator<Item = Key>,
        is_depth_first: bool,
    ) -> impl Iterator<Item = Key> {
        let (mut starts, mut seen) = (starts.into_iter().fuse(), HashSet::default());
        let mut open = VecDeque::<Edges::IntoIter>::new();
        std::iter::from_fn(move || {
            loop {
                let start = if is_depth_first && !open.is_empty() { None } else { starts.next() };
                let candidate = match start {
                    Some(start) => Some(start),
                    None => open.front_mut()?.next().map(|(key, _)| key),
                };
                match candidate {
                    Some(key) if seen.insert(key.clone()) => {
                        open.insert(
                            if is_depth_first { 0 } else { open.len() },
                            (self.edges)(&key).into_iter(),
                        );
                        return Some(key);
                    }
                    Some(_) => {}
                    None => drop(open.pop_front()),
                }
            }
        })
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
        let mut numbers = HashMap::from_iter([(start.clone(), 0)]);
        let mut places = vec![(start, W::zero(), None::<(usize, E)>)];
        let (mut frontier, mut too_far) = (MinHeap::new(), Vec::new());
        frontier.push(W::zero(), 0, ());
        while let Some((distance, number, ())) = frontier.pop() {
            let mut here = number as usize;
            if distance > places[here].1 {
                continue;
            }
            let is_finite =
                |key| numbers.get(&key).is_some_and(|&it| !is_infinite(&places[it as usize].1));
            if is_infinite(&distance) && !too_far.drain(..).all(is_finite) {
                return Err(ImplicitError::Overflow);
            }
            if is_goal(&places[here].0) {
                let mut steps = Vec::new();
                while let Some((previous, label)) = places[here].2.take() {
                    steps.push((places[std::mem::replace(&mut here, previous)].0.clone(), label));
                }
                steps.reverse();
                return Ok(Some((distance, steps)));
            }
            for (to, label) in (self.edges)(&places[here].0) {
                let Some(length) = Some(weight(&label)).filter(|length| *length >= W::zero())
                else {
                    return Err(ImplicitError::BadWeight { from: places[here].0.clone(), to });
                };
                let Some(total) = distance.checked_sum(&length) else {
                    too_far.push(to);
                    continue;
                };
                let fresh = crate::scratch::narrow(places.len());
                let next = *numbers.entry(to.clone()).or_insert(fresh);
                match places.get_mut(next as usize) {
                    Some(known) if known.1 <= total => continue,
                    Some(known) => *known = (to, total.clone(), Some((here, label))),
                    None => places.push((to, total.clone(), Some((here, label)))),
                }
                frontier.push(total, next, ());
            }
        }
        if too_far.iter().all(|key| numbers.contains_key(key)) {
            Ok(None)
        } else {
            Err(ImplicitError::Overflow)
        }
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
        let keys: Vec<_> = keys.into_iter().filter(|key| kept.insert(key.clone())).collect();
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

impl<Key, F: Clone> Clone for Implicit<Key, F> {
    fn clone(&self) -> Self {
        Self { edges: self.edges.clone(), key: PhantomData }
    }
}

impl<Key, F> fmt::Debug for Implicit<Key, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Implicit").finish_non_exhaustive()
    }
}
