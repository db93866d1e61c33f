//! The owned adjacency list of a context.

use std::fmt;
use std::ops::{Deref, DerefMut};

use derive_where::derive_where;
use smallvec::SmallVec;

use crate::graph::Node;

type List<E, Id> = SmallVec<[(E, Id); 4]>;

/// One side of a [`Context`](crate::Context): a list of `(edge label, neighbour)`. `Id` is [`Node`]
/// or a key.
///
/// It derefs to a slice. A short list needs no allocation.
///
/// ```
/// use inductive_graph::Adj;
///
/// let mut adj = Adj::from([("left", 2), ("up", 3)]);
/// adj.retain(|&(_, node)| node != 2);
/// adj.push(("down", 4));
/// assert_eq!(adj, [("up", 3), ("down", 4)]);
/// assert_eq!(adj.pop(), Some(("down", 4)));
/// ```
#[derive(Clone)]
#[derive_where(Default)]
#[derive_where(PartialEq, Eq, PartialOrd, Ord, Hash; E, Id)]
pub struct Adj<E, Id = Node> {
    entries: List<E, Id>,
    /// Whether it was matched from an undirected graph. It is kept here so that a context stays a plain
    /// struct of four fields. Comparisons ignore it.
    #[derive_where(skip)]
    pub(in crate::graph) is_undirected: bool,
}

impl<E, Id> Adj<E, Id> {
    /// The empty list.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::from_list(List::new())
    }

    #[inline]
    fn from_list(entries: List<E, Id>) -> Self {
        Self { entries, is_undirected: false }
    }

    pub(in crate::graph) fn map_ids<Key>(self, name: impl Fn(Id) -> Key) -> Adj<E, Key> {
        let entries = self.entries.into_iter().map(|(label, id)| (label, name(id))).collect();
        Adj { entries, is_undirected: self.is_undirected }
    }

    /// The edges as [`Matched`](crate::Matched) lends them.
    #[inline]
    pub(in crate::graph) fn entries(&self) -> impl Iterator<Item = (&E, Id)>
    where
        Id: Clone,
    {
        self.iter().map(|(label, other)| (label, other.clone()))
    }

    /// Adds an edge at the end.
    #[inline]
    pub fn push(&mut self, entry: (E, Id)) {
        self.entries.push(entry);
    }

    /// Removes the last edge.
    pub fn pop(&mut self) -> Option<(E, Id)> {
        self.entries.pop()
    }

    /// Keeps the edges that `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(&(E, Id)) -> bool) {
        self.entries.retain(|entry| keep(entry));
    }
}

impl<E, Id> Deref for Adj<E, Id> {
    type Target = [(E, Id)];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.entries
    }
}

impl<E, Id> DerefMut for Adj<E, Id> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.entries
    }
}

impl<E: fmt::Debug, Id: fmt::Debug> fmt::Debug for Adj<E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(f)
    }
}

impl<E: PartialEq, Id: PartialEq> PartialEq<Vec<(E, Id)>> for Adj<E, Id> {
    fn eq(&self, other: &Vec<(E, Id)>) -> bool {
        **self == **other
    }
}

impl<E: PartialEq, Id: PartialEq, const LEN: usize> PartialEq<[(E, Id); LEN]> for Adj<E, Id> {
    fn eq(&self, other: &[(E, Id); LEN]) -> bool {
        **self == *other
    }
}

impl<E, Id, const LEN: usize> From<[(E, Id); LEN]> for Adj<E, Id> {
    fn from(entries: [(E, Id); LEN]) -> Self {
        entries.into_iter().collect()
    }
}

impl<E, Id> From<Vec<(E, Id)>> for Adj<E, Id> {
    fn from(entries: Vec<(E, Id)>) -> Self {
        Self::from_list(entries.into())
    }
}

impl<E, Id> FromIterator<(E, Id)> for Adj<E, Id> {
    fn from_iter<I: IntoIterator<Item = (E, Id)>>(entries: I) -> Self {
        Self::from_list(entries.into_iter().collect())
    }
}

impl<E, Id> Extend<(E, Id)> for Adj<E, Id> {
    fn extend<I: IntoIterator<Item = (E, Id)>>(&mut self, entries: I) {
        self.entries.extend(entries);
    }
}

impl<E, Id> IntoIterator for Adj<E, Id> {
    type Item = (E, Id);
    type IntoIter = AdjIntoIter<E, Id>;

    fn into_iter(self) -> AdjIntoIter<E, Id> {
        AdjIntoIter(self.entries.into_iter())
    }
}

impl<'a, E, Id> IntoIterator for &'a Adj<E, Id> {
    type Item = &'a (E, Id);
    type IntoIter = std::slice::Iter<'a, (E, Id)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The entries of an [`Adj`], by value.
#[derive(Clone, Debug)]
pub struct AdjIntoIter<E, Id = Node>(<List<E, Id> as IntoIterator>::IntoIter);

impl<E, Id> Iterator for AdjIntoIter<E, Id> {
    type Item = (E, Id);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<E, Id> DoubleEndedIterator for AdjIntoIter<E, Id> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<E, Id> ExactSizeIterator for AdjIntoIter<E, Id> {}
