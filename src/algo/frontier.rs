//! The priority queue of the best-first searches.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Weight;
use crate::Node;

/// Gives the node of least priority first, and of those the lowest.
pub(super) struct Frontier<W, T = ()>(BinaryHeap<Entry<W, T>>);

struct Entry<W, T>(W, Node, T);

impl<W: Weight, T> Frontier<W, T> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn push(&mut self, priority: W, node: Node, payload: T) {
        self.0.push(Entry(priority, node, payload));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(W, Node, T)> {
        self.0.pop().map(|Entry(priority, node, payload)| (priority, node, payload))
    }
}

impl<W: Weight, T> Ord for Entry<W, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        super::weight::compare(&other.0, &self.0).then(other.1.cmp(&self.1))
    }
}

impl<W: Weight, T> PartialOrd for Entry<W, T> {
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

impl<W: Weight, T> PartialEq for Entry<W, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight, T> Eq for Entry<W, T> {}
