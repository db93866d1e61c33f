//! Multisets of labels, which have only `PartialEq`.
//!
//! With nothing but `==`, matching two lists is quadratic unless their orders nearly agree. So long
//! lists are first sorted by a key that equal labels share.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::iter::from_fn;

use castaway::cast;

/// Up to this length, sorting costs more than it saves.
const SHORT: usize = 16;

/// Removes the first item that `is_it` accepts, and says whether there was one. That is O(1) near the
/// front.
pub(crate) fn claim<T>(unclaimed: &mut VecDeque<T>, is_it: impl FnMut(&T) -> bool) -> bool {
    unclaimed.iter().position(is_it).and_then(|index| unclaimed.remove(index)).is_some()
}

/// A hash of a number, a `char`, a `bool` or a `String`, and 0 for any other type. Generic code
/// cannot ask whether a type is `Hash`, but it can ask whether it is one of these.
pub(crate) fn digest<T>(label: &T) -> u64 {
    let hasher = foldhash::fast::FixedState::default();
    macro_rules! hash_if {
        ($($type:ty),* => $hashable:expr) => {$(
            if let Ok(value) = cast!(label, &$type) {
                return hasher.hash_one($hashable(value));
            }
        )*};
    }
    hash_if!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => |same| same);
    hash_if!(bool, char, String => |same| same);
    // Adding 0 makes the two zeros one.
    let bits = |x: f64| (!x.is_nan()).then(|| (x + 0.0).to_bits());
    hash_if!(f32 => |&x| bits(f64::from(x)));
    hash_if!(f64 => |&x| bits(x));
    0
}

pub(crate) fn is_same_multiset<'a, T: PartialEq + 'a, I: ExactSizeIterator<Item = &'a T>>(
    left: I,
    right: I,
) -> bool {
    if left.len() != right.len() {
        return false;
    }
    let [mut left, mut right] = [left, right].map(Vec::from_iter);
    if right.len() > SHORT {
        left.sort_by_cached_key(|item| digest::<T>(item));
        right.sort_by_cached_key(|item| digest::<T>(item));
    }
    let mut unclaimed = VecDeque::from(right);
    left.into_iter().all(|item| claim(&mut unclaimed, |other| *other == item))
}

/// What each list has that the other lacks, in order. `is_same` says which items cancel, and those
/// must have the same `key`.
pub(crate) fn surplus<T, Key: Ord>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> Key,
    is_same: impl Fn(&T, &T) -> bool,
) -> (Vec<T>, Vec<T>) {
    let (left, mut right) = (left.into_iter(), VecDeque::from_iter(right));
    if right.len() <= SHORT {
        let only_left = left.filter(|item| !claim(&mut right, |other| is_same(other, item)));
        return (only_left.collect(), right.into());
    }
    let mut right = sorted_by(right, &key).into_iter().peekable();
    let (mut only_left, mut only_right) = (Vec::new(), Vec::new());
    // The unclaimed items on the right that have the key at hand.
    let mut group = VecDeque::<Placed<Key, T>>::new();
    for entry in sorted_by(left, &key) {
        if group.front().is_none_or(|other| other.key != entry.key) {
            only_right.extend(group.drain(..));
            only_right.extend(from_fn(|| right.next_if(|other| other.key < entry.key)));
            group.extend(from_fn(|| right.next_if(|other| other.key == entry.key)));
        }
        if !claim(&mut group, |other| is_same(&other.item, &entry.item)) {
            only_left.push(entry);
        }
    }
    only_right.extend(group.into_iter().chain(right));
    let in_first_order = |mut entries: Vec<Placed<Key, T>>| {
        entries.sort_unstable_by_key(|entry| entry.place);
        Vec::from_iter(entries.into_iter().map(|entry| entry.item))
    };
    (in_first_order(only_left), in_first_order(only_right))
}

struct Placed<Key, T> {
    key: Key,
    place: usize,
    item: T,
}

fn sorted_by<T, Key: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> Key,
) -> Vec<Placed<Key, T>> {
    let placed = items.into_iter().enumerate();
    let mut entries =
        Vec::from_iter(placed.map(|(place, item)| Placed { key: key(&item), place, item }));
    entries.sort_by(|a, b| a.key.cmp(&b.key));
    entries
}

/// Whether `found` may be the label that a patch expects. A label with a NaN in it equals nothing,
/// so any other such label must do.
#[expect(clippy::eq_op, reason = "that is how a NaN shows")]
pub(crate) fn fits<T: PartialEq>(found: &T, expected: &T) -> bool {
    found == expected || (found != found && expected != expected)
}
