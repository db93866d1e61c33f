//! Taking in the work that another program has saved to a history's file.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::counterparts::{Counterparts, NOT_HERE, Names, dropped_here, first_number, named_here};
use super::error::HistoryFileError;
use super::fetched_names::{merge_branches, merged_tags};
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
    /// Adds the versions, tags and branches of a saved history that this one lacks, and returns the
    /// version that is current there. The new versions get new numbers, and the current one here stays.
    /// After this, [`save`](Self::save) may replace the file.
    ///
    /// A branch that has moved only in the file moves here too, unless this history is on it. Where a
    /// branch cannot move to the file's work, that work becomes the branch `fetched/NAME`, for you to merge.
    /// Merging it into `NAME` removes that name.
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
        let (old_tags, old_heads) =
            seen.as_ref().map(|seen| (seen.tags.clone(), seen.heads.clone())).unwrap_or_default();
        let mut counterparts = self.counterparts(&theirs);
        let doubtful_forks = self.doubtful_forks(&theirs, &counterparts, seen.as_ref());
        let mut unwanted = dropped_here(&theirs, &counterparts);
        let is_new =
            |old: &Names, name: &str| old.get(name).is_none_or(|&old| self.get(old).is_some());
        let new_tags = theirs.tags().filter(|(name, _)| is_new(&old_tags, name));
        let new_heads = theirs.named_branches().filter(|(name, _)| is_new(&old_heads, name));
        for version in new_tags.chain(new_heads).map(|named| named.1).chain([theirs.head()]) {
            unwanted.remove(&version);
        }
        let mut joined = self.clone();
        for version in theirs.versions() {
            if !counterparts.contains_key(&version) && !unwanted.contains(&version) {
                joined.adopt(&theirs, version, &mut counterparts, &doubtful_forks);
            }
        }
        let their_tags = named_here(theirs.tags(), &counterparts);
        let their_heads = named_here(theirs.named_branches(), &counterparts);
        joined.tree.tags = merged_tags(&old_tags, &self.tree.tags, &their_tags)?;
        merge_branches(&mut joined.tree, &old_heads, &their_heads);
        if let Some(mut sight) = theirs.seen.at(&name) {
            let here = |version| *counterparts.get(version).unwrap_or(&NOT_HERE);
            sight.lineage = theirs.tree.lineage.iter().map(|(a, b)| (here(a), here(b))).collect();
            (sight.tags, sight.heads) = (their_tags, their_heads);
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
