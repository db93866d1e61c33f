//! A history that writes each step to a file as it happens.

mod binding;
mod deferred;
mod locked_file;
#[cfg(test)]
mod power_cuts;
mod store;
mod tables;

use std::fmt::{self, Debug};
use std::num::NonZeroUsize;
use std::ops::Deref;
use std::path::Path;

use binding::Binding;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::HistoryFileError;
use crate::kind::Kind;
use crate::version::edits::Versioned;
use crate::version::history::tree::Tree;
use crate::version::history::{History, HistoryError, Revision, Version};
use crate::version::merge::{MergeError, merge};

/// A step that a [`DurableHistory`] did not take.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StepError<E> {
    /// A [`History`] would have refused it too.
    #[error("{0}")]
    Refused(E),
    /// It could not be written.
    #[error(transparent)]
    File(#[from] HistoryFileError),
}

/// A [`History`] that is bound to a file. With the feature `durable`.
///
/// A step is on the disk when it returns, and costs its change, whatever the size of the graph. After
/// a crash the file opens at the last step that returned, or at the one that was under way. A step
/// that fails leaves the history as it was, and may be tried again.
///
/// It derefs to its `History` for all that only reads, `save` included. While it lives, nothing else
/// can open the file.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::DurableHistory;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("plan.history");
/// let mut history = DurableHistory::open_or_create(&path, || graph! { 1, 2 })?;
/// history.transaction("link", |g| g.insert_edge(1, 2, ()))?;
/// drop(history);
///
/// let mut history = DurableHistory::<Graph<(), ()>>::open(&path)?;
/// assert_eq!(history.current(), &graph! { 1 --> 2 });
/// assert_eq!(history.undo()?, Some(&graph! { 1, 2 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DurableHistory<G>(Binding<G>);

impl<G> Deref for DurableHistory<G> {
    type Target = History<G>;

    fn deref(&self) -> &History<G> {
        &self.0.history
    }
}

impl<G: Debug> Debug for DurableHistory<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DurableHistory").field(&self.0.store.path).field(&self.0.history).finish()
    }
}

/// # The file
impl<G> DurableHistory<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// Binds `history` to a new file.
    ///
    /// # Errors
    ///
    /// As for [`History::to_bytes`], or the file exists or cannot be written. If another program
    /// creates it meanwhile, the error is [`InUse`](HistoryFileError::InUse).
    pub fn create(path: impl AsRef<Path>, history: History<G>) -> Result<Self, HistoryFileError> {
        let (path, failed) = (path.as_ref(), HistoryFileError::at(path.as_ref()));
        if path.try_exists().map_err(&failed)? {
            return Err(failed(std::io::ErrorKind::AlreadyExists.into()));
        }
        Binding::create(path, history).map(Self)
    }

    /// Opens a file, and checks all of it. Nothing is written to it before the first step. A read-only
    /// file opens too, in any number of programs, and then each step fails.
    ///
    /// # Errors
    ///
    /// The file is absent, in use, damaged, in a newer format, or holds another type of graph. Or
    /// this type would lose a part of a label, such as a field that it lacks.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, HistoryFileError> {
        Binding::open(locked_file::open(path.as_ref())?).map(Self)
    }

    /// Opens a file, or if there is none, creates it with the one version `first()`.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open) or [`create`](Self::create).
    pub fn open_or_create(
        path: impl AsRef<Path>,
        first: impl FnOnce() -> G,
    ) -> Result<Self, HistoryFileError> {
        if path.as_ref().exists() {
            Self::open(path)
        } else {
            Binding::create(path.as_ref(), History::new(first())).map(Self)
        }
    }

    /// Creates a file at `path` with all that [`History::save`] wrote to `saved`, in any release. That
    /// file stays as it is.
    ///
    /// # Errors
    ///
    /// As for [`History::load`] or [`create`](Self::create).
    pub fn import(
        saved: impl AsRef<Path>,
        path: impl AsRef<Path>,
    ) -> Result<Self, HistoryFileError> {
        Self::create(path, History::load(saved)?)
    }

    /// Migrates the file to new labels, as [`History::map_labels`] gives them, in one step.
    ///
    /// # Errors
    ///
    /// A version does not fit the new type, or the file cannot be written.
    pub fn map_labels<H>(
        self,
        node: impl FnMut(&G::NodeLabel) -> H::NodeLabel,
        edge: impl FnMut(&G::EdgeLabel) -> H::EdgeLabel,
    ) -> Result<DurableHistory<H>, StepError<HistoryError>>
    where
        H: Versioned<Id = G::Id, Kind: Kind<Direction = <G::Kind as Kind>::Direction>>,
        H: Serialize + DeserializeOwned,
        H::NodeLabel: Serialize + DeserializeOwned,
        H::EdgeLabel: Serialize + DeserializeOwned,
    {
        let mapped = self.0.history.map_labels(node, edge).map_err(StepError::Refused)?;
        Ok(DurableHistory(Binding::replace(self.0.store, mapped)?))
    }

    /// Rewrites the file without what only dropped versions held, and shrinks it. That also happens by
    /// itself, once a quarter of the content is such waste.
    ///
    /// # Errors
    ///
    /// The file cannot be written.
    pub fn compact(&mut self) -> Result<(), HistoryFileError> {
        self.0.rewrite(self.tree.clone(), None)
    }
}

/// # Steps
///
/// Each is that of [`History`]. It also fails if the file cannot be written or is no longer at its
/// path, or if a new label [would not read back](History::to_bytes).
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<G> DurableHistory<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// As [`History::commit`].
    pub fn commit(
        &mut self,
        message: impl Into<String>,
        value: G,
    ) -> Result<Version, HistoryFileError> {
        self.pruned_step(Some(value), |tree| tree.commit(message.into(), None))
    }

    /// As [`History::edit`].
    pub fn edit<T>(
        &mut self,
        message: impl Into<String>,
        edit: impl FnOnce(&mut G) -> T,
    ) -> Result<T, HistoryFileError> {
        let mut value = self.current().clone();
        let outcome = edit(&mut value);
        self.commit(message, value).map(|_| outcome)
    }

    /// As [`History::transaction`].
    pub fn transaction<T, Error>(
        &mut self,
        message: impl Into<String>,
        edit: impl FnOnce(&mut G) -> Result<T, Error>,
    ) -> Result<T, StepError<Error>> {
        let mut value = self.current().clone();
        let outcome = edit(&mut value).map_err(StepError::Refused)?;
        Ok(self.commit(message, value).map(|_| outcome)?)
    }

    /// As [`History::commit_merge`].
    pub fn commit_merge(
        &mut self,
        message: impl Into<String>,
        value: G,
        theirs: impl Revision,
    ) -> Result<Version, StepError<HistoryError>> {
        let theirs = theirs.resolve(&self.tree).map_err(StepError::Refused)?;
        Ok(self.pruned_step(Some(value), |tree| tree.commit(message.into(), Some(theirs)))?)
    }

    /// As [`History::merge`].
    pub fn merge(
        &mut self,
        message: impl Into<String>,
        theirs: impl Revision,
    ) -> Result<Version, StepError<MergeError<G::NodeLabel, G::EdgeLabel, G::Id>>> {
        self.merge_with(message, theirs, merge)
    }

    /// As [`History::merge_with`].
    pub fn merge_with<Error: From<HistoryError>>(
        &mut self,
        message: impl Into<String>,
        theirs: impl Revision,
        three_way: impl FnMut(&G, &G, &G) -> Result<G, Error>,
    ) -> Result<Version, StepError<Error>> {
        let theirs =
            theirs.resolve(&self.tree).map_err(|cause| StepError::Refused(cause.into()))?;
        let Some(value) = self.merged(theirs, three_way).map_err(StepError::Refused)? else {
            return Ok(self.head());
        };
        Ok(self.pruned_step(Some(value), |tree| tree.commit(message.into(), Some(theirs)))?)
    }

    /// As [`History::undo`].
    pub fn undo(&mut self) -> Result<Option<&G>, HistoryFileError> {
        let mut tree = self.tree.clone();
        tree.undo().map(|_| self.go(tree)).transpose()
    }

    /// As [`History::redo`].
    pub fn redo(&mut self) -> Result<Option<&G>, HistoryFileError> {
        let mut tree = self.tree.clone();
        tree.redo().map(|_| self.go(tree)).transpose()
    }

    /// As [`History::checkout`].
    pub fn checkout(&mut self, version: Version) -> Result<&G, StepError<HistoryError>> {
        let mut tree = self.tree.clone();
        tree.checkout(version).map_err(StepError::Refused)?;
        Ok(self.go(tree)?)
    }

    /// As [`History::checkout_tag`].
    pub fn checkout_tag(&mut self, name: &str) -> Result<&G, StepError<HistoryError>> {
        self.checkout(self.tree.tagged(name).map_err(StepError::Refused)?)
    }

    /// As [`History::tag`].
    pub fn tag(&mut self, name: impl Into<String>) -> Result<Option<Version>, HistoryFileError> {
        self.pruned_step(None, |tree| tree.tags.insert(name.into(), tree.head))
    }

    /// As [`History::remove_tag`].
    pub fn remove_tag(&mut self, name: &str) -> Result<Option<Version>, HistoryFileError> {
        self.pruned_step(None, |tree| tree.remove_tag(name))
    }

    /// As [`History::create_branch`].
    pub fn create_branch(
        &mut self,
        name: impl Into<String>,
    ) -> Result<(), StepError<HistoryError>> {
        let mut tree = self.tree.clone();
        tree.create_branch(name.into()).map_err(StepError::Refused)?;
        Ok(self.0.step(tree, None)?)
    }

    /// As [`History::switch`].
    pub fn switch(&mut self, name: &str) -> Result<&G, StepError<HistoryError>> {
        let mut tree = self.tree.clone();
        tree.switch(name).map_err(StepError::Refused)?;
        Ok(self.go(tree)?)
    }

    /// As [`History::remove_branch`].
    pub fn remove_branch(&mut self, name: &str) -> Result<Option<Version>, HistoryFileError> {
        self.pruned_step(None, |tree| tree.remove_branch(name))
    }

    /// As [`History::set_limit`]. If that drops a version, it also [compacts](Self::compact) the file.
    pub fn set_limit(&mut self, limit: Option<NonZeroUsize>) -> Result<(), HistoryFileError> {
        let mut tree = Tree { limit, ..self.tree.clone() };
        if tree.prune().is_empty() { self.0.step(tree, None) } else { self.0.rewrite(tree, None) }
    }

    fn go(&mut self, tree: Tree) -> Result<&G, HistoryFileError> {
        self.0.step(tree, None).map(|()| self.current())
    }

    fn pruned_step<T>(
        &mut self,
        value: Option<G>,
        change: impl FnOnce(&mut Tree) -> T,
    ) -> Result<T, HistoryFileError> {
        let mut tree = self.tree.clone();
        let outcome = change(&mut tree);
        tree.prune();
        self.0.step(tree, value).map(|()| outcome)
    }
}
