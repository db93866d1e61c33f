//! Multisets of labels, which have only `PartialEq`.

use std::collections::VecDeque;

/// Removes the first item that `is_it` accepts, and says whether there was one. That is O(1) near the
/// front.
pub(crate) fn claim<T>(unclaimed: &mut VecDeque<T>, is_it: impl FnMut(&T) -> bool) -> bool {
    unclaimed.iter().position(is_it).and_then(|index| unclaimed.remove(index)).is_some()
}

/// Linear when the orders nearly agree, and quadratic at worst.
pub(crate) fn is_same_multiset<T: PartialEq, I: ExactSizeIterator<Item = T>>(
    mut left: I,
    right: I,
) -> bool {
    if left.len() != right.len() {
        return false;
    }
    let mut unclaimed: VecDeque<T> = right.collect();
    left.all(|item| claim(&mut unclaimed, |other| *other == item))
}

/// What each list has that the other lacks, in order. Linear when the orders nearly agree.
pub(crate) fn surplus<T: PartialEq>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
) -> (Vec<T>, Vec<T>) {
    surplus_by(left, right, T::eq)
}

/// As [`surplus`], where `is_same` says which items cancel.
pub(crate) fn surplus_by<T>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
    is_same: impl Fn(&T, &T) -> bool,
) -> (Vec<T>, Vec<T>) {
    let mut right: VecDeque<T> = right.into_iter().collect();
    let is_unmatched = |item: &T| !claim(&mut right, |other| is_same(other, item));
    let only_left = left.into_iter().filter(is_unmatched).collect();
    (only_left, right.into())
}

/// Whether `found` may be the label that a patch expects. A label with a NaN in it equals nothing,
/// so any other such label must do.
#[expect(clippy::eq_op, reason = "that is how a NaN shows")]
pub(crate) fn fits<T: PartialEq>(found: &T, expected: &T) -> bool {
    found == expected || (found != found && expected != expected)
}
