//! Why an acyclic graph refuses an edit.

use std::fmt::{self, Debug};

use crate::common::round_trip::round_trip;
use crate::naming::{AsGraph, Known};
use crate::{GraphError, Node};

/// An edit that an [`Acyclic`](super::Acyclic) graph refuses. The graph is as it was before.
///
/// `Id` is [`Node`], or the key of a [`KeyedGraph`](crate::KeyedGraph).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AcyclicError<Id = Node> {
    /// The graph beneath refuses it.
    Refused(GraphError<Id>),
    /// Each of these nodes would have an edge to the next, and the last to the first. If one edge was
    /// refused, it is that last one.
    Cycle(Vec<Id>),
}

impl<Id> AcyclicError<Id> {
    pub(super) fn cycle<G: AsGraph<Id = Id>>(graph: &G, ids: Vec<Node>) -> Self {
        Self::Cycle(graph.names().known_ids(ids))
    }
}

impl<Id> From<GraphError<Id>> for AcyclicError<Id> {
    fn from(error: GraphError<Id>) -> Self {
        Self::Refused(error)
    }
}

impl<Id: Debug> fmt::Display for AcyclicError<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(cause) => fmt::Display::fmt(cause, f),
            Self::Cycle(nodes) => {
                write!(f, "an acyclic graph cannot have the cycle {}", round_trip(nodes, 10))
            }
        }
    }
}

impl<Id: Debug> std::error::Error for AcyclicError<Id> {}
