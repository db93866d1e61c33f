//! Why rules or a formula are refused.

use super::{Operator, Rule};

/// The most premises of one rule. The join recurses once for each.
pub(super) const PREMISE_LIMIT: usize = 256;
/// The most operators on the way from a term to one of its variables or nodes.
pub(super) const HEIGHT_LIMIT: usize = 128;
/// The most brackets, signs and aggregates around any part of a rule.
pub(super) const NESTING_LIMIT: usize = 32;

fn listed(rules: &[Rule]) -> String {
    Vec::from_iter(rules.iter().map(|rule| format!("\n  {rule}"))).concat()
}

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
    #[error("negation through recursion, in these rules:{}", listed(.0))]
    NegationCycle(Vec<Rule>),
    /// A rule or query has this many premises, which is over 256.
    #[error("a rule has {0} premises, which is over the limit of {PREMISE_LIMIT}; split it")]
    TooManyPremises(usize),
    /// A rule or query has no more than 256 premises, but each variable that no premise binds counts
    /// as one more.
    #[error(
        "a rule has {premises} premises, and {unbound} variables that no premise binds; each of those \
         counts as a premise, and the limit is {PREMISE_LIMIT}"
    )]
    TooManyUnbound { premises: usize, unbound: usize },
    /// A relation depends on an aggregate over itself, through these rules.
    #[error("an aggregate through recursion, in these rules:{}", listed(.0))]
    AggregateCycle(Vec<Rule>),
    /// A rule computes, compares or groups by a variable that has no value.
    #[error("no premise gives `{variable}` a value, in the rule {rule}")]
    Unbound { variable: String, rule: Box<Rule> },
    /// An operator has too few or too many arguments.
    #[error("`{}` does not take {found} arguments, in the rule {rule}", .operator.name())]
    Arguments { operator: Operator, found: usize, rule: Box<Rule> },
    /// A rule for this label nests operators over 128 deep, or aggregates over 32.
    #[error(
        "a rule for {0:?} nests too deeply; the limits are {HEIGHT_LIMIT} operators and \
         {NESTING_LIMIT} aggregates"
    )]
    TooDeep(String),
    /// A program in Soufflé's dialect uses a feature that is not implemented.
    #[error("line {line}: not supported: {feature}")]
    Unsupported { line: usize, feature: String },
    /// A program in Soufflé's dialect breaks one of its rules, such as that of types.
    #[error("line {line}: {cause}")]
    Invalid { line: usize, cause: String },
}
