//! Haskell's list.

use super::work_list::{WorkList, collection_traits};

/// A persistent list, which [`cons`] builds and [`uncons`](WorkList::uncons) takes apart.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `cons`, `uncons`, `first`, `len` | O(1) |
/// | `with`, which puts items in front | their number |
///
/// ```
/// use inductive_graph::recursion::*;
///
/// fn doubled(list: List<u32>) -> List<u32> {
///     deep(|| match list.uncons() {
///         None => List::new(),
///         Some((x, xs)) => cons(2 * x, doubled(xs)),
///     })
/// }
/// assert_eq!(doubled(List::from([1, 2])), List::from([2, 4]));
/// ```
#[must_use]
pub struct List<T>(rpds::ListSync<T>);

/// `x : xs`. See [`List`] for an example.
pub fn cons<T>(first: T, mut others: List<T>) -> List<T> {
    others.0.push_front_mut(first);
    others
}

impl<T> List<T> {
    /// The empty list.
    pub fn new() -> Self {
        Self(rpds::List::new_sync())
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

    /// The item in front.
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.0.first()
    }

    /// The items, from the front.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> {
        self.0.iter()
    }
}

impl<T: Clone> WorkList for List<T> {
    type Item = T;

    fn with(self, items: impl IntoIterator<Item = T>) -> Self {
        let items: smallvec::SmallVec<[T; 8]> = items.into_iter().collect();
        items.into_iter().rfold(self, |list, item| cons(item, list))
    }

    fn uncons(mut self) -> Option<(T, Self)> {
        let first = self.0.first()?.clone();
        self.0.drop_first_mut();
        Some((first, self))
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

collection_traits!(List<T> of T where T: Clone);
