//! The flags that spread the `rules` command over threads and machines.

use std::path::PathBuf;

use clap::Args;

/// A build without the feature takes them too, to say what it lacks.
#[derive(Args)]
#[command(next_help_heading = "Many cores and machines (in a build with the feature `dataflow`)")]
#[cfg_attr(not(feature = "dataflow"), allow(dead_code))]
pub struct Spreading {
    /// Run as a dataflow on this many threads
    #[arg(long, value_name = "N", conflicts_with_all = ["explain", "query"])]
    pub workers: Option<usize>,
    /// Form a cluster with one process at each HOST:PORT in this file
    #[arg(long, value_name = "FILE", requires = "process", conflicts_with_all = ["explain", "query"])]
    pub hosts: Option<PathBuf>,
    /// Which of the hosts this is, from 0
    #[arg(long, value_name = "I", requires = "hosts")]
    pub process: Option<usize>,
    /// A file with the secret that all processes share: at least 16 random bytes
    #[arg(long, value_name = "FILE", requires = "hosts")]
    pub secret_file: Option<PathBuf>,
    /// Each process has its own part of the facts in --facts, and not the same files as the others
    #[arg(long, requires = "hosts")]
    pub local_facts: bool,
    /// Fail if a process is absent or silent for this long
    #[arg(long, value_name = "SECONDS", requires = "hosts", default_value_t = 30)]
    pub timeout: u64,
}

impl Spreading {
    pub fn is_asked_for(&self) -> bool {
        self.workers.is_some() || self.hosts.is_some()
    }
}
