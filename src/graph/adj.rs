//! The owned adjacency list of a context.

use std::fmt;
use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use super::Node;

type List<E> = SmallVec<[(E, Node); 4]>;

/// One side of a [`Context`](crate::Context): a list of `(edge label, neighbour)`.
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
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Adj<E>(List<E>);

impl<E> Adj<E> {
    /// The empty list.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self(List::new())
    }

    /// Adds an edge at the end.
    #[inline]
    pub fn push(&mut self, entry: (E, Node)) {
        self.0.push(entry);
    }

    /// Removes the last edge.
    pub fn pop(&mut self) -> Option<(E, Node)> {
        self.0.pop()
    }

    /// Keeps the edges that `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(&(E, Node)) -> bool) {
        self.0.retain(|entry| keep(entry));
    }
}

impl<E> Default for Adj<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E> Deref for Adj<E> {
    type Target = [(E, Node)];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<E> DerefMut for Adj<E> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<E: fmt::Debug> fmt::Debug for Adj<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<E: PartialEq, const LEN: usize> PartialEq<[(E, Node); LEN]> for Adj<E> {
    fn eq(&self, other: &[(E, Node); LEN]) -> bool {
        **self == *other
    }
}

impl<E, const LEN: usize> From<[(E, Node); LEN]> for Adj<E> {
    fn from(entries: [(E, Node); LEN]) -> Self {
        entries.into_iter().collect()
    }
}

impl<E> From<Vec<(E, Node)>> for Adj<E> {
    fn from(entries: Vec<(E, Node)>) -> Self {
        Self(entries.into())
    }
}

impl<E> FromIterator<(E, Node)> for Adj<E> {
    fn from_iter<I: IntoIterator<Item = (E, Node)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<E> Extend<(E, Node)> for Adj<E> {
    fn extend<I: IntoIterator<Item = (E, Node)>>(&mut self, entries: I) {
        self.0.extend(entries);
    }
}

impl<E> IntoIterator for Adj<E> {
    type Item = (E, Node);
    type IntoIter = AdjIntoIter<E>;

    fn into_iter(self) -> AdjIntoIter<E> {
        AdjIntoIter(self.0.into_iter())
    }
}

impl<'a, E> IntoIterator for &'a Adj<E> {
    type Item = &'a (E, Node);
    type IntoIter = std::slice::Iter<'a, (E, Node)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The entries of an [`Adj`], by value.
#[derive(Clone, Debug)]
pub struct AdjIntoIter<E>(<List<E> as IntoIterator>::IntoIter);

impl<E> Iterator for AdjIntoIter<E> {
    type Item = (E, Node);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<E> DoubleEndedIterator for AdjIntoIter<E> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<E> ExactSizeIterator for AdjIntoIter<E> {}
