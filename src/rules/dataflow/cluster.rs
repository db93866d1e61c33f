//! Where a dataflow runs.

use std::fmt;
use std::time::Duration;

use super::error::DataflowError;

/// Each pair of workers has channels of its own.
const WORKER_LIMIT: usize = 256;
/// Whoever overhears a handshake can try guesses at leisure.
const SHORTEST_SECRET: usize = 16;
/// A healthy process speaks several times in the shortest timeout.
const TIMEOUTS: std::ops::RangeInclusive<Duration> =
    Duration::from_secs(1)..=Duration::from_secs(86_400);

/// The threads and processes that share a closure.
///
/// Processes prove to each other that they hold the same [`secret`](Self::secret), and their links are
/// encrypted.
///
/// ```
/// use inductive_graph::rules::dataflow::Cluster;
///
/// let eight_threads = Cluster::new(8);
/// let second_of_two = |secret: &[u8]| {
///     Cluster::new(8).hosts(["10.0.0.1:2101", "10.0.0.2:2101"], 1).secret(secret)
/// };
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cluster {
    pub(super) workers: usize,
    pub(super) hosts: Vec<String>,
    pub(super) process: usize,
    pub(super) timeout: Duration,
    pub(super) secret: Secret,
}

/// `Debug` does not show it.
#[derive(Clone, Default)]
pub(super) struct Secret(pub Vec<u8>);

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Secret").finish_non_exhaustive()
    }
}

impl Cluster {
    /// One process, with 1 to 256 threads.
    pub fn new(workers: usize) -> Self {
        let (timeout, secret) = (Duration::from_secs(30), Secret::default());
        Self { workers, hosts: Vec::new(), process: 0, timeout, secret }
    }

    /// One process at each `HOST:PORT`, all with the same number of threads. This one is number
    /// `process`, from 0, and listens on its own address alone.
    pub fn hosts(self, hosts: impl IntoIterator<Item = impl Into<String>>, process: usize) -> Self {
        Self { hosts: hosts.into_iter().map(Into::into).collect(), process, ..self }
    }

    /// What all processes of a cluster must share, and nobody else may know: at least 16 bytes, chosen at
    /// random. A single process needs none.
    pub fn secret(self, secret: impl AsRef<[u8]>) -> Self {
        Self { secret: Secret(secret.as_ref().into()), ..self }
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
        } else if self.processes() > 1 && self.secret.0.len() < SHORTEST_SECRET {
            format!(
                "a cluster needs a shared secret of at least {SHORTEST_SECRET} bytes, not {}",
                self.secret.0.len()
            )
        } else {
            return Ok(());
        }))
    }

    pub(super) fn lost(&self, process: usize, cause: impl Into<String>) -> DataflowError {
        DataflowError::Lost { process, address: self.hosts[process].clone(), cause: cause.into() }
    }
}
