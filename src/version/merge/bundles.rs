//! Merging one bundle that both sides changed: the labels of the edges from one node to another.

use std::collections::{BTreeMap, VecDeque};

use super::conflict::Side;
use crate::common::bag::{digest, surplus};
use crate::common::sameness::is_same;

/// Is given the contested labels of the base, ours and theirs, and may take a side.
type Umpire<'u, E> = &'u mut dyn FnMut([&[&E]; 3]) -> Option<Side>;

/// Merges the bundles of the base, ours and theirs.
pub(super) type MergeBundle<E, Key> =
    for<'g> fn([&[&'g E]; 3], &dyn Fn(&E) -> Key, Umpire<E>) -> Vec<&'g E>;

/// An edge is known by its label. Of each label, the larger addition and the larger removal count.
/// The key only saves comparisons.
pub(super) fn merge_by_label<'g, E: PartialEq, Key: Ord>(
    bundles @ [base, ours, theirs]: [&[&'g E]; 3],
    key: &dyn Fn(&E) -> Key,
    umpire: Umpire<E>,
) -> Vec<&'g E> {
    if is_same_change(bundles) {
        return ours.to_vec();
    }
    let without = |all: &[&'g E], some: &[&'g E]| changes(all, some, key).0;
    let (we_removed, we_added) = changes(base, ours, key);
    let (they_removed, they_added) = changes(base, theirs, key);
    let only_they_removed = without(&they_removed, &we_removed);
    let only_they_added = without(&they_added, &we_added);
    // A removal beside an addition may be one edge with a new label. It then matters which is which.
    let has_relabel = !(we_removed.is_empty() || we_added.is_empty())
        || !(they_removed.is_empty() || they_added.is_empty());
    let is_overlap =
        only_they_removed.len() < they_removed.len() || only_they_added.len() < they_added.len();
    if has_relabel && is_overlap {
        let untouched = without(&without(base, &we_removed), &only_they_removed);
        let [old, a, b] = bundles.map(|labels| without(labels, &untouched));
        return if umpire([&old, &a, &b]) == Some(Side::Theirs) { theirs } else { ours }.to_vec();
    }
    [without(ours, &only_they_removed), only_they_added].concat()
}

/// For each key, the edges of the side that changed them. They stand where ours stood.
pub(super) fn merge_by_key<'g, E: PartialEq, Key: Ord>(
    bundles: [&[&'g E]; 3],
    key: &dyn Fn(&E) -> Key,
    umpire: Umpire<E>,
) -> Vec<&'g E> {
    let mut groups = BTreeMap::<Key, [Vec<&'g E>; 3]>::new();
    for (index, labels) in bundles.into_iter().enumerate() {
        labels.iter().for_each(|label| groups.entry(key(label)).or_default()[index].push(label));
    }
    let mut chosen = BTreeMap::new();
    for (key, [base, ours, theirs]) in groups {
        let side = if is_same_multiset(&base, &theirs) || is_same_change([&base, &ours, &theirs]) {
            Some(Side::Ours)
        } else if is_same_multiset(&base, &ours) {
            Some(Side::Theirs)
        } else {
            umpire([&base, &ours, &theirs])
        };
        chosen.insert(key, VecDeque::from(if side == Some(Side::Theirs) { theirs } else { ours }));
    }
    let places = bundles[1].iter().chain(bundles[2]);
    places.filter_map(|label| chosen.get_mut(&key(label))?.pop_front()).collect()
}

/// The labels removed from `old`, and those added in `new`.
pub(super) fn changes<'g, E: PartialEq, Key: Ord>(
    old: &[&'g E],
    new: &[&'g E],
    key: &dyn Fn(&E) -> Key,
) -> (Vec<&'g E>, Vec<&'g E>) {
    surplus(old.to_vec(), new.to_vec(), &|label| key(label), &|a, b| is_same(*a, *b))
}

pub(super) fn is_same_list<E: PartialEq>(left: &[&E], right: &[&E]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| is_same(*a, *b))
}

fn is_same_multiset<E: PartialEq>(left: &[&E], right: &[&E]) -> bool {
    left.len() == right.len() && changes(left, right, &digest).0.is_empty()
}

/// Whether the sides did the same. If each took one of two like edges, only the order tells which.
fn is_same_change<E: PartialEq>([base, ours, theirs]: [&[&E]; 3]) -> bool {
    let leaves_a_twin = || {
        let removed = changes(base, ours, &digest).0;
        changes(&removed, ours, &digest).0.len() < removed.len()
    };
    is_same_list(ours, theirs) || (is_same_multiset(ours, theirs) && !leaves_a_twin())
}
