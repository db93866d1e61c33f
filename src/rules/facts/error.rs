//! Why facts are refused, or cannot be read as asked.

use super::Fact;
use crate::rules::Stopped;

/// Facts that do not fit a graph, a type or the rules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum FactsError {
    /// Two nodes print as this name.
    #[error("two nodes are named {0:?}")]
    DuplicateName(String),
    /// A fact with this label has other than two nodes.
    #[error("a fact labelled {0:?} does not have two nodes")]
    NotBinary(String),
    /// No rule has this label.
    #[error("no rule has the label {0:?}")]
    UnknownLabel(String),
    /// The label is known, but with another number of nodes.
    #[error("{label:?} has {expected} arguments, not {found}")]
    WrongArity { label: String, expected: usize, found: usize },
    /// A fact that is to be retracted was never given, though it may be derived.
    #[error("{0} is not a given fact")]
    NotGiven(Fact),
    /// A name cannot be read as the type that is wanted.
    #[error("{name:?} cannot be read as `{wanted}`")]
    WrongType { name: String, wanted: &'static str },
    /// A tuple has not as many fields as the query has variables.
    #[error("the query has {expected} variables, but the tuple has {found} fields")]
    WrongWidth { expected: usize, found: usize },
    /// A term of a query has no value, for this reason.
    #[error("{0}, in the query")]
    Undefined(String),
    /// An update or a query ended without a result.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
