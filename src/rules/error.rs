//! Why rules or a formula are refused.

use super::Rule;

/// The most premises of one rule. The join recurses once for each.
pub(super) const PREMISE_LIMIT: usize = 256;

/// Rules, a query or a formula that cannot be used. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum RuleError {
    /// The text breaks the syntax.
    #[error("line {line}, column {column}: expected {expected}")]
    Syntax { line: usize, column: usize, expected: String },
    /// A rule has both a capitalised and a lower-case variable, one of which is likely meant as a
    /// constant.
    #[error(
        "line {line}: the rule mixes the variables `{capitalized}` and `{lower}`; every bare argument \
         is a variable, so quote constants, as in \"{lower}\""
    )]
    MixedCase { line: usize, capitalized: String, lower: String },
    /// A relation depends on its own negation, through these rules.
    #[error("negation through recursion, in these rules:{}", .0.iter().map(|rule| format!("\n  {rule}")).collect::<Vec<_>>().concat())]
    NegationCycle(Vec<Rule>),
    /// A rule or query has this many premises and unbound variables, which is over 256.
    #[error(
        "a rule has {0} premises and unbound variables, which is over the limit of {PREMISE_LIMIT}; split it"
    )]
    TooManyPremises(usize),
}
