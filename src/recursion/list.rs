//! Haskell's list.

use std::collections::VecDeque;

use derive_where::derive_where;
use triomphe::Arc;

use super::collection::{collection_traits, sequence_traits};
use crate::common::work_list::WorkList;

/// A persistent list, which [`cons`] builds and [`uncons`](WorkList::uncons) takes apart.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `uncons`, `first`, `len` | O(1) |
/// | `cons` | O(1) on average, as for a push on a `Vec` |
/// | `with`, which puts items in front | their number |
/// | `extend`, which puts items at the back | their number, and O(n) if the list is or was shared |
///
/// A list with one owner is a vector, and is edited in place. Clones share the vector, so an item is
/// freed only once no list uses any part of that.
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
/// assert_eq!(Vec::from_iter(doubled((1..4).collect())), [2, 4, 6]);
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct List<T> {
    run: Option<Arc<Run<T>>>,
    /// The list is the last so many items of `run` and what follows it. Some are in the run itself,
    /// unless there are none.
    len: usize,
}

/// Items that lie side by side, and the list that follows them.
struct Run<T> {
    items: VecDeque<T>,
    later: List<T>,
}

/// Frees one run at a time, where the derived `Drop` would recurse. Of several threads that let go of
/// a run at once, `into_unique` gives it to exactly one.
impl<T> Drop for List<T> {
    #[inline]
    fn drop(&mut self) {
        while let Some(mut run) = self.run.take().and_then(Arc::into_unique) {
            self.run = run.later.run.take();
        }
    }
}

/// `x : xs`. See [`List`] for an example.
#[inline(never)]
pub fn cons<T>(first: T, mut others: List<T>) -> List<T> {
    let Some(run) = others.own_run() else {
        let len = others.len + 1;
        let later = if others.is_empty() { List::new() } else { others };
        return List { run: Some(Arc::new(Run { items: [first].into(), later })), len };
    };
    run.items.push_front(first);
    others.len += 1;
    others
}

impl<T> List<T> {
    /// The empty list.
    pub fn new() -> Self {
        Self { run: None, len: 0 }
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

    /// The item in front.
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.iter().next()
    }

    /// The items, from the front.
    pub fn iter(&self) -> ListIter<'_, T> {
        ListIter { run: self.run.as_deref(), len: self.len }
    }

    /// The first run, if no other list uses it, without the items that only others did.
    #[inline]
    fn own_run(&mut self) -> Option<&mut Run<T>> {
        let run = Arc::get_mut(self.run.as_mut()?)?;
        while run.items.len() + run.later.len > self.len {
            run.items.pop_front();
        }
        Some(run)
    }
}

impl<T: Clone> WorkList for List<T> {
    type Item = T;

    fn with(self, items: impl IntoIterator<Item = T>) -> Self {
        let items: smallvec::SmallVec<[T; 8]> = items.into_iter().collect();
        items.into_iter().rfold(self, |list, item| cons(item, list))
    }

    #[inline]
    fn uncons(mut self) -> Option<(T, Self)> {
        let first = match self.own_run() {
            Some(run) => run.items.pop_front()?,
            None => self.first()?.clone(),
        };
        self.len -= 1;
        let later = self.run.as_ref().map(|run| &run.later);
        let later = later.filter(|later| later.len == self.len && !later.is_empty()).cloned();
        Some((first, later.unwrap_or(self)))
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let run = Run { items: VecDeque::from_iter(items), later: Self::new() };
        Self { len: run.items.len(), run: Some(Arc::new(run)) }
    }
}

impl<T: Clone> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            if let Some(run) = self.own_run().filter(|run| run.later.is_empty()) {
                run.items.push_back(item);
                self.len += 1;
            } else {
                *self = self.iter().cloned().chain([item]).collect();
            }
        }
    }
}

collection_traits!(List<T> of T where);
sequence_traits!(List, ListIter);

/// The items of a [`List`], from the front.
#[must_use]
#[derive_where(Clone)]
pub struct ListIter<'l, T> {
    run: Option<&'l Run<T>>,
    len: usize,
}

impl<'l, T> Iterator for ListIter<'l, T> {
    type Item = &'l T;

    #[inline]
    fn next(&mut self) -> Option<&'l T> {
        let Run { items, later } = self.run?;
        let item = items.get(items.len() + later.len - self.len)?;
        self.len -= 1;
        if self.len == later.len {
            self.run = later.run.as_deref();
        }
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}
