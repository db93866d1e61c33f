//! What can stand in the way of a merge.

use std::fmt::{self, Debug};

use crate::Node;

/// One of the two branches of a merge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The second argument.
    Ours,
    /// The third argument.
    Theirs,
}

/// Two changes that cannot both stand. See [`merge_with`](super::merge_with) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum Conflict<N, E, Id = Node> {
    /// The sides gave a node different labels.
    Relabeled { node: Id, base: N, ours: N, theirs: N },
    /// The side `by` removed a node to which the other gave `new_label`, or `new_edges` as
    /// `(from, to, label)`, or both.
    Removed { node: Id, by: Side, new_label: Option<N>, new_edges: Vec<(Id, Id, E)> },
    /// Both sides added the id, or added the key with different labels.
    AddedTwice { node: Id, ours: N, theirs: N },
    /// Each side's edges from `from` to `to` are allowed, but the kind forbids their merger.
    BreaksKind { from: Id, to: Id, ours: Vec<E>, theirs: Vec<E> },
}

impl<N, E, Id: Debug> fmt::Display for Conflict<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Relabeled { node, .. } => {
                write!(f, "the sides gave node {node:?} different labels")
            }
            Self::Removed { node, by: Side::Ours, .. } => {
                write!(f, "we removed node {node:?}, which they changed")
            }
            Self::Removed { node, by: Side::Theirs, .. } => {
                write!(f, "they removed node {node:?}, which we changed")
            }
            Self::AddedTwice { node, .. } => write!(f, "both sides added node {node:?}"),
            Self::BreaksKind { from, to, .. } => {
                write!(f, "the kind forbids both sides' edges from node {from:?} to node {to:?}")
            }
        }
    }
}

/// How to settle a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resolution<N> {
    /// That side's label, removal or edges stand. Where one side removed the node or both added it,
    /// what the other side did to the node's edges is dropped too.
    Take(Side),
    /// The node stays, with this label. If both sides added it, it gets the edges of both. This does
    /// not settle [`Conflict::BreaksKind`].
    Label(N),
}

/// A merge that has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MergeError<N, E, Id = Node> {
    /// Every conflict that is not settled: those of nodes by id, and then those of edges.
    Conflicts(Vec<Conflict<N, E, Id>>),
}

impl<N, E, Id> MergeError<N, E, Id> {
    /// The conflicts.
    #[must_use]
    pub fn conflicts(&self) -> &[Conflict<N, E, Id>] {
        let Self::Conflicts(conflicts) = self;
        conflicts
    }
}

impl<N, E, Id: Debug> fmt::Display for MergeError<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the merge has conflicts")?;
        self.conflicts().iter().take(5).try_for_each(|conflict| write!(f, "; {conflict}"))?;
        match self.conflicts().len().saturating_sub(5) {
            0 => Ok(()),
            more => write!(f, "; and {more} more"),
        }
    }
}

impl<N: Debug, E: Debug, Id: Debug> std::error::Error for MergeError<N, E, Id> {}
