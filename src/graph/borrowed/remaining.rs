//! The edges of a taken node that lead to what is left.

use std::fmt;
use std::iter::FusedIterator;

use crate::graph::Node;
use crate::store::{Entries, Untaken};

/// The edges on one side of a [`Taken`](crate::Taken) node, as `(label, neighbour)`, by ascending neighbour.
#[must_use]
pub struct Remaining<'g, 'r, E> {
    pub(super) entries: Entries<'g, E>,
    pub(super) untaken: &'r Untaken<'g>,
    /// The taken node itself, on the side that lists its loops.
    pub(super) loop_end: Option<Node>,
}

impl<'g, 'r, E> Remaining<'g, 'r, E> {
    #[inline]
    fn is_left(&self) -> impl Fn(&(&'g E, Node)) -> bool + use<'g, 'r, E> {
        let (untaken, loop_end) = (self.untaken, self.loop_end);
        move |&(_, node)| untaken.contains(node) || Some(node) == loop_end
    }
}

impl<'g, E> Iterator for Remaining<'g, '_, E> {
    type Item = (&'g E, Node);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let is_left = self.is_left();
        self.entries.find(is_left)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.entries.len()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let is_left = self.is_left();
        self.entries.filter(is_left).fold(start, step)
    }
}

impl<E> DoubleEndedIterator for Remaining<'_, '_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let is_left = self.is_left();
        self.entries.rfind(is_left)
    }

    #[inline]
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let is_left = self.is_left();
        self.entries.filter(is_left).rfold(start, step)
    }
}

impl<E> FusedIterator for Remaining<'_, '_, E> {}

impl<E> Clone for Remaining<'_, '_, E> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<E: fmt::Debug> fmt::Debug for Remaining<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
