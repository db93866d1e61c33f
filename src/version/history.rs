//! A tree of versions, with undo, redo and tags.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;
use std::fmt;
use std::num::NonZeroUsize;

/// Names a version in a [`History`]. Later versions are greater, and no number is used twice.
/// See there for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Version(pub u64);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A request for a version that a [`History`] does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HistoryError {
    /// The version never existed, or the limit has dropped it.
    #[error("the history has no version {0}")]
    MissingVersion(Version),
    /// No version has this tag.
    #[error("the history has no tag {0:?}")]
    MissingTag(String),
}

/// The versions of a graph, or of any value that is cheap to clone, as a tree with a current one.
///
/// Committing after an undo starts a branch, and loses nothing. Each operation takes O(log v) for v
/// versions unless it lists them, and a version holds only what it does not share with the others.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::History;
///
/// let mut history = History::new(graph! { 1, 2 });
/// history.transaction("link", |g| g.insert_edge(1, 2, ()))?;
/// history.tag("linked");
/// assert_eq!(history.undo(), Some(&graph! { 1, 2 }));
/// history.commit("link back", graph! { 2 --> 1 });
/// assert_eq!(history.branches().count(), 2);
/// assert_eq!(history.checkout_tag("linked")?, &graph! { 1 --> 2 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct History<G> {
    /// Boxed, since a map that is filled in order stays half empty.
    pub(super) entries: BTreeMap<Version, Box<Entry<G>>>,
    /// `(parent, child)`.
    pub(super) lineage: BTreeSet<(Version, Version)>,
    pub(super) tags: BTreeMap<String, Version>,
    pub(super) head: Version,
    pub(super) next: Version,
    pub(super) limit: Option<NonZeroUsize>,
}

#[derive(Clone, Debug)]
pub(super) struct Entry<G> {
    pub value: G,
    pub message: Box<str>,
    pub parent: Option<Version>,
    /// The child that was last left by an undo, or made.
    pub redo: Option<Version>,
}

impl<G> History<G> {
    /// The history of one version, with the number 0 and an empty message.
    #[must_use]
    pub fn new(first: G) -> Self {
        let entry = Box::new(Entry { value: first, message: "".into(), parent: None, redo: None });
        let (lineage, tags) = Default::default();
        Self {
            entries: [(Version(0), entry)].into(),
            lineage,
            tags,
            head: Version(0),
            next: Version(1),
            limit: None,
        }
    }

    /// The value of the current version.
    #[must_use]
    pub fn current(&self) -> &G {
        &self.entries[&self.head].value
    }

    /// The current version.
    #[must_use]
    pub fn head(&self) -> Version {
        self.head
    }

    /// Makes `value` the current version, as a child of the one that was.
    pub fn commit(&mut self, message: impl Into<String>, value: G) -> Version {
        let (parent, version) = (self.head, self.next);
        self.entries.insert(
            version,
            Box::new(Entry {
                value,
                message: message.into().into(),
                parent: Some(parent),
                redo: None,
            }),
        );
        self.lineage.insert((parent, version));
        self.set_redo(parent, Some(version));
        (self.head, self.next) = (version, Version(version.0 + 1));
        self.trim();
        version
    }

    /// Runs `edit` on a clone of the current value, and commits the result whatever `edit` returns.
    /// For an edit that may fail, use [`transaction`](Self::transaction).
    pub fn edit<T>(&mut self, message: impl Into<String>, edit: impl FnOnce(&mut G) -> T) -> T
    where
        G: Clone,
    {
        let Ok(outcome) = self.transaction(message, |value| Ok::<_, Infallible>(edit(value)));
        outcome
    }

    /// Runs `edit` on a clone of the current value, and commits the result only if it returns `Ok`.
    ///
    /// # Errors
    ///
    /// Whatever `edit` returns; the history is then as it was.
    pub fn transaction<T, Error>(
        &mut self,
        message: impl Into<String>,
        edit: impl FnOnce(&mut G) -> Result<T, Error>,
    ) -> Result<T, Error>
    where
        G: Clone,
    {
        let mut value = self.current().clone();
        let outcome = edit(&mut value)?;
        self.commit(message, value);
        Ok(outcome)
    }

    /// Goes to the parent of the current version, if it has one.
    pub fn undo(&mut self) -> Option<&G> {
        let parent = self.parent(self.head)?;
        self.set_redo(parent, Some(self.head));
        self.checkout(parent).ok()
    }

    /// Goes to the child that was last undone or made, if there is one.
    pub fn redo(&mut self) -> Option<&G> {
        let child =
            self.entries[&self.head].redo.or_else(|| self.children(self.head).next_back())?;
        self.checkout(child).ok()
    }

    /// Goes to any version.
    ///
    /// # Errors
    ///
    /// There is no such version.
    pub fn checkout(&mut self, version: Version) -> Result<&G, HistoryError> {
        let entry = self.entries.get(&version).ok_or(HistoryError::MissingVersion(version))?;
        self.head = version;
        Ok(&entry.value)
    }

    /// Goes to the version with this tag.
    ///
    /// # Errors
    ///
    /// There is no such tag.
    pub fn checkout_tag(&mut self, name: &str) -> Result<&G, HistoryError> {
        self.checkout(self.tagged(name).ok_or_else(|| HistoryError::MissingTag(name.into()))?)
    }

    /// Gives the current version a name, and returns the version that had it before.
    pub fn tag(&mut self, name: impl Into<String>) -> Option<Version> {
        let previous = self.tags.insert(name.into(), self.head);
        self.trim();
        previous
    }

    /// Removes a tag, and returns the version that had it.
    pub fn remove_tag(&mut self, name: &str) -> Option<Version> {
        let previous = self.tags.remove(name);
        self.trim();
        previous
    }

    /// The version with this tag.
    #[must_use]
    pub fn tagged(&self, name: &str) -> Option<Version> {
        self.tags.get(name).copied()
    }

    /// The tags, by name.
    #[must_use]
    pub fn tags(&self) -> impl ExactSizeIterator<Item = (&str, Version)> {
        self.tags.iter().map(|(name, version)| (name.as_str(), *version))
    }

    /// The value of any version.
    #[must_use]
    pub fn get(&self, version: Version) -> Option<&G> {
        Some(&self.entries.get(&version)?.value)
    }

    /// The message with which a version was committed.
    #[must_use]
    pub fn message(&self, version: Version) -> Option<&str> {
        Some(&self.entries.get(&version)?.message)
    }

    /// The version on which this one was committed, or its nearest ancestor that is still kept.
    #[must_use]
    pub fn parent(&self, version: Version) -> Option<Version> {
        self.entries.get(&version)?.parent
    }

    /// The versions whose parent this is, oldest first.
    #[must_use]
    pub fn children(&self, version: Version) -> impl DoubleEndedIterator<Item = Version> {
        self.lineage.range((version, version)..=(version, Version(u64::MAX))).map(|link| link.1)
    }

    /// All versions, oldest first.
    #[must_use]
    pub fn versions(&self) -> impl DoubleEndedIterator<Item = Version> + ExactSizeIterator {
        self.entries.keys().copied()
    }

    /// The tip of each branch: the versions without children, oldest first.
    #[must_use]
    pub fn branches(&self) -> impl DoubleEndedIterator<Item = Version> {
        self.versions().filter(|&version| self.children(version).next().is_none())
    }

    /// The latest version from which both descend, as a base for [`merge`](super::merge). Costs the
    /// versions in between.
    ///
    /// A version has one parent, so a merge leaves no trace here. To merge the same branch again,
    /// take as the base its version that you merged last.
    #[must_use]
    pub fn common_ancestor(&self, mut a: Version, mut b: Version) -> Option<Version> {
        while a != b {
            (a, b) = (a.min(b), self.parent(a.max(b))?);
        }
        self.entries.contains_key(&a).then_some(a)
    }

    /// Keeps at most `limit` versions from now on, by dropping the oldest and freeing what only they
    /// hold. The current version and tagged ones are never dropped, even if they exceed the limit.
    /// Nor is the current one's parent, unless the limit is 1, so that a commit can be undone. An
    /// undo passes over dropped versions. Each drop also costs the number of tags.
    pub fn set_limit(&mut self, limit: Option<NonZeroUsize>) {
        self.limit = limit;
        self.trim();
    }

    fn set_redo(&mut self, version: Version, redo: Option<Version>) {
        self.entries.entry(version).and_modify(|entry| entry.redo = redo);
    }

    fn trim(&mut self) {
        let excess = self.limit.map_or(0, |limit| self.entries.len().saturating_sub(limit.get()));
        if excess > 0 {
            let parent = self.parent(self.head).filter(|_| self.limit != Some(NonZeroUsize::MIN));
            let kept: BTreeSet<_> =
                self.tags.values().copied().chain([self.head]).chain(parent).collect();
            let oldest: Vec<_> =
                self.versions().filter(|version| !kept.contains(version)).take(excess).collect();
            oldest.into_iter().for_each(|version| self.splice_out(version));
        }
    }

    fn splice_out(&mut self, version: Version) {
        let Some(Entry { parent, redo, .. }) = self.entries.remove(&version).map(|entry| *entry)
        else {
            return;
        };
        for child in self.children(version).collect::<Vec<_>>() {
            self.lineage.remove(&(version, child));
            self.lineage.extend(parent.map(|parent| (parent, child)));
            self.entries.entry(child).and_modify(|entry| entry.parent = parent);
        }
        if let Some(parent) = parent {
            self.lineage.remove(&(parent, version));
            if self.entries[&parent].redo == Some(version) {
                self.set_redo(parent, redo);
            }
        }
    }
}

/// As [`History::get`], but panics if there is no such version.
impl<G> std::ops::Index<Version> for History<G> {
    type Output = G;

    fn index(&self, version: Version) -> &G {
        self.get(version).unwrap_or_else(|| panic!("{}", HistoryError::MissingVersion(version)))
    }
}

impl<G: Default> Default for History<G> {
    fn default() -> Self {
        Self::new(G::default())
    }
}
