//! The implicit graph, as an instance of `Decompose`.

use std::fmt;
use std::hash::Hash;

use foldhash::HashSet;

use crate::{Decompose, Edge, Matched};

/// A directed graph given by a function from a key to its edges, each as `(next key, label)`.
///
/// It may have infinitely many nodes. Every search is lazy, and holds only the keys that it has
/// seen; one for something that is not there never ends.
///
/// It is [`Decompose`], so any definition that needs no predecessors and no list of the nodes runs on
/// it. A match lists the edges of its key, so they must be finitely many. Its own `dfs` and `bfs` need
/// not even that. A clone copies the keys taken so far.
///
/// ```
/// use inductive_graph::algo::{Implicit, inductive};
///
/// let numbers = Implicit::new(|&n: &u64| [(n + 1, "add 1"), (n * 2, "double")]);
/// assert!(numbers.bfs([1]).take(5).eq([1, 2, 3, 4, 6]));
/// let (steps, route) = numbers.shortest_path(1, |&n| n == 100, |_| 1)?.unwrap();
/// assert_eq!((steps, route.last()), (8, Some(&(100, "double"))));
/// assert_eq!(inductive::levels(numbers, [1]).nth(4), Some((6, 3)));
/// # Ok::<(), inductive_graph::algo::ImplicitError<u64>>(())
/// ```
///
/// It has no `match_any`.
///
/// ```compile_fail,E0599
/// # use inductive_graph::prelude::*;
/// algo::Implicit::new(|&n: &u64| [(n + 1, ())]).match_any();
/// ```
#[doc(alias = "infinite")]
#[derive(Clone)]
pub struct Implicit<Key, F> {
    pub(super) edges: F,
    pub(super) taken: HashSet<Key>,
}

impl<Key, E, Edges: IntoIterator<Item = (Key, E)>, F: Fn(&Key) -> Edges> Implicit<Key, F> {
    /// The graph in which the edges that leave a key are `edges(key)`.
    pub fn new(edges: F) -> Self {
        Self { edges, taken: HashSet::default() }
    }
}

impl<Key, E, Edges, F> Decompose for Implicit<Key, F>
where
    Key: Clone + Eq + Hash,
    Edges: IntoIterator<Item = (Key, E)>,
    F: FnMut(&Key) -> Edges,
{
    type Node = Key;
    type NodeLabel = ();
    type EdgeLabel = E;
    type Context = Reached<Key, E>;

    fn take(&mut self, key: &Key) -> Option<Reached<Key, E>> {
        self.contains(key).then(|| {
            let (onward, back) = (self.edges)(key).into_iter().partition(|it| self.contains(&it.0));
            self.taken.insert(key.clone());
            Reached { key: key.clone(), onward, back }
        })
    }

    fn contains(&self, key: &Key) -> bool {
        !self.taken.contains(key)
    }
}

impl<Key, F> fmt::Debug for Implicit<Key, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Implicit").finish_non_exhaustive()
    }
}

/// The context of a key in an [`Implicit`] graph, to be read through [`Matched`].
#[derive(Clone, Debug)]
pub struct Reached<Key, E> {
    key: Key,
    onward: Vec<(Key, E)>,
    /// The edges to keys that were taken before.
    back: Vec<(Key, E)>,
}

impl<Key: Clone, E> Matched for Reached<Key, E> {
    type Node = Key;
    type NodeLabel = ();
    type EdgeLabel = E;

    fn node(&self) -> Key {
        self.key.clone()
    }

    fn label(&self) -> &() {
        &()
    }

    fn succs(&self) -> impl Iterator<Item = (&E, Key)> {
        self.onward.iter().map(|(to, label)| (label, to.clone()))
    }

    fn edges(&self) -> impl Iterator<Item = Edge<&E, Key>> {
        let all = self.onward.iter().chain(&self.back);
        all.map(|(to, label)| Edge { from: self.node(), to: to.clone(), label })
    }
}
