//! The priority queue of the best-first searches.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Weight;
use crate::Node;

/// Gives the node of least priority first, and of those the lowest.
pub(super) struct Frontier<W>(BinaryHeap<Entry<W>>);

struct Entry<W>(W, Node);

impl<W: Weight> Frontier<W> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }

    #[inline]
    pub fn push(&mut self, priority: W, node: Node) {
        self.0.push(Entry(priority, node));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(W, Node)> {
        self.0.pop().map(|Entry(priority, node)| (priority, node))
    }
}

impl<W: Weight> Ord for Entry<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        super::weight::compare(&other.0, &self.0).then(other.1.cmp(&self.1))
    }
}

impl<W: Weight> PartialOrd for Entry<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The heap's only comparison, without a branch that it would often mispredict.
    #[inline]
    #[expect(clippy::needless_bitwise_bool, reason = "the lazy operators branch")]
    fn le(&self, other: &Self) -> bool {
        (other.0 < self.0) | ((other.0 == self.0) & (other.1 <= self.1))
    }
}

impl<W: Weight> PartialEq for Entry<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight> Eq for Entry<W> {}
