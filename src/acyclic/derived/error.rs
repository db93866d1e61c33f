//! Why values cannot be derived.

use std::convert::Infallible;
use std::fmt::{self, Debug, Display};

use crate::Node;
use crate::common::round_trip::round_trip;

/// A graph for which a [`Derived`](super::Derived) has no values.
///
/// `Id` is [`Node`], or the key of a [`KeyedGraph`](crate::KeyedGraph). `Error` is that of the function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DerivedError<Id = Node, Error = Infallible> {
    /// Each of these nodes has an edge to the next, and the last to the first.
    Cycle(Vec<Id>),
    /// The function failed. If it fails at several nodes, this is one whose inputs all have values.
    Failed {
        /// Where it failed.
        node: Id,
        /// What it returned.
        cause: Error,
    },
}

impl<Id: Debug, Error: Display> Display for DerivedError<Id, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cycle(nodes) => {
                write!(f, "values cannot be derived along the cycle {}", round_trip(nodes, 10))
            }
            Self::Failed { node, cause } => write!(f, "node {node:?} has no value: {cause}"),
        }
    }
}

impl<Id: Debug, Error: Debug + Display> std::error::Error for DerivedError<Id, Error> {}
