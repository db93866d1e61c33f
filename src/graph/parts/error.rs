//! Why a graph refuses an edit.

use crate::graph::Node;
use crate::graph::kind::{Admits, LoopRule, Multiplicity};

/// An edit that would leave the graph malformed. The graph is as it was before.
///
/// `Id` is [`Node`], or the key of a [`KeyedGraph`](crate::KeyedGraph).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let error = graph! { 1 --> 2 }.with_edge(1, 9, ()).unwrap_err();
/// assert_eq!(error.to_string(), "node 9 is not in the graph");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError<Id = Node> {
    /// The edit names a node that is absent.
    #[error("node {0:?} is not in the graph")]
    MissingNode(Id),
    /// The edit adds a node that is present.
    #[error("node {0:?} is already in the graph")]
    DuplicateNode(Id),
    /// The edit adds a loop, which the kind forbids.
    #[error("this kind of graph allows no loop, as at node {0:?}")]
    Loop(Id),
    /// The edit adds a parallel edge that the kind forbids.
    #[error("this kind of graph does not allow that second edge from node {from:?} to node {to:?}")]
    ParallelEdge {
        /// Where the edge starts.
        from: Id,
        /// Where the edge ends.
        to: Id,
    },
    /// The edge to be changed is absent.
    #[error("there is no such edge from node {from:?} to node {to:?}")]
    MissingEdge {
        /// Its start.
        from: Id,
        /// Its end.
        to: Id,
    },
}

impl GraphError {
    /// The same error, with each node under another name.
    pub(crate) fn renamed<Id>(self, mut name: impl FnMut(Node) -> Id) -> GraphError<Id> {
        match self {
            Self::MissingNode(node) => GraphError::MissingNode(name(node)),
            Self::DuplicateNode(node) => GraphError::DuplicateNode(name(node)),
            Self::Loop(node) => GraphError::Loop(name(node)),
            Self::ParallelEdge { from, to } => {
                GraphError::ParallelEdge { from: name(from), to: name(to) }
            }
            Self::MissingEdge { from, to } => {
                GraphError::MissingEdge { from: name(from), to: name(to) }
            }
        }
    }
}

/// Whether kind `K` forbids any edge at all.
pub(in crate::graph) const fn is_constrained<E, K: Admits<E>>() -> bool {
    !(K::Loops::ALLOWED && K::Multiplicity::UNLIMITED)
}

/// Checks one new edge against the labels that already stand between its ends.
pub(in crate::graph) fn check_edge<'a, E: 'a, K: Admits<E>>(
    (from, to, label): (Node, Node, &E),
    mut standing: impl Iterator<Item = &'a E>,
) -> Result<(), GraphError> {
    if !K::Loops::ALLOWED && from == to {
        Err(GraphError::Loop(from))
    } else if !K::Multiplicity::UNLIMITED && standing.any(|other| K::clash(other, label)) {
        Err(GraphError::ParallelEdge { from, to })
    } else {
        Ok(())
    }
}
