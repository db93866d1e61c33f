//! Merging a branch into the current version, and recording it.

use std::collections::BTreeMap;

use super::{History, HistoryError, Revision, Version};
use crate::recursion::deep;
use crate::version::edits::Versioned;
use crate::version::merge::{MergeError, merge};

/// # Merging
///
/// A merge has two parents, so the next merge of the same branch starts where this one ended.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::History;
///
/// let mut h = History::new(graph! { 1 --> 2 });
/// let theirs = h.commit("add", graph! { 1 --> 2, 2 --> 3 });
/// h.undo();
/// h.commit("cut", graph! { 1, 2 });
/// let merged = h.merge("take theirs", theirs)?;
/// assert_eq!(h.current(), &graph! { 1, 2, 3; 2 --> 3 });
/// assert_eq!(h.merge("again", theirs)?, merged);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<G: Versioned> History<G> {
    /// Merges `theirs`, a version or the name of a branch, into the current version by [`merge`], and
    /// commits the result with both as parents. If the current version already descends from `theirs`,
    /// nothing changes. Returns the version that is then current.
    ///
    /// If there are several [`common_ancestors`](Self::common_ancestors), the base is their merge.
    ///
    /// # Errors
    ///
    /// The conflicts, or [`MergeError::History`] if the version or a base is lacking. The history is
    /// then as it was.
    pub fn merge(
        &mut self,
        message: impl Into<String>,
        theirs: impl Revision,
    ) -> Result<Version, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
        self.merge_with(message, theirs, merge)
    }

    /// As [`merge`](Self::merge), by `three_way(base, ours, theirs)`, which may call
    /// [`merge_with`](crate::version::merge_with) or [`merge_by`](crate::version::merge_by). If there
    /// are several bases, it is first called to merge those.
    ///
    /// # Errors
    ///
    /// Whatever `three_way` returns, or the version or a base is lacking. If `three_way` fails on the
    /// bases, the error is [`HistoryError::ConflictingBases`].
    pub fn merge_with<Error: From<HistoryError>>(
        &mut self,
        message: impl Into<String>,
        theirs: impl Revision,
        three_way: impl FnMut(&G, &G, &G) -> Result<G, Error>,
    ) -> Result<Version, Error> {
        let theirs = theirs.resolve(&self.tree)?;
        match self.merged(theirs, three_way)? {
            Some(value) => Ok(self.commit_merge(message, value, theirs)?),
            None => Ok(self.head()),
        }
    }

    /// The value to commit, unless there is nothing to merge.
    pub(in crate::version) fn merged<Error: From<HistoryError>>(
        &self,
        theirs: Version,
        mut three_way: impl FnMut(&G, &G, &G) -> Result<G, Error>,
    ) -> Result<Option<G>, Error> {
        if self.tree.descends(self.head(), theirs) {
            return Ok(None);
        }
        let mut merge_bases = |base: &G, ours: &G, theirs: &G| three_way(base, ours, theirs).ok();
        let base = self.base(&[self.head()], theirs, &mut merge_bases, &mut BTreeMap::new())?;
        three_way(&base, self.current(), &self[theirs]).map(Some)
    }

    /// The merge of the best common ancestors. Any one of them alone lacks what the others changed,
    /// and would so bring back what a side has since undone.
    fn base(
        &self,
        ours: &[Version],
        theirs: Version,
        three_way: &mut dyn FnMut(&G, &G, &G) -> Option<G>,
        known: &mut BTreeMap<Vec<Version>, G>,
    ) -> Result<G, HistoryError> {
        let bases = self.tree.bases(ours, theirs);
        if let Some(value) = known.get(&bases) {
            return Ok(value.clone());
        }
        let mut value =
            self[*bases.first().ok_or(HistoryError::LostBase(ours[0], theirs))?].clone();
        for (done, &next) in bases.iter().enumerate().skip(1) {
            let below = deep(|| self.base(&bases[..done], next, three_way, known))?;
            value = three_way(&below, &value, &self[next])
                .ok_or_else(|| HistoryError::ConflictingBases(bases.clone()))?;
        }
        known.insert(bases, value.clone());
        Ok(value)
    }
}
