//! The priority queue of the best-first searches.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::Node;

/// Gives the node of least priority first, and of those the lowest. No priority may be NaN.
pub(crate) struct MinHeap<P, T = ()>(BinaryHeap<Entry<P, T>>);

struct Entry<P, T>(P, Node, T);

impl<P: PartialOrd, T> MinHeap<P, T> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn push(&mut self, priority: P, node: Node, payload: T) {
        self.0.push(Entry(priority, node, payload));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(P, Node, T)> {
        self.0.pop().map(|Entry(priority, node, payload)| (priority, node, payload))
    }
}

/// Reversed, since `BinaryHeap` gives its greatest entry.
impl<P: PartialOrd, T> Ord for Entry<P, T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.partial_cmp(&self.0).unwrap_or(Ordering::Equal).then(other.1.cmp(&self.1))
    }
}

impl<P: PartialOrd, T> PartialOrd for Entry<P, T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: PartialOrd, T> PartialEq for Entry<P, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P: PartialOrd, T> Eq for Entry<P, T> {}
