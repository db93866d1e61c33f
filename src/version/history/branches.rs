//! Named branches, which follow the commits that are made on them.

use super::History;
use super::tree::{Branch, HistoryError, Tree, Version};

/// What says which version to merge: a [`Version`], or the name of a branch.
#[expect(private_bounds, reason = "only a history can look one up")]
pub trait Revision: Resolve {}

impl<R: Resolve> Revision for R {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a `Version` nor the name of a branch"
)]
pub(in crate::version) trait Resolve {
    fn resolve(self, tree: &Tree) -> Result<Version, HistoryError>;
}

impl Resolve for Version {
    fn resolve(self, tree: &Tree) -> Result<Version, HistoryError> {
        tree.require(self).map(|()| self)
    }
}

impl Resolve for &str {
    fn resolve(self, tree: &Tree) -> Result<Version, HistoryError> {
        tree.branch(self).map(|branch| branch.head)
    }
}

impl Resolve for &String {
    fn resolve(self, tree: &Tree) -> Result<Version, HistoryError> {
        self.as_str().resolve(tree)
    }
}

/// # Named branches
///
/// A branch is a name for a version, its *head*. While the history is on a branch, each commit, merge, undo
/// and redo moves that head along. A tag stays where it was put. A new history is on no branch, and
/// [`checkout`](Self::checkout) leaves the one that it is on.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::History;
///
/// let mut h = History::new(graph! { 1 --> 2 });
/// h.create_branch("main")?;
/// h.create_branch("what-if")?;
/// h.transaction("link back", |g| g.insert_edge(2, 1, ()))?;
///
/// assert_eq!(h.switch("main")?, &graph! { 1 --> 2 });
/// h.merge("adopt it", "what-if")?;
/// h.remove_branch("what-if");
/// assert!(h.named_branches().eq([("main", h.head())]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<G> History<G> {
    /// Starts a branch at the current version, and switches to it.
    ///
    /// # Errors
    ///
    /// A branch has this name already.
    pub fn create_branch(&mut self, name: impl Into<String>) -> Result<(), HistoryError> {
        self.tree.create_branch(name.into())
    }

    /// Goes to the head of a branch, and onto that branch. It also costs what a redo there could bring back.
    ///
    /// # Errors
    ///
    /// There is no such branch.
    pub fn switch(&mut self, name: &str) -> Result<&G, HistoryError> {
        self.tree.switch(name).map(|()| self.current())
    }

    /// Removes a branch's name, and returns its head. Its versions stay until the limit drops them. If the
    /// history was on that branch, it is now on none.
    #[doc(alias = "delete_branch")]
    pub fn remove_branch(&mut self, name: &str) -> Option<Version> {
        let head = self.tree.remove_branch(name);
        self.trim();
        head
    }

    /// The branch that the history is on.
    #[must_use]
    pub fn current_branch(&self) -> Option<&str> {
        self.tree.current_branch.as_deref()
    }

    /// The head of a branch.
    #[must_use]
    pub fn branch_head(&self, name: &str) -> Option<Version> {
        Some(self.tree.branches.get(name)?.head)
    }

    /// The branches with their heads, by name.
    #[must_use]
    pub fn named_branches(&self) -> impl ExactSizeIterator<Item = (&str, Version)> {
        self.tree.heads()
    }
}

impl Tree {
    pub fn create_branch(&mut self, name: String) -> Result<(), HistoryError> {
        if self.branches.contains_key(&name) {
            return Err(HistoryError::DuplicateBranch(name));
        }
        self.branches.insert(name.clone(), Branch::at(self.head));
        self.current_branch = Some(name);
        Ok(())
    }

    pub fn switch(&mut self, name: &str) -> Result<(), HistoryError> {
        let Branch { head, mut tip } = self.branch(name)?;
        // Another branch may have turned the way of a redo towards its own versions.
        while let Some(parent) = self.parent(tip).filter(|_| tip > head) {
            self.set_redo(parent, Some(tip));
            tip = parent;
        }
        (self.head, self.current_branch) = (head, Some(name.into()));
        Ok(())
    }

    pub fn remove_branch(&mut self, name: &str) -> Option<Version> {
        self.current_branch.take_if(|current| current == name);
        let branch = self.branches.remove(name)?;
        self.removed_branches.insert(name.into());
        Some(branch.head)
    }

    fn branch(&self, name: &str) -> Result<Branch, HistoryError> {
        self.branches.get(name).copied().ok_or_else(|| HistoryError::MissingBranch(name.into()))
    }
}
