//! First in, first out.

use derive_where::derive_where;

use super::collection::collection_traits;
use super::list::{List, cons};
use super::shapes::unfold;
use crate::common::work_list::WorkList;

/// A persistent queue: [`with`](WorkList::with) adds at the back, and [`uncons`](WorkList::uncons)
/// takes from the front. See [`WorkList`] for an example.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `len`, adding an item | O(1) |
/// | `uncons` | O(1) on average along one line of versions, and O(n) at worst |
#[must_use]
#[derive_where(Clone)]
pub struct Queue<T> {
    /// From the oldest.
    front: List<T>,
    /// From the newest.
    back: List<T>,
}

impl<T> Queue<T> {
    /// The empty queue.
    pub fn new() -> Self {
        Self { front: List::new(), back: List::new() }
    }

    /// The number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.front.len() + self.back.len()
    }

    /// Whether there is no item.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The items, from the oldest.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let back = std::iter::once_with(|| Vec::from_iter(self.back.iter()).into_iter().rev());
        self.front.iter().chain(back.flatten())
    }
}

impl<T: Clone> WorkList for Queue<T> {
    type Item = T;

    fn with(self, items: impl IntoIterator<Item = T>) -> Self {
        Self { front: self.front, back: reversed_onto(items, self.back) }
    }

    fn uncons(self) -> Option<(T, Self)> {
        let Self { mut front, mut back } = self;
        if front.is_empty() {
            (front, back) = (reversed_onto(unfold(back, List::uncons), front), List::new());
        }
        let (first, front) = front.uncons()?;
        Some((first, Self { front, back }))
    }
}

fn reversed_onto<T>(items: impl IntoIterator<Item = T>, list: List<T>) -> List<T> {
    items.into_iter().fold(list, |list, item| cons(item, list))
}

collection_traits!(Queue<T> of T where T: Clone);
