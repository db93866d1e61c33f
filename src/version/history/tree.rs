//! The shape of a history: how its versions descend from each other, without their values.

use std::fmt;
use std::num::NonZeroUsize;

use imbl::{OrdMap, OrdSet};

/// Names a version in a [`History`](crate::version::History). Later versions are greater, and no
/// number is used twice. See there for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Version(pub u64);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A request that the versions of a [`History`](crate::version::History) cannot meet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HistoryError {
    /// The version never existed, or the limit has dropped it.
    #[error("the history has no version {0}")]
    MissingVersion(Version),
    /// No version has this tag.
    #[error("the history has no tag {0:?}")]
    MissingTag(String),
    /// No branch has this name.
    #[error("the history has no branch {0:?}")]
    MissingBranch(String),
    /// A branch has this name already.
    #[error("the history already has a branch {0:?}")]
    DuplicateBranch(String),
    /// A limit may have dropped the base of these two, in a file of format 1 or before one was fetched.
    /// Choose a base yourself, and call `merge` and `commit_merge`.
    #[error("the version at which {0} and {1} parted may have been dropped")]
    LostBase(Version, Version),
    /// These bases are equally good, and conflict with each other.
    #[error("the merge has several bases, which conflict: versions {}", listed(.0))]
    ConflictingBases(Vec<Version>),
    /// With its new labels, a version is no graph of the new type.
    #[error("version {version} does not fit the new type: {cause}")]
    Unmappable {
        /// The first such version.
        version: Version,
        /// What is wrong, with the ids of the nodes.
        cause: String,
    },
}

fn listed(versions: &[Version]) -> String {
    Vec::from_iter(versions.iter().map(Version::to_string)).join(", ")
}

/// Persistent, so that a durable history can try a step on a clone, and write what differs.
#[derive(Clone, Debug)]
pub(in crate::version) struct Tree {
    pub records: OrdMap<Version, Record>,
    /// `(parent, child)`, for every parent.
    pub lineage: OrdSet<(Version, Version)>,
    pub tags: OrdMap<String, Version>,
    pub branches: OrdMap<String, Branch>,
    /// Its head is `head`.
    pub current_branch: Option<String>,
    /// A save need not spare these names in a file. They are not stored.
    pub removed_tags: OrdSet<String>,
    pub removed_branches: OrdSet<String>,
    pub head: Version,
    pub next: Version,
    pub limit: Option<NonZeroUsize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub(in crate::version) struct Record {
    pub message: Box<str>,
    /// Where an undo leads.
    pub parent: Option<Version>,
    /// The other parents, ascending. A merge has one, and pruning can hand it more.
    pub merged: Box<[Version]>,
    /// The child that was last left by an undo, or made.
    pub redo: Option<Version>,
    /// Whether it and a sibling that is marked too may have parted later than at their parent.
    pub fork_lost: bool,
    /// For a version that was fetched, its number in the history that committed it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub born_as: Option<Version>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub(in crate::version) struct Branch {
    pub head: Version,
    /// As far as a redo leads. It is the head, or undoing it leads there.
    pub tip: Version,
}

impl Branch {
    pub fn at(version: Version) -> Self {
        Self { head: version, tip: version }
    }
}

/// The branch for fetched work that is yet to be merged into this one.
pub(in crate::version) fn fetched_name(branch: &str) -> String {
    format!("fetched/{branch}")
}

impl Record {
    pub fn parents(&self) -> impl DoubleEndedIterator<Item = Version> {
        self.parent.into_iter().chain(self.merged.iter().copied())
    }
}

impl Tree {
    pub fn new() -> Self {
        Self {
            records: OrdMap::unit(Version(0), Record::default()),
            lineage: OrdSet::new(),
            tags: OrdMap::new(),
            branches: OrdMap::new(),
            current_branch: None,
            removed_tags: OrdSet::new(),
            removed_branches: OrdSet::new(),
            head: Version(0),
            next: Version(1),
            limit: None,
        }
    }

    pub fn require(&self, version: Version) -> Result<(), HistoryError> {
        self.records.get(&version).map(drop).ok_or(HistoryError::MissingVersion(version))
    }

    pub fn parent(&self, version: Version) -> Option<Version> {
        self.records.get(&version)?.parent
    }

    pub fn parents(&self, version: Version) -> impl DoubleEndedIterator<Item = Version> {
        self.records.get(&version).into_iter().flat_map(Record::parents)
    }

    pub fn children(&self, version: Version) -> impl DoubleEndedIterator<Item = Version> {
        self.lineage.range((version, version)..=(version, Version(u64::MAX))).map(|link| link.1)
    }

    pub fn insert(&mut self, version: Version, record: Record) {
        self.lineage.extend(record.parents().map(|parent| (parent, version)));
        self.records.insert(version, record);
    }

    pub fn remove(&mut self, version: Version) -> Record {
        let record = self.records.remove(&version).unwrap_or_default();
        record.parents().for_each(|parent| _ = self.lineage.remove(&(parent, version)));
        record
    }

    pub fn commit(&mut self, message: String, merged: Option<Version>) -> Version {
        let (parent, version) = (self.head, self.next);
        if let Some(theirs) = merged
            && let Some(name) = self.current_branch.as_deref().map(fetched_name)
            && self.branches.get(&name).is_some_and(|fetched| fetched.head == theirs)
        {
            self.remove_branch(&name);
        }
        let merged = merged.into_iter().filter(|&other| other != parent).collect();
        let record =
            Record { message: message.into(), parent: Some(parent), merged, ..Record::default() };
        self.insert(version, record);
        self.set_redo(parent, Some(version));
        (self.head, self.next) = (version, Version(version.0 + 1));
        if let Some(branch) = self.current_branch_mut() {
            *branch = Branch::at(version);
        }
        version
    }

    pub fn undo(&mut self) -> Option<Version> {
        let parent = self.parent(self.head)?;
        self.set_redo(parent, Some(self.head));
        Some(self.move_head(parent))
    }

    pub fn redo(&mut self) -> Option<Version> {
        let head = self.head;
        // On a branch, only what was undone on that branch comes back.
        if self.current_branch_mut().is_some_and(|branch| branch.tip == head) {
            return None;
        }
        let newest = || self.children(head).rfind(|&child| self.parent(child) == Some(head));
        let child = self.records[&head].redo.or_else(newest)?;
        Some(self.move_head(child))
    }

    pub fn checkout(&mut self, version: Version) -> Result<(), HistoryError> {
        self.require(version).map(|()| (self.head, self.current_branch) = (version, None))
    }

    fn move_head(&mut self, version: Version) -> Version {
        self.head = version;
        if let Some(branch) = self.current_branch_mut() {
            branch.head = version;
        }
        version
    }

    fn current_branch_mut(&mut self) -> Option<&mut Branch> {
        self.branches.get_mut(self.current_branch.as_ref()?)
    }

    /// The branches with their heads, by name.
    pub fn heads(&self) -> impl ExactSizeIterator<Item = (&str, Version)> {
        self.branches.iter().map(|(name, branch)| (name.as_str(), branch.head))
    }

    pub fn remove_tag(&mut self, name: &str) -> Option<Version> {
        self.tags.remove(name).inspect(|_| _ = self.removed_tags.insert(name.into()))
    }

    pub fn tagged(&self, name: &str) -> Result<Version, HistoryError> {
        self.tags.get(name).copied().ok_or_else(|| HistoryError::MissingTag(name.into()))
    }

    pub fn set_redo(&mut self, version: Version, redo: Option<Version>) {
        if let Some(record) = self.records.get_mut(&version) {
            record.redo = redo;
        }
    }
}
