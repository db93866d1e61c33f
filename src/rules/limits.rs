//! Stopping a run that has got out of hand.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Rule;

/// The room that computed names may take, for each fact of the limit.
const NAME_BYTES_PER_FACT: usize = 64;

/// What may stop a run, and who hears of its progress.
///
/// With no limit on facts, a closure may be of any size, unless it seems to have no end. A large recursion
/// that goes on computing new values for the same nodes gives [`Stopped::Runaway`]. `docs/rules.md` has the
/// figures.
///
/// ```
/// use inductive_graph::rules::{Limits, Program, Stopped};
///
/// let program: Program = "nodes: a b c  for all x, y, z. triple(x, y, z)".parse()?;
/// let outcome = program.rules.closure_within(&program.facts, &Limits::new().max_facts(10));
/// assert_eq!(outcome.unwrap_err(), Stopped::TooManyFacts(10));
/// # Ok::<(), inductive_graph::rules::RuleError>(())
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Limits<'a> {
    pub(super) size: Size,
    cancel: Option<&'a AtomicBool>,
    progress: Option<&'a dyn Fn(u64)>,
}

/// The part of the limits that a closure keeps.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    max_facts: Option<u64>,
    may_run_away: bool,
}

/// Why a run ended without a result. Its input is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// It derived more facts than this limit.
    #[error("the rules derive more than the limit of {0} facts")]
    TooManyFacts(u64),
    /// The cancel flag was set.
    #[error("the run was cancelled")]
    Cancelled,
    /// The names that it computed take more room than this limit on facts allows.
    #[error("the rules compute more numbers and names than the limit of {0} facts has room for")]
    TooManyNames(u64),
    /// A term has no value, though the rule's other premises hold.
    #[error("{cause}, in the rule {rule}")]
    Undefined {
        /// Such as division by zero, overflow, or a name that is no number.
        cause: String,
        /// The rule with that term.
        rule: Box<Rule>,
    },
    /// No limit on facts was set, and this recursive rule goes on computing values.
    #[error(
        "a recursion keeps computing new values, and may never end, in the rule {0} If it does end, \
         raise the limit with `Limits::max_facts`"
    )]
    Runaway(Box<Rule>),
    /// A relation is only ever negated, and has no fact and no declaration. Its label may be mistyped.
    #[error(
        "no fact or rule gives {label:?} with {arity} arguments, yet it is negated in {place} If it may \
         be empty, declare it: `relations: {label:?}.`"
    )]
    Undeclared {
        /// The relation's label.
        label: String,
        /// Its number of arguments.
        arity: usize,
        /// The rule or query.
        place: String,
    },
    /// A variable of a query, or one that a rule has only once, is also the name of a node.
    #[error(
        "`{variable}` is the name of a node, but a variable in {place} For the node, write \
         \"{variable}\"; for a variable, choose another name"
    )]
    AmbiguousVariable {
        /// The name.
        variable: String,
        /// The rule or query.
        place: String,
    },
}

impl<'a> Limits<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops once more than this many facts are derived in one run, or the names that it computes
    /// take more than 64 bytes for each of them. It takes the place of the check for a runaway.
    pub fn max_facts(self, limit: u64) -> Self {
        Self { size: Size { max_facts: Some(limit), may_run_away: true }, ..self }
    }

    /// As [`max_facts`](Self::max_facts), and the check for a runaway stays.
    #[doc(hidden)] // Public only because the command is a crate of its own.
    pub fn default_max_facts(self, limit: u64) -> Self {
        Self { size: Size { max_facts: Some(limit), may_run_away: false }, ..self }
    }

    /// Stops soon after `flag` is set, by another thread or by the progress callback.
    pub fn cancel_flag(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` often, with the number of facts derived so far.
    pub fn progress(self, callback: &'a dyn Fn(u64)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// With the `kept` size, unless it has its own.
    pub(super) fn or(self, kept: Size) -> Self {
        if self.size.max_facts.is_some() { self } else { Self { size: kept, ..self } }
    }

    pub(super) fn stops_runaways(&self) -> bool {
        !self.size.may_run_away
    }

    /// As `check`, for a run whose new names take this many bytes.
    pub(super) fn check_with_names(&self, derived: u64, bytes: usize) -> Result<(), Stopped> {
        self.check(derived)?;
        let exceeded =
            self.size.max_facts.filter(|&limit| (bytes / NAME_BYTES_PER_FACT) as u64 > limit);
        exceeded.map_or(Ok(()), |limit| Err(Stopped::TooManyNames(limit)))
    }

    pub(super) fn check(&self, derived: u64) -> Result<(), Stopped> {
        self.progress.inspect(|callback| callback(derived));
        match self.size.max_facts {
            Some(limit) if derived > limit => Err(Stopped::TooManyFacts(limit)),
            _ if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) => {
                Err(Stopped::Cancelled)
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Limits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("max_facts", &self.size.max_facts)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}
