//! The least first.

mod buckets;

use std::cmp::Ordering;

use derive_where::derive_where;

use super::collection::collection_traits;
use crate::common::work_list::WorkList;
use buckets::Buckets;

/// A persistent priority queue of `(priority, value)`: [`uncons`](WorkList::uncons) gives the least
/// priority, and of equal ones the oldest. Floats will do; a NaN comes last.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `len` | O(1) |
/// | `uncons`, adding an item | O(log n), on any version |
///
/// ```
/// use inductive_graph::recursion::*;
///
/// let (least, others) = Heap::from([(2.5, 'a')]).with([(0.5, 'b')]).uncons().unwrap();
/// assert_eq!((least, others.len()), ((0.5, 'b'), 1));
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct Heap<P, T> {
    items: Buckets<Turn<P>, T>,
    len: usize,
    added: u64,
}

/// A priority, and how many items were added before.
#[derive(Clone)]
struct Turn<P>(P, u64);

impl<P, T> Heap<P, T> {
    /// The empty heap.
    pub fn new() -> Self {
        Self { items: Buckets::new(), len: 0, added: 0 }
    }

    /// The number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no item.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The items, from the least.
    pub fn iter(&self) -> impl Iterator<Item = (&P, &T)>
    where
        P: PartialOrd,
    {
        self.items.sorted().into_iter().map(|(turn, value)| (&turn.0, value))
    }
}

impl<P: PartialOrd + Clone, T: Clone> WorkList for Heap<P, T> {
    type Item = (P, T);

    #[inline]
    fn with(mut self, items: impl IntoIterator<Item = (P, T)>) -> Self {
        items.into_iter().for_each(|(priority, value)| {
            self.items.push(Turn(priority, self.added), value);
            (self.len, self.added) = (self.len + 1, self.added + 1);
        });
        self
    }

    #[inline]
    fn uncons(mut self) -> Option<((P, T), Self)> {
        let (Turn(priority, _), value) = self.items.pop()?;
        self.len -= 1;
        Some(((priority, value), self))
    }
}

impl<P: PartialOrd + Clone, T: Clone> FromIterator<(P, T)> for Heap<P, T> {
    fn from_iter<I: IntoIterator<Item = (P, T)>>(items: I) -> Self {
        Self::new().with(items)
    }
}

collection_traits!(Heap<P, T> of (P, T) where P: PartialOrd + Clone, T: Clone);

impl<P: PartialOrd> Ord for Turn<P> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let is_nan = |priority: &P| priority.partial_cmp(priority).is_none();
        let nan_last = || is_nan(&self.0).cmp(&is_nan(&other.0));
        self.0.partial_cmp(&other.0).unwrap_or_else(nan_last).then(self.1.cmp(&other.1))
    }
}

impl<P: PartialOrd> PartialOrd for Turn<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: PartialOrd> PartialEq for Turn<P> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P: PartialOrd> Eq for Turn<P> {}
