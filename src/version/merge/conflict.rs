//! What can stand in the way of a merge.

use std::fmt::{self, Debug};

use crate::Node;
use crate::common::sameness::is_incomparable;
use crate::version::history::tree::HistoryError;

/// One of the two branches of a merge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The second argument.
    Ours,
    /// The third argument.
    Theirs,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Ours, Self::Theirs];

    pub(super) fn other(self) -> Self {
        if self == Self::Ours { Self::Theirs } else { Self::Ours }
    }
}

/// Two changes that cannot both stand. See [`merge_with`](crate::version::merge_with) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum Conflict<N, E, Id = Node> {
    /// The sides gave a node different labels, or may have: a label does not equal itself.
    Relabeled { node: Id, base: N, ours: N, theirs: N },
    /// The side `by` removed a node to which the other gave `new_label`, or `new_edges` as
    /// `(from, to, label)`, or a new key, which is then `node`.
    Removed { node: Id, by: Side, new_label: Option<N>, new_edges: Vec<(Id, Id, E)> },
    /// Both sides added the id, or added the key with different labels. Or they gave the key to
    /// different nodes, of which one or both were renamed.
    AddedTwice { node: Id, ours: N, theirs: N },
    /// Each side's edges from `from` to `to` are allowed, but the kind forbids their merger.
    BreaksKind { from: Id, to: Id, ours: Vec<E>, theirs: Vec<E> },
    /// The sides did different things to what may be one edge. The lists have the labels from `from`
    /// to `to` that are not in all three graphs, or in [`merge_by`](crate::version::merge_by) those
    /// with the edge's key. So as a rule each has one label or none.
    EdgeChanged { from: Id, to: Id, base: Vec<E>, ours: Vec<E>, theirs: Vec<E> },
    /// The sides gave a node different keys.
    Renamed { node: Id, ours: Id, theirs: Id },
    /// One side changed a node of the base, and it is not clear which node that is on the side `by`.
    /// Any resolution lets the merge go on, with the node that has the same key there, if any.
    Untraced { node: Id, by: Side },
    /// In an [`Acyclic`](crate::acyclic::Acyclic) graph, the two sides' edges close a cycle. Each node
    /// has an edge to the next, and the last, by their change, to the first.
    Cycle { nodes: Vec<Id> },
}

impl<N: PartialEq, E: PartialEq, Id> Conflict<N, E, Id> {
    /// Whether it may only be that a label of the base cannot be recognised.
    fn is_doubtful(&self) -> bool {
        match self {
            Self::Relabeled { base, .. } => is_incomparable(base),
            Self::Removed { new_label, new_edges, .. } => {
                new_label.iter().any(is_incomparable)
                    || new_edges.iter().any(|edge| is_incomparable(&edge.2))
            }
            Self::EdgeChanged { base, .. } => base.iter().any(is_incomparable),
            _ => false,
        }
    }
}

impl<N: PartialEq, E: PartialEq, Id: Debug> fmt::Display for Conflict<N, E, Id> {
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
            Self::EdgeChanged { from, to, .. } => {
                write!(f, "both sides changed an edge from node {from:?} to node {to:?}")
            }
            Self::Renamed { node, ours, theirs } => {
                write!(f, "we renamed node {node:?} to {ours:?}, and they to {theirs:?}")
            }
            Self::Untraced { node, by: Side::Ours } => {
                write!(f, "we may have renamed or replaced node {node:?}, which they changed")
            }
            Self::Untraced { node, by: Side::Theirs } => {
                write!(f, "they may have renamed or replaced node {node:?}, which we changed")
            }
            Self::Cycle { nodes } => {
                write!(f, "the two sides' edges close a cycle through the nodes {nodes:?}")
            }
        }?;
        if self.is_doubtful() {
            f.write_str(", as far as can be told of a label that does not equal itself")?;
        }
        Ok(())
    }
}

/// How to settle a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resolution<N> {
    /// That side's label, key, removal or edges stand. Where one side removed the node or both added it,
    /// what the other side did to the node's edges is dropped too. Of two nodes that claim a key, the
    /// other gets the key that it has on this side, or goes. Of a cycle, edges that this side lacks
    /// are dropped.
    Take(Side),
    /// The node stays, with this label. If both sides added it, it gets the edges of both. This settles
    /// no conflict of edges or keys.
    Label(N),
}

/// A merge that has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MergeError<N, E, Id = Node> {
    /// Every conflict that is not settled: those of keys and nodes, and then those of edges.
    Conflicts(Vec<Conflict<N, E, Id>>),
    /// The history lacks the version to merge, or a base for it.
    History(HistoryError),
}

impl<N, E, Id> From<HistoryError> for MergeError<N, E, Id> {
    fn from(error: HistoryError) -> Self {
        Self::History(error)
    }
}

impl<N, E, Id> MergeError<N, E, Id> {
    /// The conflicts.
    #[must_use]
    pub fn conflicts(&self) -> &[Conflict<N, E, Id>] {
        if let Self::Conflicts(conflicts) = self { conflicts } else { &[] }
    }
}

impl<N: PartialEq, E: PartialEq, Id: Debug> fmt::Display for MergeError<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::History(cause) = self {
            return fmt::Display::fmt(cause, f);
        }
        f.write_str("the merge has conflicts")?;
        self.conflicts().iter().take(5).try_for_each(|conflict| write!(f, "; {conflict}"))?;
        match self.conflicts().len().saturating_sub(5) {
            0 => Ok(()),
            more => write!(f, "; and {more} more"),
        }
    }
}

impl<N: Debug + PartialEq, E: Debug + PartialEq, Id: Debug> std::error::Error
    for MergeError<N, E, Id>
{
}
