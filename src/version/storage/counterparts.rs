//! Which versions of a saved history are also in this one.

use std::collections::{BTreeMap, BTreeSet};

use imbl::OrdMap;
use serde::Serialize;

use super::content::{edited, node_delta, stored_outline};
use super::fingerprint::{is_alike_in_any_order, is_stored_alike};
use crate::KeyLabels;
use crate::version::delta::Outline;
use crate::version::edits::Versioned;
use crate::version::edits::from_parts;
use crate::version::history::seen::Sight;
use crate::version::history::{History, Version};

/// From a version of the file to the same one here.
pub(super) type Counterparts = BTreeMap<Version, Version>;
/// Tags, or the heads of branches.
pub(super) type Names = OrdMap<String, Version>;

/// Stands for a version of the file that has been dropped here.
pub(super) const NOT_HERE: Version = Version(u64::MAX);

impl<G: Versioned<NodeLabel: Serialize, EdgeLabel: Serialize, Id: Serialize>> History<G> {
    /// Whether saving over `theirs` would lose only what this history has moved past. A file that it
    /// has not seen may be its own all the same, written by an earlier run.
    pub(super) fn has_all_of(&self, theirs: &Self, seen: Option<&Sight>) -> bool {
        let counterparts = self.counterparts(theirs);
        let dropped = dropped_here(theirs, &counterparts);
        let is_spared = |version| {
            counterparts.contains_key(&version)
                || dropped.contains(&version)
                || (seen.is_none() && version < self.tree.next && self.get(version).is_none())
        };
        let are_outdated = |theirs: Names,
                            is_known: &dyn Fn(&str) -> bool,
                            seen: Option<&Names>| {
            let was_seen = |name, version| seen.and_then(|seen| seen.get(name)) == Some(version);
            theirs.iter().all(|(name, version)| is_known(name) || was_seen(name, version))
        };
        let tree = &self.tree;
        theirs.versions().all(is_spared)
            && are_outdated(
                named_here(theirs.tags(), &counterparts),
                &|name| tree.tags.contains_key(name) || tree.removed_tags.contains(name),
                seen.map(|seen| &seen.tags),
            )
            && are_outdated(
                named_here(theirs.named_branches(), &counterparts),
                &|name| tree.branches.contains_key(name) || tree.removed_branches.contains(name),
                seen.map(|seen| &seen.heads),
            )
    }

    /// A version is the same if its first number, message, parents and value are.
    pub(super) fn counterparts(&self, theirs: &Self) -> Counterparts {
        let mut unpaired = BTreeSet::new();
        unpaired.extend(self.versions().map(|version| (first_number(self, version), version)));
        let mut counterparts = Counterparts::new();
        for version in theirs.versions() {
            let namesakes = |version| {
                let number = first_number(theirs, version);
                unpaired.range((number, Version(0))..=(number, NOT_HERE)).copied()
            };
            let is_same = |&(_, ours): &(Version, Version)| {
                let is_ours_too = |parent| match counterparts.get(&parent) {
                    Some(&parent) => self.tree.descends(ours, parent),
                    // It has been dropped here, unless another has its place.
                    None => !namesakes(parent).any(|(_, other)| self.parent(ours) == Some(other)),
                };
                self.message(ours) == theirs.message(version)
                    && theirs.parents(version).all(is_ours_too)
                    && is_same_value(&self[ours], &self.rebuilt(theirs, version, &counterparts))
            };
            if let Some(entry) = namesakes(version).find(is_same) {
                unpaired.remove(&entry);
                counterparts.insert(version, entry.1);
            }
        }
        counterparts
    }

    /// The value of their version. If it is an edit of one that is here, it shares that one's storage.
    pub(super) fn rebuilt(
        &self,
        theirs: &Self,
        version: Version,
        counterparts: &Counterparts,
    ) -> G {
        let new = &theirs[version];
        let on_our_copy = |source| {
            let (old, ours) = (&theirs[source], &self[*counterparts.get(&source)?]);
            let delta =
                stored_outline(old, new).filled(new.graph()).map(Clone::clone, Clone::clone);
            let keys = node_delta(old.key_graph(), new.key_graph());
            let keys = keys.map(|delta| Box::new(delta.map(Clone::clone, |()| ())));
            let current = edited(&KeyLabels::of(ours).current, keys).ok()?;
            from_parts(
                ours,
                delta.applied(ours.graph()).ok()?,
                KeyLabels { current, ..KeyLabels::of(new) },
            )
            .ok()
        };
        let source = theirs.source(version, theirs.parent(version), new);
        source.and_then(on_our_copy).unwrap_or_else(|| new.clone())
    }
}

pub(super) fn first_number<G>(history: &History<G>, version: Version) -> Version {
    history.tree.records[&version].born_as.unwrap_or(version)
}

/// Whether the two may have been read from the same bytes.
fn is_same_value<G>(a: &G, b: &G) -> bool
where
    G: Versioned<NodeLabel: Serialize, EdgeLabel: Serialize, Id: Serialize>,
{
    fn is_twin<T: PartialEq + Serialize>(a: &T, b: &T) -> bool {
        is_stored_alike(a, b) || (a == b && is_alike_in_any_order(a, b))
    }
    Outline::between([a.graph(), b.graph()], &is_twin, &is_twin).size() == 0
        && node_delta(a.key_graph(), b.key_graph()).is_none()
}

/// Their versions that are not here although a descendant is.
pub(super) fn dropped_here<G>(
    theirs: &History<G>,
    counterparts: &Counterparts,
) -> BTreeSet<Version> {
    let mut dropped = BTreeSet::new();
    for version in theirs.versions().rev() {
        if counterparts.contains_key(&version) || dropped.contains(&version) {
            dropped.extend(theirs.parents(version).filter(|v| !counterparts.contains_key(v)));
        }
    }
    dropped
}

pub(super) fn named_here<'n>(
    theirs: impl Iterator<Item = (&'n str, Version)>,
    counterparts: &Counterparts,
) -> Names {
    let here = |version| *counterparts.get(&version).unwrap_or(&NOT_HERE);
    theirs.map(|(name, version)| (name.to_owned(), here(version))).collect()
}
