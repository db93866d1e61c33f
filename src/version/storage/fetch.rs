//! Taking in the work that another program has saved to a history's file.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::counterparts::{Counterparts, NOT_HERE, Tags, dropped_here, first_number, tags_here};
use super::error::HistoryFileError;
use crate::common::replace_file::behind_links;
use crate::version::edits::Versioned;
use crate::version::history::seen::Sight;
use crate::version::history::tree::Record;
use crate::version::history::{History, Version};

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
    /// If the limit of either history has dropped the version at which the two parted, their versions
    /// are added without a parent, and a merge [finds no base](crate::version::HistoryError::LostBase).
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
