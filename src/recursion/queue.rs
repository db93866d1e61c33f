//! First in, first out.

use super::work_list::{WorkList, collection_traits};

/// A persistent queue: [`with`](WorkList::with) adds at the back, and [`uncons`](WorkList::uncons)
/// takes from the front. See [`WorkList`] for an example.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `len`, adding an item | O(1) |
/// | `uncons` | O(1) on average along one line of versions, and O(n) at worst |
#[must_use]
pub struct Queue<T>(rpds::QueueSync<T>);

impl<T> Queue<T> {
    /// The empty queue.
    pub fn new() -> Self {
        Self(rpds::Queue::new_sync())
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
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }
}

impl<T: Clone> WorkList for Queue<T> {
    type Item = T;

    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        items.into_iter().for_each(|item| self.0.enqueue_mut(item));
        self
    }

    fn uncons(mut self) -> Option<(T, Self)> {
        let first = self.0.peek()?.clone();
        self.0.dequeue_mut();
        Some((first, self))
    }
}

impl<T> Clone for Queue<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

collection_traits!(Queue<T> of T where T: Clone);
