//! A plain sequence of adjacency entries.

use std::ops::Range;

use super::Node;
use crate::common::prefetch::prefetch;

/// Targets are kept apart from labels so that a search reads only targets.
pub(super) struct Block<E> {
    pub targets: Vec<Node>,
    pub labels: Vec<E>,
}

/// A block is copied only to be edited, so the copy has room for one more entry.
impl<E: Clone> Clone for Block<E> {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.len() + 1);
        copy.targets.extend_from_slice(&self.targets);
        copy.labels.extend_from_slice(&self.labels);
        copy
    }
}

impl<E: Clone> Block<E> {
    /// It leaves room for one more entry.
    pub fn insert_copies(&mut self, index: usize, source: &Self, range: Range<usize>) {
        self.reserve(range.len() + 1);
        self.targets.extend_from_slice(&source.targets[range.clone()]);
        self.labels.extend_from_slice(&source.labels[range.clone()]);
        self.targets[index..].rotate_right(range.len());
        self.labels[index..].rotate_right(range.len());
    }
}

/// A page soon gets the room that sixteen ordinary lists need, and from there grows by a quarter.
/// Doubling would leave too much room in a graph that is built edge by edge.
fn room_to_grow(len: usize) -> usize {
    match len {
        0..4 => 8 - len,
        4..40 => 48 - len,
        _ => len / 4,
    }
}

/// Does nothing for an entry that is not there: an empty list's address is not mapped.
#[inline(always)]
pub(super) fn prefetch_entry<E>(targets: &[Node], labels: &[E], index: usize) {
    if let (Some(target), Some(label)) = (targets.get(index), labels.get(index)) {
        prefetch(target);
        prefetch(label);
    }
}

impl<E> Default for Block<E> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<E> Block<E> {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { targets: Vec::with_capacity(capacity), labels: Vec::with_capacity(capacity) }
    }

    pub fn len(&self) -> usize {
        self.targets.len()
    }

    /// Prefetches the next few cache lines of entries, from `start` on.
    #[inline]
    pub fn prefetch_from(&self, start: usize) {
        const TARGETS_PER_LINE: usize = 16;
        let Some(last) = self.len().checked_sub(1) else { return };
        for line in 0..5 {
            prefetch_entry(&self.targets, &self.labels, last.min(start + TARGETS_PER_LINE * line));
        }
    }

    #[inline]
    pub fn push(&mut self, target: Node, label: E) {
        self.targets.push(target);
        self.labels.push(label);
    }

    pub fn extend(&mut self, entries: impl Iterator<Item = (Node, E)>) {
        entries.for_each(|(target, label)| self.push(target, label));
    }

    #[cold]
    pub fn reserve(&mut self, room: usize) {
        self.targets.reserve_exact(room);
        self.labels.reserve_exact(room);
    }

    #[inline(always)]
    pub fn insert(&mut self, index: usize, target: Node, label: E) {
        if self.len() == self.targets.capacity() {
            self.reserve(room_to_grow(self.len()));
        }
        self.targets.insert(index, target);
        self.labels.insert(index, label);
    }

    pub fn remove(&mut self, index: usize) -> E {
        self.targets.remove(index);
        let label = self.labels.remove(index);
        self.release_slack();
        label
    }

    pub fn cut(&mut self, range: Range<usize>) -> Self {
        let targets = self.targets.drain(range.clone()).collect();
        let labels = self.labels.drain(range).collect();
        self.release_slack();
        Self { targets, labels }
    }

    fn release_slack(&mut self) {
        if self.targets.capacity() - self.len() > 2 * room_to_grow(self.len()) || self.len() == 0 {
            self.targets.shrink_to_fit();
            self.labels.shrink_to_fit();
        }
    }
}
