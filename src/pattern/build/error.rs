//! Why a pattern could not be built.

use std::collections::BTreeSet;

/// Text that is no pattern, or a pattern with a name that was not meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PatternError {
    /// The text breaks the syntax.
    #[error("column {column}: expected {expected}")]
    Syntax {
        /// Where, in characters counted from 1.
        column: usize,
        /// What could have stood there.
        expected: &'static str,
    },
    /// The pattern has a node of this name, which is not among those expected.
    #[error("the pattern has an unexpected node `{0}`")]
    UnexpectedName(String),
    /// The pattern has no node of this name.
    #[error("the pattern has no node `{0}`")]
    MissingName(String),
}

pub(crate) fn check_names(names: &[String], expected: &[&str]) -> Result<(), PatternError> {
    let names: BTreeSet<&str> = names.iter().map(String::as_str).collect();
    let expected: BTreeSet<&str> = expected.iter().copied().collect();
    if let Some(&name) = names.difference(&expected).find(|name| !name.starts_with('#')) {
        return Err(PatternError::UnexpectedName(name.into()));
    }
    expected
        .difference(&names)
        .next()
        .map_or(Ok(()), |&name| Err(PatternError::MissingName(name.into())))
}
