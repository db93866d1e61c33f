//! A plain sequence of adjacency entries.

use std::ops::Range;

use super::Node;
use crate::common::prefetch::prefetch;

/// Targets are kept apart from labels so that a search reads only targets.
pub(super) struct Run<E> {
    pub targets: Vec<Node>,
    pub labels: Vec<E>,
}

/// A run is copied only to be edited, so the copy has room for one more entry.
impl<E: Clone> Clone for Run<E> {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.len() + 1);
        copy.targets.extend_from_slice(&self.targets);
        copy.labels.extend_from_slice(&self.labels);
        copy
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

/// Moves `items` to new memory with `room` to spare, and returns the old.
pub(super) fn rehouse<T>(items: &mut Vec<T>, room: usize) -> Vec<T> {
    let mut old = std::mem::replace(items, Vec::with_capacity(items.len() + room));
    items.append(&mut old);
    old
}

impl<E> Default for Run<E> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<E> Run<E> {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { targets: Vec::with_capacity(capacity), labels: Vec::with_capacity(capacity) }
    }

    pub fn len(&self) -> usize {
        self.targets.len()
    }

    /// Prefetches the entries from `start` on.
    #[inline]
    pub fn read_ahead(&self, start: usize) {
        self.for_each_line(start, |index| prefetch_entry(&self.targets, &self.labels, index));
    }

    /// Visits an index in each of the next few cache lines of targets, from `start` on.
    #[inline]
    pub fn for_each_line(&self, start: usize, mut visit: impl FnMut(usize)) {
        const TARGETS_PER_LINE: usize = 16;
        let Some(last) = self.len().checked_sub(1) else { return };
        (0..5).for_each(|line| visit(last.min(start + TARGETS_PER_LINE * line)));
    }

    #[inline]
    pub fn push(&mut self, target: Node, label: E) {
        self.targets.push(target);
        self.labels.push(label);
    }

    pub fn extend(&mut self, entries: impl Iterator<Item = (Node, E)>) {
        entries.for_each(|(target, label)| self.push(target, label));
    }

    pub fn insert(&mut self, index: usize, target: Node, label: E) {
        // Doubling would leave too much room in a graph that is built edge by edge.
        if self.len() == self.targets.capacity() {
            let room = 2 + self.len() / 4;
            // A small block seldom has room to grow, and finding that out costs cache misses.
            rehouse(&mut self.targets, room);
            rehouse(&mut self.labels, room);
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
        if self.len() * 3 < self.targets.capacity() * 2 {
            self.targets.shrink_to_fit();
            self.labels.shrink_to_fit();
        }
    }
}
