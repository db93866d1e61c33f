//! Finding the nodes of the base that a side has under another key.
//!
//! A node goes by its key until it is renamed, and from then on by its [`Origin`].

use std::collections::{BTreeMap, BTreeSet};

use crate::Node;
use crate::graph::Origin;
use crate::version::versioned::Keys;

pub(super) struct Renames<Id> {
    /// From a key in the base to the same node's key on the side.
    pub new_keys: BTreeMap<Id, Id>,
    /// The same, backwards.
    pub old_keys: BTreeMap<Id, Id>,
    /// The keys in the base of the nodes that may have been renamed or replaced, or may not.
    pub untraced: Vec<Id>,
}

/// A node that the other graph does not have with the same id, key and origin.
struct Stray<'k, Id> {
    node: Node,
    key: &'k Id,
    origin: Option<&'k Origin<Id>>,
}

/// Some strays of the base, and some of the side.
type Group<'k, Id> = [Vec<Stray<'k, Id>>; 2];

impl<'k, Id> Stray<'k, Id> {
    fn first_key(&self) -> &'k Id {
        self.origin.map_or(self.key, |origin| &origin.key)
    }
}

impl<Id> Default for Renames<Id> {
    fn default() -> Self {
        Self { new_keys: BTreeMap::new(), old_keys: BTreeMap::new(), untraced: Vec::new() }
    }
}

impl<Id: Clone + Ord> Renames<Id> {
    pub fn between(base: &Keys<Id>, side: &Keys<Id>) -> Self {
        let mut renames = Self::default();
        if side.origins.is_empty() {
            return renames;
        }
        let mut unpaired: Group<Id> = [Vec::new(), Vec::new()];
        for (origin, group) in grouped(strays(base, side), &|stray| stray.origin) {
            match (origin, &group[0][..], &group[1][..]) {
                (Some(_), [old], [new]) => renames.pair(old, new),
                _ => unpaired.iter_mut().zip(group).for_each(|(all, more)| all.extend(more)),
            }
        }
        let mut left: Group<Id> = [Vec::new(), Vec::new()];
        for mut namesakes in grouped(unpaired, &Stray::first_key).into_values() {
            if let Some([old, new]) = first_renamed(&namesakes) {
                renames.pair(&namesakes[0].swap_remove(old), &namesakes[1].swap_remove(new));
            }
            left.iter_mut().zip(namesakes).for_each(|(all, more)| all.extend(more));
        }
        renames.untraced = untraced(&left);
        renames
    }

    fn pair(&mut self, old: &Stray<Id>, new: &Stray<Id>) {
        if old.key != new.key {
            self.new_keys.insert(old.key.clone(), new.key.clone());
            self.old_keys.insert(new.key.clone(), old.key.clone());
        }
    }
}

fn strays<'k, Id: PartialEq>(base: &'k Keys<Id>, side: &'k Keys<Id>) -> Group<'k, Id> {
    let mut nodes = base.current.changed_labels(&side.current);
    nodes.extend(base.origins.changed_labels(&side.origins));
    nodes.sort_unstable();
    nodes.dedup();
    [base, side].map(|Keys { current, origins }| {
        let stray =
            |&node| Some(Stray { node, key: current.label(node)?, origin: origins.label(node) });
        nodes.iter().filter_map(stray).collect()
    })
}

fn grouped<'k, Id, Feature: Ord>(
    strays: Group<'k, Id>,
    feature: &dyn Fn(&Stray<'k, Id>) -> Feature,
) -> BTreeMap<Feature, Group<'k, Id>> {
    let mut groups = BTreeMap::<_, Group<Id>>::new();
    for (graph, strays) in strays.into_iter().enumerate() {
        for stray in strays {
            groups.entry(feature(&stray)).or_default()[graph].push(stray);
        }
    }
    groups
}

/// Among nodes that started under one key, the places of the one that still has it in the base, and of
/// what it became on the side.
fn first_renamed<Id>([before, after]: &Group<Id>) -> Option<[usize; 2]> {
    let old = before.iter().position(|stray| stray.origin.is_none())?;
    let had_its_id =
        |&new: &usize| after[new].origin.is_some_and(|origin| origin.node == before[old].node);
    match Vec::from_iter((0..after.len()).filter(had_its_id))[..] {
        [new] => Some([old, new]),
        // A merge, or a match and a join, has given it another id.
        [] if before.len() == 1 && after.len() == 1 => Some([old, 0]),
        _ => None,
    }
}

/// Of the nodes that only their keys can pair, those for which a rename on the side casts doubt on that.
fn untraced<Id: Clone + Ord>([before, after]: &Group<Id>) -> Vec<Id> {
    let (mut first_keys, mut renamed_from) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
    for stray in after.iter().filter(|stray| stray.origin.is_some()) {
        first_keys.insert(stray.key, stray.first_key());
        renamed_from.entry(stray.first_key()).or_default().push(stray.key);
    }
    let mut doubtful = BTreeSet::new();
    for old in before {
        let names = [old.key, old.first_key()];
        let mut namesakes = names.iter().filter_map(|name| renamed_from.get(name)).flatten();
        let is_usurped = first_keys.get(old.key).is_some_and(|first| !names.contains(first));
        if is_usurped || namesakes.any(|key| *key != old.key) {
            doubtful.insert(old.key);
        }
    }
    doubtful.into_iter().cloned().collect()
}
