//! Why a pattern could not be built, or a match could not answer.

/// Text that is no pattern, a name that the pattern lacks, or a path that is too long to write out.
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
    /// No node of this name has been declared.
    #[error("the pattern has no node `{0}`")]
    MissingName(String),
    /// No group of neighbours has this name.
    #[error("the pattern has no group of neighbours `{0}`")]
    MissingList(String),
    /// No path has this name.
    #[error("the pattern has no path `{0}`")]
    MissingPath(String),
    /// No optional part has this name.
    #[error("the pattern has no optional part `{0}`")]
    MissingPart(String),
    /// See [`Route::repeated`](super::Route::repeated).
    #[error("a path may have at most {limit} steps once its repetitions are written out")]
    RouteTooLong {
        /// How many are allowed.
        limit: usize,
    },
}
