//! Why an acyclic graph refuses an edit.

use std::fmt::{self, Debug};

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
                write!(f, "an acyclic graph cannot have the cycle {}", round_trip(nodes))
            }
        }
    }
}

impl<Id: Debug> std::error::Error for AcyclicError<Id> {}

fn round_trip<Id: Debug>(cycle: &[Id]) -> String {
    const SHOWN: usize = 10;
    let name = |node| format!("{node:?}");
    let more = (cycle.len() > SHOWN).then(|| format!("({} more)", cycle.len() - SHOWN));
    let names = cycle.iter().take(SHOWN).map(name).chain(more).chain(cycle.first().map(name));
    Vec::from_iter(names).join(" -> ")
}
