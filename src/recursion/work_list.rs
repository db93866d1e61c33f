//! What a search has yet to do.

use std::collections::VecDeque;

/// Items that wait their turn. The type decides whose turn it is.
///
/// | Next is | With O(1) `clone` | Quicker, if no version is kept |
/// |---|---|---|
/// | the first of the latest items (depth first) | [`List`](super::List) | `Vec`, whose top is its end |
/// | the oldest (breadth first) | [`Queue`](super::Queue) | `VecDeque` |
/// | the least (best first) | [`Heap`](super::Heap) | |
///
/// ```
/// use inductive_graph::recursion::*;
///
/// assert_eq!(List::from([3]).with([1, 2]).uncons(), Some((1, List::from([2, 3]))));
/// assert_eq!(Queue::from([3]).with([1, 2]).uncons(), Some((3, Queue::from([1, 2]))));
/// ```
pub trait WorkList: Sized {
    /// What waits.
    type Item;

    /// The work list with these items too.
    #[must_use]
    fn with(self, items: impl IntoIterator<Item = Self::Item>) -> Self;

    /// The next item and the others, unless there is none.
    #[doc(alias("split_first", "splitMin", "queueGet"))]
    fn uncons(self) -> Option<(Self::Item, Self)>;
}

impl<T> WorkList for Vec<T> {
    type Item = T;

    #[inline]
    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        let top = self.len();
        items.into_iter().for_each(|item| self.push(item));
        self[top..].reverse();
        self
    }

    #[inline]
    fn uncons(mut self) -> Option<(T, Self)> {
        Some((self.pop()?, self))
    }
}

impl<T> WorkList for VecDeque<T> {
    type Item = T;

    #[inline]
    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        items.into_iter().for_each(|item| self.push_back(item));
        self
    }

    #[inline]
    fn uncons(mut self) -> Option<(T, Self)> {
        Some((self.pop_front()?, self))
    }
}

/// The traits that each of our work lists has alike, given its `new` and `iter`.
macro_rules! collection_traits {
    ($name:ident<$($parameter:ident),+> of $item:ty where $($bounds:tt)*) => {
        impl<$($parameter),+> Default for $name<$($parameter),+> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($parameter),+> FromIterator<$item> for $name<$($parameter),+> where $($bounds)* {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Self::new().with(items)
            }
        }

        impl<$($parameter),+, const LEN: usize> From<[$item; LEN]> for $name<$($parameter),+>
        where
            $($bounds)*
        {
            fn from(items: [$item; LEN]) -> Self {
                Self::new().with(items)
            }
        }

        impl<$($parameter: std::fmt::Debug),+> std::fmt::Debug for $name<$($parameter),+>
        where
            $($bounds)*
        {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }

        impl<$($parameter: PartialEq),+> PartialEq for $name<$($parameter),+> where $($bounds)* {
            fn eq(&self, other: &Self) -> bool {
                self.iter().eq(other.iter())
            }
        }

        impl<$($parameter: Eq),+> Eq for $name<$($parameter),+> where $($bounds)* {}
    };
}
pub(super) use collection_traits;
