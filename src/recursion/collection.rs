//! What our work lists have alike.

use std::iter::FusedIterator;

use crate::common::work_list::WorkList;

/// The items of a [`List`](super::List), [`Queue`](super::Queue) or [`Heap`](super::Heap), by value and
/// each in its turn. It clones those that another version shares.
#[derive(Clone, Debug)]
#[must_use]
pub struct IntoItems<L> {
    pub(super) others: Option<L>,
    pub(super) len: usize,
}

impl<L: WorkList> Iterator for IntoItems<L> {
    type Item = L::Item;

    #[inline]
    fn next(&mut self) -> Option<L::Item> {
        let (item, others) = self.others.take()?.uncons()?;
        (self.others, self.len) = (Some(others), self.len - 1);
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<L: WorkList> ExactSizeIterator for IntoItems<L> {}
impl<L: WorkList> FusedIterator for IntoItems<L> {}

/// The traits that each of our work lists has alike, given its `new`, `from_iter` and `iter`.
macro_rules! collection_traits {
    ($name:ident<$($parameter:ident),+> of $item:ty where $($bounds:tt)*) => {
        impl<$($parameter),+> Default for $name<$($parameter),+> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($parameter),+> From<Vec<$item>> for $name<$($parameter),+> where $($bounds)* {
            fn from(items: Vec<$item>) -> Self {
                Self::from_iter(items)
            }
        }

        impl<$($parameter),+, const LEN: usize> From<[$item; LEN]> for $name<$($parameter),+>
        where
            $($bounds)*
        {
            fn from(items: [$item; LEN]) -> Self {
                Self::from_iter(items)
            }
        }

        impl<$($parameter: Clone),+> IntoIterator for $name<$($parameter),+> where $($bounds)* {
            type Item = $item;
            type IntoIter = super::collection::IntoItems<Self>;

            fn into_iter(self) -> Self::IntoIter {
                super::collection::IntoItems { len: self.len(), others: Some(self) }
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

/// The further traits of a list or queue, whose `iter` gives an `$iter`.
macro_rules! sequence_traits {
    ($name:ident, $iter:ident) => {
        impl<'a, T> IntoIterator for &'a $name<T> {
            type Item = &'a T;
            type IntoIter = $iter<'a, T>;

            fn into_iter(self) -> $iter<'a, T> {
                self.iter()
            }
        }

        impl<T: PartialOrd> PartialOrd for $name<T> {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                self.iter().partial_cmp(other)
            }
        }

        impl<T: Ord> Ord for $name<T> {
            fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                self.iter().cmp(other)
            }
        }

        impl<T: std::hash::Hash> std::hash::Hash for $name<T> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.len().hash(state);
                self.iter().for_each(|item| item.hash(state));
            }
        }

        impl<T> Unpin for $name<T> {}

        impl<T> ExactSizeIterator for $iter<'_, T> {}
        impl<T> std::iter::FusedIterator for $iter<'_, T> {}

        impl<T: std::fmt::Debug> std::fmt::Debug for $iter<'_, T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}
pub(super) use sequence_traits;
