//! First in, first out.

use derive_where::derive_where;
use imbl::Vector;
use triomphe::Arc;

use super::collection::{collection_traits, sequence_traits};
use crate::common::copy_on_write::CopyOnWrite;
use crate::common::work_list::WorkList;

/// A persistent queue: [`with`](WorkList::with) adds at the back, and [`uncons`](WorkList::uncons)
/// takes from the front. See [`WorkList`] for an example.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `len` | O(1) |
/// | `uncons`, adding an item | O(log n) at worst, on any version |
#[must_use]
#[derive_where(Clone)]
pub struct Queue<T>(CopyOnWrite<Items<T>>);

/// The vector moves and copies items 64 at a time, so each lies behind a pointer.
type Items<T> = Vector<Arc<T>>;

impl<T> Queue<T> {
    /// The empty queue.
    pub fn new() -> Self {
        Self(CopyOnWrite::default())
    }

    /// The number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no item.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The items, from the oldest.
    pub fn iter(&self) -> QueueIter<'_, T> {
        QueueIter { items: &self.0, places: 0..self.len() }
    }
}

impl<T: Clone> WorkList for Queue<T> {
    type Item = T;

    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        self.extend(items);
        self
    }

    fn uncons(mut self) -> Option<(T, Self)> {
        let first = self.0.pop_front()?;
        Some((Arc::unwrap_or_clone(first), self))
    }
}

impl<T> FromIterator<T> for Queue<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Vector::from_iter(items.into_iter().map(Arc::new)).into())
    }
}

impl<T> Extend<T> for Queue<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.0.push_back(Arc::new(item)));
    }
}

collection_traits!(Queue<T> of T where);
sequence_traits!(Queue, QueueIter);

/// The items of a [`Queue`], from the oldest.
#[must_use]
#[derive_where(Clone)]
pub struct QueueIter<'q, T> {
    items: &'q Items<T>,
    places: std::ops::Range<usize>,
}

impl<'q, T> Iterator for QueueIter<'q, T> {
    type Item = &'q T;

    fn next(&mut self) -> Option<&'q T> {
        self.items.get(self.places.next()?).map(|item| &**item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}
