//! Stopping a run that has got out of hand.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

/// What may stop a run, and who hears of its progress. The default stops nothing.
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
}

impl<'a> Limits<'a> {
    /// No limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops once more than this many facts are derived in one run.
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

/// The result of a run under the default limits.
pub(super) fn unstoppable<T>(run: impl FnOnce(&Limits<'_>) -> Result<T, Stopped>) -> T {
    run(&Limits::new()).expect("nothing stops a run without limits")
}
