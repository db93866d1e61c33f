//! Multisets of labels, which have only `PartialEq`.
//!
//! With nothing but `==`, matching two lists is quadratic unless their orders nearly agree. So long
//! lists are first sorted by a key that equal labels share. What is sorted is the places of the items,
//! so that the sort is compiled once for each type of key, and not for each type of label.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use castaway::cast;

/// Up to this length, sorting costs more than it saves.
const SHORT: usize = 16;

/// Removes the first item that `is_it` accepts. That is O(1) near the front.
pub(crate) fn claim<T>(unclaimed: &mut VecDeque<T>, is_it: &dyn Fn(&T) -> bool) -> Option<T> {
    unclaimed.remove(unclaimed.iter().position(is_it)?)
}

/// A hash of a number, a `char`, a `bool` or a `String`, and 0 for any other type. Generic code
/// cannot ask whether a type is `Hash`, but it can ask whether it is one of these.
pub(crate) fn digest<T>(label: &T) -> u64 {
    let hasher = foldhash::fast::FixedState::default();
    macro_rules! hash_if {
        ($($type:ty),* => $hashable:expr) => {$(
            // The sizes spare most casts from being compiled.
            if const { size_of::<T>() == size_of::<$type>() } && let Ok(value) = cast!(label, &$type) {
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

pub(crate) fn is_same_multiset<T: PartialEq>(left: &[&T], right: &[&T]) -> bool {
    if left.len() != right.len() || left.len() <= 1 {
        return left == right;
    }
    let by_digest = |items: &[&T]| places_by_key(items.len(), &|place| digest(items[place]));
    let mut unclaimed = VecDeque::from(by_digest(right));
    for (_, place) in by_digest(left) {
        if claim(&mut unclaimed, &|&(_, other)| right[other] == left[place]).is_none() {
            return false;
        }
    }
    true
}

/// What each list has that the other lacks, in order. `is_same` says which items cancel, and those
/// must have the same `key`.
pub(crate) fn surplus<T, Key: Ord>(
    mut left: Vec<T>,
    mut right: Vec<T>,
    key: &dyn Fn(&T) -> Key,
    is_same: &dyn Fn(&T, &T) -> bool,
) -> (Vec<T>, Vec<T>) {
    if left.is_empty() || right.is_empty() {
        return (left, right);
    }
    let item = |place: usize| left.get(place).unwrap_or_else(|| &right[place - left.len()]);
    let places = places_by_key(left.len() + right.len(), &|place| key(item(place)));
    let mut is_unpaired =
        unpaired(&places, left.len(), &|a, b| is_same(item(b), item(a))).into_iter();
    for side in [&mut left, &mut right] {
        side.retain(|_| is_unpaired.next() == Some(true));
    }
    (left, right)
}

/// The places up to `len`, by key and then in order. Those of a short list all get the key `None`.
fn places_by_key<Key: Ord>(len: usize, key: &dyn Fn(usize) -> Key) -> Vec<(Option<Key>, usize)> {
    let mut places =
        Vec::from_iter((0..len).map(|place| ((len > SHORT).then(|| key(place)), place)));
    places.sort_unstable();
    places
}

/// Pairs each place below `left_len` with the first free one from there on that has its key and that
/// `is_same` accepts. Says for each place whether it is left over.
fn unpaired<Key: Ord>(
    places: &[(Key, usize)],
    left_len: usize,
    is_same: &dyn Fn(usize, usize) -> bool,
) -> Vec<bool> {
    let (mut is_unpaired, mut unclaimed) = (vec![true; places.len()], VecDeque::new());
    for group in places.chunk_by(|a, b| a.0 == b.0) {
        let (left, right) = group.split_at(group.partition_point(|entry| entry.1 < left_len));
        unclaimed.clear();
        unclaimed.extend(right.iter().map(|entry| entry.1));
        for &(_, place) in left {
            if let Some(other) = claim(&mut unclaimed, &|&other| is_same(place, other)) {
                (is_unpaired[place], is_unpaired[other]) = (false, false);
            }
        }
    }
    is_unpaired
}
