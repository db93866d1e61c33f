//! A tree of versions, with undo, redo, tags, named branches and merges.

mod ancestry;
mod branches;
mod mapping;
mod merging;
mod prune;
pub(super) mod seen;
pub(super) mod tree;

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::fmt::{self, Debug};
use std::num::NonZeroUsize;
use std::sync::OnceLock;

pub use branches::Revision;
use seen::SeenFiles;
use tree::Tree;
pub use tree::{HistoryError, Version};

use super::delta::Outline;

/// The versions of a graph, or of any value that is cheap to clone, as a tree with a current one.
///
/// Committing after an undo forks the tree, and loses nothing. Each operation takes O(log v) for v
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
#[derive(Clone)]
pub struct History<G> {
    pub(super) tree: Tree,
    /// Boxed, since a map that is filled in order stays half empty.
    pub(super) values: BTreeMap<Version, Box<G>>,
    pub(super) seen: SeenFiles,
    /// A comparison that also sees the edits that `==` does not, once one is known.
    pub(super) exact_outline: OnceLock<fn(&G, &G) -> Outline>,
}

impl<G> History<G> {
    /// The history of one version, with the number 0 and an empty message.
    #[must_use]
    pub fn new(first: G) -> Self {
        // `BTreeMap::from` would compile a sort for each `G`.
        let mut values = BTreeMap::new();
        values.insert(Version(0), Box::new(first));
        Self::of(Tree::new(), values)
    }

    pub(super) fn of(tree: Tree, values: BTreeMap<Version, Box<G>>) -> Self {
        Self { tree, values, seen: SeenFiles::default(), exact_outline: OnceLock::new() }
    }

    /// The value of the current version.
    #[must_use]
    pub fn current(&self) -> &G {
        &self.values[&self.tree.head]
    }

    /// The current version.
    #[must_use]
    pub fn head(&self) -> Version {
        self.tree.head
    }

    /// Makes `value` the current version, as a child of the one that was.
    pub fn commit(&mut self, message: impl Into<String>, value: G) -> Version {
        self.add(message.into(), value, None)
    }

    /// As [`commit`](Self::commit), with `theirs` as a second parent: for a value that holds the
    /// changes of both. [`merge`](Self::merge) makes that value too.
    ///
    /// # Errors
    ///
    /// There is no such version or branch.
    pub fn commit_merge(
        &mut self,
        message: impl Into<String>,
        value: G,
        theirs: impl Revision,
    ) -> Result<Version, HistoryError> {
        theirs.resolve(&self.tree).map(|theirs| self.add(message.into(), value, Some(theirs)))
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
        self.tree.undo().map(|_| self.current())
    }

    /// Goes to the child that was last undone or made, if there is one. On a [named
    /// branch](Self#named-branches), it brings back only what was undone on that branch.
    pub fn redo(&mut self) -> Option<&G> {
        self.tree.redo().map(|_| self.current())
    }

    /// Goes to any version, and leaves the named branch that the history was on.
    ///
    /// # Errors
    ///
    /// There is no such version.
    pub fn checkout(&mut self, version: Version) -> Result<&G, HistoryError> {
        self.tree.checkout(version).map(|()| self.current())
    }

    /// As [`checkout`](Self::checkout), for the version with this tag.
    ///
    /// # Errors
    ///
    /// There is no such tag.
    pub fn checkout_tag(&mut self, name: &str) -> Result<&G, HistoryError> {
        self.checkout(self.tree.tagged(name)?)
    }

    /// Gives the current version a name, and returns the version that had it before.
    pub fn tag(&mut self, name: impl Into<String>) -> Option<Version> {
        let previous = self.tree.tags.insert(name.into(), self.tree.head);
        self.trim();
        previous
    }

    /// Removes a tag, and returns the version that had it.
    pub fn remove_tag(&mut self, name: &str) -> Option<Version> {
        let previous = self.tree.remove_tag(name);
        self.trim();
        previous
    }

    /// The version with this tag.
    #[must_use]
    pub fn tagged(&self, name: &str) -> Option<Version> {
        self.tree.tags.get(name).copied()
    }

    /// The tags, by name.
    #[must_use]
    pub fn tags(&self) -> impl ExactSizeIterator<Item = (&str, Version)> {
        self.tree.tags.iter().map(|(name, version)| (name.as_str(), *version))
    }

    /// The value of any version.
    #[must_use]
    pub fn get(&self, version: Version) -> Option<&G> {
        Some(self.values.get(&version)?)
    }

    /// The message with which a version was committed.
    #[must_use]
    pub fn message(&self, version: Version) -> Option<&str> {
        Some(&self.tree.records.get(&version)?.message)
    }

    /// The version on which this one was committed, or its nearest ancestor that is still kept.
    #[must_use]
    pub fn parent(&self, version: Version) -> Option<Version> {
        self.tree.parent(version)
    }

    /// The [`parent`](Self::parent), and then what was merged in. A dropped version hands its parents
    /// to its children, so there may be more than two.
    #[must_use]
    pub fn parents(&self, version: Version) -> impl DoubleEndedIterator<Item = Version> {
        self.tree.parents(version)
    }

    /// The versions that have this one among their parents, oldest first.
    #[must_use]
    pub fn children(&self, version: Version) -> impl DoubleEndedIterator<Item = Version> {
        self.tree.children(version)
    }

    /// All versions, oldest first.
    #[must_use]
    pub fn versions(&self) -> impl DoubleEndedIterator<Item = Version> + ExactSizeIterator {
        self.values.keys().copied()
    }

    /// The versions without children, oldest first: where each line of work ends, whether or not it is
    /// among the [`named_branches`](Self::named_branches).
    #[must_use]
    pub fn branches(&self) -> impl DoubleEndedIterator<Item = Version> {
        self.versions().filter(|&version| self.children(version).next().is_none())
    }

    /// The latest version from which both descend: the first of
    /// [`common_ancestors`](Self::common_ancestors).
    #[must_use]
    pub fn common_ancestor(&self, a: Version, b: Version) -> Option<Version> {
        self.common_ancestors(a, b).first().copied()
    }

    /// The best bases for a merge, newest first: the versions from which both descend, through any
    /// parent, and from which no other such version does. Costs the versions in between.
    ///
    /// There are several only after two branches have each merged the other. There is none if a
    /// version is missing, or [the base is lost](HistoryError::LostBase).
    #[must_use]
    pub fn common_ancestors(&self, a: Version, b: Version) -> Vec<Version> {
        self.tree.require(a).map_or_else(|_| Vec::new(), |()| self.tree.bases(&[a], b))
    }

    /// Keeps at most `limit` versions from now on, by dropping the oldest and freeing what only they
    /// hold. An undo passes over dropped versions. Each drop also costs the number of tags and branches.
    ///
    /// These are never dropped, even if they exceed the limit: the current version; tagged ones; the head
    /// of each named branch; the current one's parent, unless the limit is 1, so that a commit can be
    /// undone; and the [`common_ancestors`](Self::common_ancestors) of any two that stay.
    pub fn set_limit(&mut self, limit: Option<NonZeroUsize>) {
        self.tree.limit = limit;
        self.trim();
    }

    fn add(&mut self, message: String, value: G, merged: Option<Version>) -> Version {
        let version = self.tree.commit(message, merged);
        self.values.insert(version, Box::new(value));
        self.trim();
        version
    }

    fn trim(&mut self) {
        self.tree.prune().iter().for_each(|version| drop(self.values.remove(version)));
    }
}

/// As [`History::get`], but panics if there is no such version.
impl<G> std::ops::Index<Version> for History<G> {
    type Output = G;

    fn index(&self, version: Version) -> &G {
        self.get(version).unwrap_or_else(|| panic!("{}", HistoryError::MissingVersion(version)))
    }
}

impl<G: Debug> Debug for History<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { tree, values, .. } = self;
        f.debug_struct("History")
            .field("tree", tree)
            .field("values", values)
            .finish_non_exhaustive()
    }
}

impl<G: Default> Default for History<G> {
    fn default() -> Self {
        Self::new(G::default())
    }
}
