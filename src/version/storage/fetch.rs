//! Taking in the work that another program has saved to a history's file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imbl::OrdMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::content::{edited, node_delta, stored_outline};
use super::error::HistoryFileError;
use crate::common::replace_file::behind_links;
use crate::version::history::seen::Sight;
use crate::version::history::tree::Record;
use crate::version::history::{History, Version};
use crate::version::versioned::{Keys, Versioned};

/// From a version of the file to the same one here.
type Counterparts = BTreeMap<Version, Version>;
type Tags = OrdMap<String, Version>;

/// Stands for a version of the file that has been dropped here.
const NOT_HERE: Version = Version(u64::MAX);

impl<G> History<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// Adds the versions and tags of a saved history that this one lacks, and returns the version that
    /// is current there. The new versions get new numbers, and the current one here stays. After this,
    /// [`save`](Self::save) may replace the file.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    /// use inductive_graph::version::{History, HistoryFileError};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("plan.history");
    /// let mut ours = History::new(graph! { 1 --> 2 });
    /// ours.save(&path)?;
    /// let mut theirs = History::load(&path)?;
    /// theirs.commit("go on", graph! { 1 --> 2, 2 --> 3 });
    /// theirs.save(&path)?;
    ///
    /// ours.commit("go back", graph! { 1 --> 2, 2 --> 1 });
    /// assert!(matches!(ours.save(&path), Err(HistoryFileError::Changed(_))));
    /// let their_head = ours.fetch(&path)?;
    /// ours.merge("take theirs", their_head)?;
    /// ours.save(&path)?;
    /// assert_eq!(ours.current(), &graph! { 1 --> 2, 2 --> 1, 2 --> 3 });
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load), or both have [set one tag](HistoryFileError::TagConflict). The
    /// history is then as it was.
    pub fn fetch(&mut self, path: impl AsRef<Path>) -> Result<Version, HistoryFileError> {
        let name = behind_links(path.as_ref()).map_err(HistoryFileError::at(path.as_ref()))?;
        let (theirs, seen) = (Self::load(&name)?, self.seen.at(&name));
        let old_tags = seen.as_ref().map(|seen| seen.tags.clone()).unwrap_or_default();
        let mut counterparts = self.counterparts(&theirs);
        let doubtful_forks = self.doubtful_forks(&theirs, &counterparts, seen.as_ref());
        let mut unwanted = dropped_here(&theirs, &counterparts);
        let is_new = |name: &str| old_tags.get(name).is_none_or(|&old| self.get(old).is_some());
        let new_tags = theirs.tags().filter(|(name, _)| is_new(name));
        for version in new_tags.map(|tag| tag.1).chain([theirs.head()]) {
            unwanted.remove(&version);
        }
        let mut joined = self.clone();
        for version in theirs.versions() {
            if !counterparts.contains_key(&version) && !unwanted.contains(&version) {
                joined.adopt(&theirs, version, &mut counterparts, &doubtful_forks);
            }
        }
        let their_tags = tags_here(&theirs, &counterparts);
        joined.tree.tags = merged_tags(&old_tags, &self.tree.tags, &their_tags)?;
        if let Some(mut sight) = theirs.seen.at(&name) {
            let here = |version| *counterparts.get(version).unwrap_or(&NOT_HERE);
            sight.lineage = theirs.tree.lineage.iter().map(|(a, b)| (here(a), here(b))).collect();
            sight.tags = their_tags;
            joined.seen.note(name, sight);
        }
        *self = joined;
        Ok(counterparts[&theirs.head()])
    }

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
        let is_outdated = |(name, version): (&String, &Version)| {
            let ours = self.tree.tags.get(name);
            match seen.map(|seen| seen.tags.get(name)) {
                Some(old) => {
                    old == Some(version)
                        || (ours != old && (ours >= Some(version) || *version == NOT_HERE))
                }
                None => ours.is_some(),
            }
        };
        theirs.versions().all(is_spared) && tags_here(theirs, &counterparts).iter().all(is_outdated)
    }

    /// A version is the same if its first number, message, parents and value are.
    fn counterparts(&self, theirs: &Self) -> Counterparts {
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
                    && is_stored_alike(&self[ours], &self.rebuilt(theirs, version, &counterparts))
            };
            if let Some(entry) = namesakes(version).find(is_same) {
                unpaired.remove(&entry);
                counterparts.insert(version, entry.1);
            }
        }
        counterparts
    }

    /// The common versions that may not be where the two histories parted, since a limit has dropped a
    /// later one on either side. As the base of a merge, such a version could undo work.
    fn doubtful_forks(
        &self,
        theirs: &Self,
        counterparts: &Counterparts,
        seen: Option<&Sight>,
    ) -> BTreeSet<Version> {
        let has_dropped = |history: &Self| (history.versions().len() as u64) < history.tree.next.0;
        let common = BTreeSet::from_iter(counterparts.values().copied());
        let Some(seen) = seen else {
            return if has_dropped(self) || has_dropped(theirs) { common } else { BTreeSet::new() };
        };
        let is_lost =
            |child| self.get(child).is_none() || (has_dropped(theirs) && !common.contains(&child));
        seen.lineage.iter().filter(|link| is_lost(link.1)).map(|link| link.0).collect()
    }

    /// The value of their version. If it is an edit of one that is here, it shares that one's storage.
    fn rebuilt(&self, theirs: &Self, version: Version, counterparts: &Counterparts) -> G {
        let new = &theirs[version];
        let on_our_copy = |source| {
            let (old, ours) = (&theirs[source], &self[*counterparts.get(&source)?]);
            let delta =
                stored_outline(old, new).filled(new.plain()).map(Clone::clone, Clone::clone);
            let keys = node_delta(old.key_graph(), new.key_graph());
            let keys = keys.map(|delta| Box::new(delta.map(Clone::clone, |()| ())));
            let current = edited(&Keys::of(ours).current, keys).ok()?;
            ours.with_parts(delta.applied(ours.plain()).ok()?, Keys { current, ..Keys::of(new) })
                .ok()
        };
        let source = theirs.source(version, theirs.parent(version), new);
        source.and_then(on_our_copy).unwrap_or_else(|| new.clone())
    }

    /// Adds their version.
    fn adopt(
        &mut self,
        theirs: &Self,
        version: Version,
        counterparts: &mut Counterparts,
        doubtful_forks: &BTreeSet<Version>,
    ) {
        let link = |parent| {
            counterparts.get(&parent).copied().filter(|here| !doubtful_forks.contains(here))
        };
        let record = theirs.tree.records[&version].clone();
        let merged = BTreeSet::from_iter(record.merged.iter().copied().filter_map(link));
        let (parent, merged) = (record.parent.and_then(link), merged.into_iter().collect());
        let (here, value) = (self.tree.next, self.rebuilt(theirs, version, counterparts));
        let born_as = Some(first_number(theirs, version)).filter(|&number| number != here);
        self.tree.insert(here, Record { parent, merged, redo: None, born_as, ..record });
        self.tree.next = Version(here.0 + 1);
        self.values.insert(here, Box::new(value));
        counterparts.insert(version, here);
    }
}

fn first_number<G>(history: &History<G>, version: Version) -> Version {
    history.tree.records[&version].born_as.unwrap_or(version)
}

fn is_stored_alike<G>(a: &G, b: &G) -> bool
where
    G: Versioned<NodeLabel: Serialize, EdgeLabel: Serialize, Id: Serialize>,
{
    stored_outline(a, b).is_empty() && node_delta(a.key_graph(), b.key_graph()).is_none()
}

/// Their versions that are not here although a descendant is.
fn dropped_here<G>(theirs: &History<G>, counterparts: &Counterparts) -> BTreeSet<Version> {
    let mut dropped = BTreeSet::new();
    for version in theirs.versions().rev() {
        if counterparts.contains_key(&version) || dropped.contains(&version) {
            dropped.extend(theirs.parents(version).filter(|v| !counterparts.contains_key(v)));
        }
    }
    dropped
}

fn tags_here<G>(theirs: &History<G>, counterparts: &Counterparts) -> Tags {
    let here = |version| *counterparts.get(&version).unwrap_or(&NOT_HERE);
    theirs.tags().map(|(name, version)| (name.to_owned(), here(version))).collect()
}

fn merged_tags(old: &Tags, ours: &Tags, theirs: &Tags) -> Result<Tags, HistoryFileError> {
    let mut merged = ours.clone();
    for name in old.keys().chain(theirs.keys()) {
        let [old, ours, theirs] = [old, ours, theirs].map(|tags| tags.get(name));
        match theirs {
            _ if theirs == old || theirs == ours || theirs == Some(&NOT_HERE) => {}
            Some(&version) if ours == old || ours.is_none() => {
                merged.insert(name.clone(), version);
            }
            Some(_) => return Err(HistoryFileError::TagConflict(name.clone())),
            None if ours == old => _ = merged.remove(name),
            None => {}
        }
    }
    Ok(merged)
}
