//! One step of a patch, and how it can fail.

use std::collections::BTreeMap;
use std::fmt::{self, Debug};

use crate::common::sameness::{is_equal, is_incomparable};
use crate::{GraphError, Node};

/// One difference between two graphs. `Id` is [`Node`], or the key of a keyed graph.
///
/// An undirected edge has `from <= to`. A node goes by the key that it has after the changes before.
/// See [`Patch`](super::Patch) for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case", deny_unknown_fields)
)]
#[expect(missing_docs, reason = "the fields are those of a node or an edge")]
pub enum Change<N, E, Id = Node> {
    /// One edge goes.
    RemoveEdge { from: Id, to: Id, label: E },
    /// A node goes. Its edges go by changes of their own.
    RemoveNode { node: Id, label: N },
    /// A node's label changes.
    Relabel { node: Id, old: N, new: N },
    /// A node comes.
    AddNode { node: Id, label: N },
    /// One edge comes.
    AddEdge { from: Id, to: Id, label: E },
    // Some formats store a variant by its number, so a new one goes last.
    /// A node gets a key that is free, and keeps its label and edges. `directed` must say whether the
    /// graph is directed, since a new key may turn round the ends of an undirected edge.
    Rename { old: Id, new: Id, directed: bool },
    /// Two nodes trade keys. It stands for renames that each need the key of the next. `a < b`.
    Swap { a: Id, b: Id, directed: bool },
}

impl<N, E, Id> Change<N, E, Id> {
    pub(super) fn inverse(self) -> Self {
        match self {
            Self::RemoveEdge { from, to, label } => Self::AddEdge { from, to, label },
            Self::RemoveNode { node, label } => Self::AddNode { node, label },
            Self::Relabel { node, old, new } => Self::Relabel { node, old: new, new: old },
            Self::AddNode { node, label } => Self::RemoveNode { node, label },
            Self::AddEdge { from, to, label } => Self::RemoveEdge { from, to, label },
            Self::Rename { old, new, directed } => Self::Rename { old: new, new: old, directed },
            swap @ Self::Swap { .. } => swap,
        }
    }

    /// Where the change stands in a patch: in this order, each change fits what came before. Only the
    /// changes of keys have another order among themselves.
    pub(super) fn rank(&self) -> (u8, &Id, &Id) {
        match self {
            Self::RemoveEdge { from, to, .. } => (0, from, to),
            Self::RemoveNode { node, .. } => (1, node, node),
            Self::Rename { old: a, new: b, .. } | Self::Swap { a, b, .. } => (2, a, b),
            Self::Relabel { node, .. } => (3, node, node),
            Self::AddNode { node, .. } => (4, node, node),
            Self::AddEdge { from, to, .. } => (5, from, to),
        }
    }

    /// Whether it has a label that does not equal itself.
    pub(super) fn is_incomparable(&self) -> bool
    where
        N: PartialEq,
        E: PartialEq,
    {
        match self {
            Self::RemoveEdge { label, .. } | Self::AddEdge { label, .. } => is_incomparable(label),
            Self::RemoveNode { label, .. } | Self::AddNode { label, .. } => is_incomparable(label),
            Self::Relabel { old, new, .. } => is_incomparable(old) || is_incomparable(new),
            Self::Rename { .. } | Self::Swap { .. } => false,
        }
    }

    /// The change from one state of a node to another, where `None` is absence. Each state has its key.
    pub(super) fn of_node(old: Option<(Id, N)>, new: Option<(Id, N)>) -> Option<Self>
    where
        N: PartialEq,
    {
        match (old, new) {
            (Some((_, old)), Some((node, new))) => {
                (!is_equal(&old, &new)).then_some(Self::Relabel { node, old, new })
            }
            (Some((node, label)), None) => Some(Self::RemoveNode { node, label }),
            (None, Some((node, label))) => Some(Self::AddNode { node, label }),
            (None, None) => None,
        }
    }

    /// The changes that give each of these keys' nodes its new key, in an order in which each fits.
    pub(super) fn of_keys(mut new_keys: BTreeMap<Id, Id>, directed: bool) -> Vec<Self>
    where
        Id: Clone + Ord,
    {
        let mut old_keys = BTreeMap::new();
        old_keys.extend(new_keys.iter().map(|(old, new)| (new.clone(), old.clone())));
        let mut changes = Vec::new();
        // Each rename frees a key, for which another may wait.
        for mut new in
            Vec::from_iter(old_keys.keys().filter(|new| !new_keys.contains_key(new)).cloned())
        {
            while let Some(old) = old_keys.remove(&new) {
                new_keys.remove(&old);
                changes.push(Self::Rename { old: old.clone(), new, directed });
                new = old;
            }
        }
        // Only rings are left. Each swap with the least key of one puts a node in its place.
        while let Some((a, mut b)) = new_keys.pop_first() {
            while let Some(next) = new_keys.remove(&b) {
                changes.push(Self::Swap { a: a.clone(), b, directed });
                b = next;
            }
        }
        changes
    }
}

impl<N: Debug, E: Debug, Id: Debug> fmt::Display for Change<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RemoveEdge { from, to, label } => {
                write!(f, "- edge ({from:?}, {to:?}): {label:?}")
            }
            Self::RemoveNode { node, label } => write!(f, "- node {node:?}: {label:?}"),
            Self::Relabel { node, old, new } => write!(f, "~ node {node:?}: {old:?} to {new:?}"),
            Self::AddNode { node, label } => write!(f, "+ node {node:?}: {label:?}"),
            Self::AddEdge { from, to, label } => write!(f, "+ edge ({from:?}, {to:?}): {label:?}"),
            Self::Rename { old, new, .. } => write!(f, "> node {old:?} is now {new:?}"),
            Self::Swap { a, b, .. } => write!(f, "> nodes {a:?} and {b:?} trade keys"),
        }
    }
}

/// A change that does not fit the graph, or the changes before it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PatchError<Id = Node> {
    /// It names an absent node, adds a present one, or breaks the graph's kind.
    #[error("the patch does not fit: {0}")]
    Refused(GraphError<Id>),
    /// It removes or relabels a node whose label is not the one it expects.
    #[error("the patch does not fit: node {0:?} has another label than it expects")]
    WrongLabel(Id),
    /// It removes a node that has an edge which it does not remove.
    #[error("the patch does not fit: node {0:?} has an edge that it does not expect")]
    UnexpectedEdge(Id),
    /// It removes an edge that is absent.
    #[error(
        "the patch does not fit: there is no edge from node {from:?} to node {to:?} with the label that it expects"
    )]
    MissingEdge {
        /// Where the edge should start.
        from: Id,
        /// Where the edge should end.
        to: Id,
    },
    /// It expects a label that does not equal itself, such as a struct with a NaN in it, on this node
    /// or on an edge from it. Such a patch fits only the version that it was taken from.
    #[error(
        "the patch cannot be checked at node {0:?}: it expects a label that does not equal itself, so it fits only the version that it was taken from"
    )]
    Incomparable(Id),
    /// It closes this cycle in an [`Acyclic`](crate::acyclic::Acyclic) graph.
    #[error("the patch does not fit: it closes a cycle through the nodes {0:?}")]
    Cycle(Vec<Id>),
}

impl PatchError {
    /// The cause, for a caller that was given no patch.
    pub(super) fn reason(&self) -> String {
        match self {
            Self::Refused(cause) => cause.to_string(),
            Self::Cycle(nodes) => format!("there is a cycle through the nodes {nodes:?}"),
            other => other.to_string(),
        }
    }
}

impl<Id> From<GraphError<Id>> for PatchError<Id> {
    fn from(error: GraphError<Id>) -> Self {
        Self::Refused(error)
    }
}
