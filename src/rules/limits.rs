//! Stopping a run that has got out of hand.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Rule;

/// The room that computed names may take, for each fact of the limit.
const NAME_BYTES_PER_FACT: usize = 64;

/// What may stop a run, and who hears of its progress. By default only a term without a value does.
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
    max_facts: Option<u64>,
    cancel: Option<&'a AtomicBool>,
    progress: Option<&'a dyn Fn(u64)>,
    /// Whether a term without a value only keeps its rule from applying there.
    pub(super) is_lenient: bool,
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
}

impl<'a> Limits<'a> {
    /// No limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops once more than this many facts are derived in one run, or the names that it computes
    /// take more than 64 bytes for each of them.
    pub fn max_facts(self, limit: u64) -> Self {
        Self { max_facts: Some(limit), ..self }
    }

    /// Stops soon after `flag` is set, by another thread or by the progress callback.
    pub fn cancel_flag(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` often, with the number of facts derived so far.
    pub fn progress(self, callback: &'a dyn Fn(u64)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// As `check`, for a run whose new names take this many bytes.
    pub(super) fn check_with_names(&self, derived: u64, bytes: usize) -> Result<(), Stopped> {
        self.check(derived)?;
        let exceeded = self.max_facts.filter(|&limit| (bytes / NAME_BYTES_PER_FACT) as u64 > limit);
        exceeded.map_or(Ok(()), |limit| Err(Stopped::TooManyNames(limit)))
    }

    pub(super) fn check(&self, derived: u64) -> Result<(), Stopped> {
        self.progress.inspect(|callback| callback(derived));
        match self.max_facts {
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
            .field("max_facts", &self.max_facts)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}

/// The result of a run that nothing stops.
pub(super) fn unstoppable<T>(run: impl FnOnce(&Limits<'_>) -> Result<T, Stopped>) -> T {
    run(&Limits { is_lenient: true, ..Limits::new() }).expect("nothing stops a run without limits")
}
