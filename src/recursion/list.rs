//! Haskell's list.

use derive_where::derive_where;
use triomphe::{Arc, UniqueArc};

use super::collection::collection_traits;
use crate::common::work_list::WorkList;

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
#[derive_where(Clone)]
pub struct List<T>(Option<Arc<Cell<T>>>);

struct Cell<T> {
    first: T,
    others: List<T>,
    len: usize,
}

/// Frees one cell at a time, where the derived `Drop` would recurse. Of several threads that let go of
/// a cell at once, `into_unique` gives it to exactly one.
impl<T> Drop for List<T> {
    #[inline]
    fn drop(&mut self) {
        while let Some(mut cell) = self.0.take().and_then(Arc::into_unique) {
            self.0 = cell.others.0.take();
        }
    }
}

/// `x : xs`. See [`List`] for an example.
pub fn cons<T>(first: T, others: List<T>) -> List<T> {
    List(Some(Arc::new(Cell { first, len: others.len() + 1, others })))
}

impl<T> List<T> {
    /// The empty list.
    pub fn new() -> Self {
        Self(None)
    }

    /// The number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |cell| cell.len)
    }

    /// Whether there is no item.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The item in front.
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.0.as_ref().map(|cell| &cell.first)
    }

    /// The items, from the front.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> {
        Items(self)
    }
}

struct Items<'l, T>(&'l List<T>);

impl<'l, T> Iterator for Items<'l, T> {
    type Item = &'l T;

    fn next(&mut self) -> Option<&'l T> {
        let cell = self.0.0.as_ref()?;
        self.0 = &cell.others;
        Some(&cell.first)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<T> ExactSizeIterator for Items<'_, T> {}

impl<T: Clone> WorkList for List<T> {
    type Item = T;

    fn with(self, items: impl IntoIterator<Item = T>) -> Self {
        let items: smallvec::SmallVec<[T; 8]> = items.into_iter().collect();
        items.into_iter().rfold(self, |list, item| cons(item, list))
    }

    fn uncons(mut self) -> Option<(T, Self)> {
        let cell = self.0.take()?;
        Some(match Arc::try_unique(cell).map(UniqueArc::into_inner) {
            Ok(cell) => (cell.first, cell.others),
            Err(shared) => (shared.first.clone(), shared.others.clone()),
        })
    }
}

collection_traits!(List<T> of T where T: Clone);
