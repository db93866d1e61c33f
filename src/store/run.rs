//! A plain sequence of adjacency entries.

use std::ops::Range;

use super::Node;

/// Targets are kept apart from labels so that a search reads only targets.
#[derive(Clone)]
pub(super) struct Run<E> {
    pub targets: Vec<Node>,
    pub labels: Vec<E>,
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

    pub fn extend(&mut self, entries: impl Iterator<Item = (Node, E)>) {
        for (target, label) in entries {
            self.targets.push(target);
            self.labels.push(label);
        }
    }

    pub fn insert(&mut self, index: usize, target: Node, label: E) {
        // Doubling would double the size of every kept version.
        if self.len() == self.targets.capacity() {
            let room = 2 + self.len() / 16;
            self.targets.reserve_exact(room);
            self.labels.reserve_exact(room);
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
