//! Finding the nodes of the base that a side has under another key.
//!
//! A node goes by its key until it is renamed, and from then on by its [`Origin`]s.

use std::collections::{BTreeMap, BTreeSet};

use derive_where::derive_where;

use super::edits::Versioned;
use crate::{KeyLabels, Node, Origin};

#[derive_where(Default)]
pub(super) struct Renames<Id> {
    /// From a key in the base to the same node's key on the side.
    pub new_keys: BTreeMap<Id, Id>,
    /// The same, backwards.
    pub old_keys: BTreeMap<Id, Id>,
    /// The keys in the base of the nodes that may have been renamed or replaced, or may not.
    pub untraced: Vec<Id>,
}

/// A node that the other graph does not have with the same id, key and origins. It is listed once for
/// each origin.
struct Stray<'k, Id> {
    node: Node,
    key: &'k Id,
    origin: Option<&'k Origin<Id>>,
}

/// Some strays of the base, and some of the side.
type Group<'s, 'k, Id> = [Vec<&'s Stray<'k, Id>>; 2];

impl<'k, Id> Stray<'k, Id> {
    fn first_key(&self) -> &'k Id {
        self.origin.map_or(self.key, |origin| &origin.key)
    }

    fn first_id(&self) -> Node {
        self.origin.map_or(self.node, |origin| origin.node)
    }
}

impl<Id: Clone + Ord> Renames<Id> {
    pub fn between<G: Versioned<Id = Id>>(base: &G, side: &G) -> Self {
        if G::HAS_KEYS {
            Self::of_keys(&KeyLabels::of(base), &KeyLabels::of(side))
        } else {
            Self::default()
        }
    }

    /// Those that are found from either graph, unless they disagree. A diff so mirrors its inverse.
    pub fn either_way<G: Versioned<Id = Id>>(old: &G, new: &G) -> Self {
        let (forth, back) = (Self::between(old, new), Self::between(new, old));
        let is_undisputed = |(was, key): &(&Id, &Id)| {
            let agree = |maps: [&BTreeMap<Id, Id>; 2], from: &Id, to: &Id| {
                maps.iter().all(|map| map.get(from).is_none_or(|found| found == to))
            };
            agree([&forth.new_keys, &back.old_keys], was, key)
                && agree([&forth.old_keys, &back.new_keys], key, was)
        };
        let mut renames = Self::default();
        let found = forth.new_keys.iter().chain(&back.old_keys);
        found.filter(is_undisputed).for_each(|(was, key)| renames.note(was, key));
        renames
    }

    fn of_keys(base: &KeyLabels<Id>, side: &KeyLabels<Id>) -> Self {
        let mut renames = Self::default();
        if base.origins.is_empty() && side.origins.is_empty() {
            return renames;
        }
        let strays = strays(base, side);
        let mut left = strays.each_ref().map(Vec::from_iter);
        let by_origin = grouped(&left, &|stray| stray.origin).into_iter();
        let kin = by_origin.filter_map(|(origin, group)| origin.and(only_pair(&group))).collect();
        renames.take_pairs(kin, &mut left);

        let mut plain_keys = BTreeSet::new();
        plain_keys.extend(left[1].iter().filter(|new| new.origin.is_none()).map(|new| new.key));
        let namesakes = grouped(&left, &Stray::first_key).into_values();
        let pairs = namesakes
            .filter_map(|group| first_renamed(&group).or_else(|| reverted(&group, &plain_keys)));
        renames.take_pairs(pairs.collect(), &mut left);
        renames.untraced = untraced(&left);
        renames
    }

    fn note(&mut self, old: &Id, new: &Id) {
        self.new_keys.insert(old.clone(), new.clone());
        self.old_keys.insert(new.clone(), old.clone());
    }

    /// Notes that each pair is one node, and takes its strays out of those that are `left`.
    fn take_pairs(&mut self, pairs: Vec<[&Stray<Id>; 2]>, left: &mut Group<Id>) {
        let [mut olds, mut news] = [BTreeSet::new(), BTreeSet::new()];
        for [old, new] in pairs {
            if olds.contains(&old.node) || news.contains(&new.node) {
                continue;
            }
            olds.insert(old.node);
            news.insert(new.node);
            if old.key != new.key {
                self.note(old.key, new.key);
            }
        }
        left[0].retain(|old| !olds.contains(&old.node));
        left[1].retain(|new| !news.contains(&new.node));
    }
}

fn strays<'k, Id: PartialEq>(
    base: &'k KeyLabels<Id>,
    side: &'k KeyLabels<Id>,
) -> [Vec<Stray<'k, Id>>; 2] {
    let mut nodes = base.current.changed_labels(&side.current);
    nodes.extend(base.origins.changed_labels(&side.origins));
    nodes.sort_unstable();
    nodes.dedup();
    [base, side].map(|KeyLabels { current, origins }| {
        let mut strays = Vec::new();
        for (node, key) in nodes.iter().filter_map(|&node| Some((node, current.label(node)?))) {
            match origins.label(node) {
                Some(all) => {
                    strays.extend(all.iter().map(|one| Stray { node, key, origin: Some(one) }));
                }
                None => strays.push(Stray { node, key, origin: None }),
            }
        }
        strays
    })
}

fn grouped<'s, 'k, Id, Feature: Ord>(
    strays: &Group<'s, 'k, Id>,
    feature: &dyn Fn(&Stray<'k, Id>) -> Feature,
) -> BTreeMap<Feature, Group<'s, 'k, Id>> {
    let mut groups = BTreeMap::<_, Group<Id>>::new();
    for (graph, strays) in strays.iter().enumerate() {
        strays
            .iter()
            .for_each(|stray| groups.entry(feature(stray)).or_default()[graph].push(stray));
    }
    groups
}

/// The two, if the group is one node of each graph.
fn only_pair<'s, 'k, Id>(group: &Group<'s, 'k, Id>) -> Option<[&'s Stray<'k, Id>; 2]> {
    let [old, new] = group.each_ref().map(|strays| {
        strays.first().copied().filter(|first| strays.iter().all(|other| other.node == first.node))
    });
    Some([old?, new?])
}

/// Among nodes that started under one key, the one that still has it in the base, and what it became.
fn first_renamed<'s, 'k, Id>(namesakes: &Group<'s, 'k, Id>) -> Option<[&'s Stray<'k, Id>; 2]> {
    let old = *namesakes[0].iter().find(|old| old.origin.is_none())?;
    let mut heirs = namesakes[1].clone();
    heirs.retain(|new| new.first_id() == old.node);
    // Failing that, a merge, or a match and a join, has given it another id.
    only_pair(&[vec![old], heirs]).or_else(|| only_pair(namesakes))
}

/// Among nodes that started under one key, one that the side has as it was before its first rename.
/// `plain_keys` are those that the side has on nodes without an origin.
fn reverted<'s, 'k, Id: Ord>(
    [before, after]: &Group<'s, 'k, Id>,
    plain_keys: &BTreeSet<&Id>,
) -> Option<[&'s Stray<'k, Id>; 2]> {
    let new = *after.iter().find(|new| new.origin.is_none())?;
    let mut forebears = before.clone();
    forebears.retain(|old| old.origin.is_none() || old.first_id() == new.node);
    only_pair(&[forebears, vec![new]]).filter(|[old, _]| !plain_keys.contains(old.key))
}

/// Of the nodes that only their keys can pair, those for which a rename casts doubt on that.
fn untraced<Id: Clone + Ord>(left @ [before, after]: &Group<Id>) -> Vec<Id> {
    let by_key = grouped(left, &|stray| stray.key);
    let mut namesakes = BTreeMap::<_, Vec<_>>::new();
    // One that has never been renamed, and that the base has too, is accounted for.
    for new in after.iter().filter(|new| new.origin.is_some() || by_key[new.key][0].is_empty()) {
        namesakes.entry(new.first_key()).or_default().push(new.key);
    }
    let mut doubtful = BTreeSet::new();
    for old in before {
        let (names, holder) = ([old.key, old.first_key()], &by_key[old.key][1]);
        let is_usurped =
            !holder.is_empty() && holder.iter().all(|new| !names.contains(&new.first_key()));
        let mut others = names.iter().filter_map(|name| namesakes.get(name)).flatten();
        if is_usurped || others.any(|key| *key != old.key) {
            doubtful.insert(old.key);
        }
    }
    doubtful.into_iter().cloned().collect()
}
