//! Multisets of labels, which have only `PartialEq`.

use std::collections::VecDeque;

/// What each list has that the other lacks, in order. Linear when the orders nearly agree.
pub(super) fn surplus<T: PartialEq>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
) -> (Vec<T>, Vec<T>) {
    surplus_by(left, right, T::eq)
}

/// As [`surplus`], where `is_same` says which items cancel.
pub(super) fn surplus_by<T>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
    is_same: impl Fn(&T, &T) -> bool,
) -> (Vec<T>, Vec<T>) {
    let mut right: VecDeque<T> = right.into_iter().collect();
    let is_unmatched = |item: &T| {
        right
            .iter()
            .position(|other| is_same(other, item))
            .and_then(|index| right.remove(index))
            .is_none()
    };
    let only_left = left.into_iter().filter(is_unmatched).collect();
    (only_left, right.into())
}

/// Whether `found` may be the label that a patch expects. A label with a NaN in it equals nothing,
/// so any other such label must do.
#[expect(clippy::eq_op, reason = "that is how a NaN shows")]
pub(super) fn fits<T: PartialEq>(found: &T, expected: &T) -> bool {
    found == expected || (found != found && expected != expected)
}
