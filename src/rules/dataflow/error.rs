//! Why a dataflow ends without a result.

use std::time::Duration;

use crate::rules::Stopped;

/// Why a dataflow did not start or did not finish. Processes count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum DataflowError {
    /// A limit or a rule stopped the run, as it would the embedded engine.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// This rule uses a feature that only the embedded engine has.
    #[error("only the embedded engine has {feature}, in this rule:\n  {rule}")]
    Unsupported { feature: String, rule: String },
    /// The [`Cluster`](super::Cluster) is impossible, or the system refused its address or threads.
    #[error("{0}")]
    Setup(String),
    /// A process did not appear in time.
    #[error("process {process} at {address} did not come within {timeout:?}")]
    Absent { process: usize, address: String, timeout: Duration },
    /// The same, with a likely cause.
    #[error("process {process} at {address} did not come within {timeout:?}; {cause}")]
    Unreached { process: usize, address: String, timeout: Duration, cause: String },
    /// A process closed its connection or fell silent.
    #[error("process {process} at {address} was lost: {cause}")]
    Lost { process: usize, address: String, cause: String },
    /// A process has other rules, another kind of dataflow, another shape of cluster or another build.
    #[error("process {process} was given {what}")]
    Mismatch { process: usize, what: &'static str },
    /// A process was not given the same common facts as this one.
    #[error("process {process} was given different facts")]
    OtherFacts { process: usize },
    /// Another process failed, and gave this cause.
    #[error("process {process} at {address} stopped: {cause}")]
    Peer { process: usize, address: String, cause: String },
    /// A recursion went deeper than its part of 2<sup>32</sup> rounds, which the strata share.
    #[error("a recursion takes more than the limit of {0} rounds")]
    TooManyRounds(u32),
    /// A process dropped its dataflow before the end, or one of its workers panicked.
    #[error("the process gave up before the end, and its own output says why")]
    Abandoned,
}
