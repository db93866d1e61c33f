//! The iterators that a graph lends. None of them allocates.

use std::fmt;
use std::iter::FusedIterator;

use derive_where::derive_where;

use crate::graph::Node;
pub use crate::graph::borrowed::remaining::Remaining;
pub use crate::graph::edit::decompose::IntoContexts;
pub use crate::graph::parts::adj::AdjIntoIter;
use crate::store::{Entries, Members, NodeSet};

/// The nodes of a graph, ascending.
#[derive(Clone)]
#[must_use]
pub struct Nodes<'g> {
    pub(in crate::graph) members: Members<'g>,
    pub(in crate::graph) left: usize,
}

impl Iterator for Nodes<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        self.left = self.left.checked_sub(1)?;
        self.members.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Nodes<'_> {}
impl FusedIterator for Nodes<'_> {}

impl fmt::Debug for Nodes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The edges on one side of a node, as `(label, neighbour)`, by ascending neighbour.
#[must_use]
#[derive_where(Clone)]
pub struct Adjacent<'g, E> {
    pub(in crate::graph) entries: Entries<'g, E>,
    /// `None` when no entry is stale.
    pub(in crate::graph) live: Option<&'g NodeSet>,
}

/// After this many stale entries in a row, jumping to the next live id is worth its cost.
const STALE_STREAK: usize = 16;

impl<'g, E> Adjacent<'g, E> {
    /// Skips the edges whose neighbour is below `bound`, in logarithmic time.
    #[inline]
    pub fn seek(&mut self, bound: Node) {
        self.entries.seek(bound);
    }

    /// How many entries are left in storage, in O(1): the edges to come, and any that lead to a
    /// [matched node](crate::GenericGraph#matched-nodes-linger). Reading the list costs this much.
    #[inline]
    pub(crate) fn stored_len(&self) -> usize {
        self.entries.len()
    }

    /// Says that the list is about to be read.
    #[inline(always)]
    pub(crate) fn expect_soon(&self) {
        self.entries.expect_soon();
    }

    #[inline(never)]
    fn next_among(&mut self, live: &NodeSet) -> Option<(&'g E, Node)> {
        let mut streak = 0;
        loop {
            let entry = self.entries.next()?;
            if live.contains(entry.1) {
                return Some(entry);
            }
            streak += 1;
            if streak % STALE_STREAK == 0 {
                match live.first_from(entry.1) {
                    Some(next_live) => self.entries.seek(next_live),
                    None => self.entries = Entries::empty(),
                }
            }
        }
    }
}

impl<'g, E> Iterator for Adjacent<'g, E> {
    type Item = (&'g E, Node);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.entries.next()?;
        match self.live {
            Some(live) if !live.contains(entry.1) => self.next_among(live),
            _ => Some(entry),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let stored = self.entries.len();
        (if self.live.is_none() { stored } else { 0 }, Some(stored))
    }

    #[inline]
    fn count(self) -> usize {
        if self.live.is_none() { self.entries.len() } else { self.fold(0, |count, _| count + 1) }
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let live = self.live;
        self.entries
            .filter(|entry| live.is_none_or(|live| live.contains(entry.1)))
            .fold(start, step)
    }
}

impl<E> DoubleEndedIterator for Adjacent<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.entries.rfind(|entry| self.live.is_none_or(|live| live.contains(entry.1)))
    }

    #[inline]
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let live = self.live;
        self.entries
            .filter(|entry| live.is_none_or(|live| live.contains(entry.1)))
            .rfold(start, step)
    }
}

impl<E> FusedIterator for Adjacent<'_, E> {}

impl<E: fmt::Debug> fmt::Debug for Adjacent<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The neighbours on one side of a node, ascending, one entry per edge.
#[must_use]
#[derive_where(Clone)]
pub struct Ends<'g, E>(pub(in crate::graph) Adjacent<'g, E>);

impl<E> Ends<'_, E> {
    /// As `Adjacent::stored_len`. It is public for the library's own tests.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn stored_len(&self) -> usize {
        self.0.stored_len()
    }
}

impl<E> Iterator for Ends<'_, E> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        self.0.next().map(|entry| entry.1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Node) -> B>(self, start: B, step: F) -> B {
        self.0.map(|entry| entry.1).fold(start, step)
    }
}

impl<E> DoubleEndedIterator for Ends<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Node> {
        self.0.next_back().map(|entry| entry.1)
    }
}

impl<E> FusedIterator for Ends<'_, E> {}

impl<E> fmt::Debug for Ends<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The far end of every edge at a node: predecessors, then successors.
#[must_use]
pub struct Neighbors<'g, E> {
    pub(in crate::graph) node: Node,
    pub(in crate::graph) preds: Ends<'g, E>,
    pub(in crate::graph) succs: Ends<'g, E>,
}

impl<E> Iterator for Neighbors<'_, E> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        self.preds.find(|&other| other != self.node).or_else(|| self.succs.next())
    }
}

impl<E> DoubleEndedIterator for Neighbors<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Node> {
        self.succs.next_back().or_else(|| self.preds.rfind(|&other| other != self.node))
    }
}

impl<E> FusedIterator for Neighbors<'_, E> {}

impl<E> Clone for Neighbors<'_, E> {
    fn clone(&self) -> Self {
        Self { node: self.node, preds: self.preds.clone(), succs: self.succs.clone() }
    }
}

impl<E> fmt::Debug for Neighbors<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
