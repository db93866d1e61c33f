//! Where a dataflow runs.

use std::time::Duration;

use super::error::DataflowError;

/// Each pair of workers has channels of its own.
const WORKER_LIMIT: usize = 256;
/// A healthy process speaks several times in the shortest timeout.
const TIMEOUTS: std::ops::RangeInclusive<Duration> =
    Duration::from_secs(1)..=Duration::from_secs(86_400);

/// The threads and processes that share a closure.
///
/// The link between processes is neither encrypted nor authenticated: use it on a trusted network.
///
/// ```
/// use inductive_graph::rules::dataflow::Cluster;
///
/// let eight_threads = Cluster::new(8);
/// let second_of_two = Cluster::new(8).hosts(["10.0.0.1:2101", "10.0.0.2:2101"], 1);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cluster {
    pub(super) workers: usize,
    pub(super) hosts: Vec<String>,
    pub(super) process: usize,
    pub(super) timeout: Duration,
}

impl Cluster {
    /// One process, with 1 to 256 threads.
    pub fn new(workers: usize) -> Self {
        Self { workers, hosts: Vec::new(), process: 0, timeout: Duration::from_secs(30) }
    }

    /// One process at each `HOST:PORT`, all with the same number of threads. This one is number
    /// `process`, from 0, and listens on its own address alone.
    pub fn hosts(self, hosts: impl IntoIterator<Item = impl Into<String>>, process: usize) -> Self {
        Self { hosts: hosts.into_iter().map(Into::into).collect(), process, ..self }
    }

    /// How long to wait for a process that has not come or has fallen silent: from a second to a day,
    /// and 30 seconds unless set. A busy process is not silent.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    pub(super) fn processes(&self) -> usize {
        self.hosts.len().max(1)
    }

    pub(super) fn check(&self) -> Result<(), DataflowError> {
        let Self { workers, process, timeout, .. } = self;
        Err(DataflowError::Setup(if !(1..=WORKER_LIMIT).contains(workers) {
            format!("a process takes 1 to {WORKER_LIMIT} workers, not {workers}")
        } else if *process >= self.processes() {
            format!("there is no process {process}: the hosts are 0 to {}", self.processes() - 1)
        } else if !TIMEOUTS.contains(timeout) {
            format!("the timeout must be from a second to a day, not {timeout:?}")
        } else {
            return Ok(());
        }))
    }

    pub(super) fn lost(&self, process: usize, cause: impl Into<String>) -> DataflowError {
        DataflowError::Lost { process, address: self.hosts[process].clone(), cause: cause.into() }
    }
}
