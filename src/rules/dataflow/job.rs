//! Closing facts once.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use differential_dataflow::Hashable;

use super::circuit::Mode;
use super::cluster::Cluster;
use super::crew::Crew;
use super::error::DataflowError;
use super::messages::{Heading, RelationName};
use crate::rules::{Limits, Rules};

/// One process's part in closing facts once. Facts go in and come out one by one, so that no process
/// holds them all.
///
/// ```
/// use std::ops::ControlFlow;
/// use inductive_graph::rules::dataflow::{Cluster, Job};
/// use inductive_graph::rules::{Limits, Program};
///
/// let program: Program = "path(x, y) :- edge(x, y).  path(x, z) :- edge(x, y), path(y, z).".parse()?;
/// let mut job = Job::start(&program.rules, &Cluster::new(2))?;
/// job.insert("edge", &["a", "b"])?;
/// job.insert("edge", &["b", "c"])?;
/// let (mut share, mut paths) = (job.close(&Limits::new())?, Vec::new());
/// share.for_each("path", &mut |nodes| ControlFlow::Continue(paths.push(nodes.concat())))?;
/// share.finish()?;
/// paths.sort();
/// assert_eq!(paths, ["ab", "ac", "bc"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Job {
    crew: Crew,
    /// The sum of the hashes of the common facts.
    digest: u64,
}

impl Job {
    /// Starts the workers, and waits for the cluster's other processes to do the same.
    ///
    /// # Errors
    ///
    /// The cluster does not form, or a rule needs the embedded engine.
    pub fn start(rules: &Rules, cluster: &Cluster) -> Result<Self, DataflowError> {
        Ok(Self { crew: Crew::start(rules, cluster, Mode::Once)?, digest: 0 })
    }

    /// Gives a fact. Any process may give any fact, and repeats do no harm.
    ///
    /// # Errors
    ///
    /// Another process has failed, or a rule's lone variable is the name of a node.
    pub fn insert(&mut self, label: &str, nodes: &[&str]) -> Result<(), DataflowError> {
        self.crew.give(Some(label), nodes, true)
    }

    /// Gives a fact that every process gives this way, in any order. One of them keeps it, and
    /// [`close`](Self::close) checks that all gave the same.
    ///
    /// # Errors
    ///
    /// Another process has failed, or a rule's lone variable is the name of a node.
    pub fn insert_common(&mut self, label: &str, nodes: &[&str]) -> Result<(), DataflowError> {
        let (process, processes) = (self.crew.cluster.process, self.crew.cluster.processes());
        if processes > 1 {
            let hash = (label, nodes).hashed();
            self.digest = self.digest.wrapping_add(hash);
            if hash % processes as u64 != process as u64 {
                return self.crew.alarm.check();
            }
        }
        self.insert(label, nodes)
    }

    /// Gives a node, which may be in no fact.
    ///
    /// # Errors
    ///
    /// Another process has failed, or a rule's lone variable is the name of a node.
    pub fn insert_node(&mut self, name: &str) -> Result<(), DataflowError> {
        self.crew.give(None, &[name], true)
    }

    /// Says that a label may have no facts, as [`Facts::declare`](crate::rules::Facts::declare) does. It
    /// is enough that one process says so.
    pub fn declare(&mut self, label: &str) {
        self.crew.slips.declare(label);
    }

    /// Closes the facts of all processes. The limits count the facts that this one holds.
    ///
    /// # Errors
    ///
    /// A limit or a rule stopped the run, the common facts differ, or another process has failed.
    pub fn close(mut self, limits: &Limits<'_>) -> Result<Share, DataflowError> {
        self.crew.close(self.digest, limits).map(|()| Share(self.crew))
    }
}

/// One process's share of a closure. Each fact, given or derived, is in exactly one share.
///
/// The other processes need this one's names until it calls [`finish`](Self::finish). Dropping it
/// before that fails them.
pub struct Share(Crew);

impl Share {
    /// Each label and arity that has facts, sorted, with their number in all shares together.
    pub fn relations(&self) -> impl Iterator<Item = (&str, usize, u64)> {
        self.0.totals.sizes.iter().filter_map(|(Heading { relation, .. }, &size)| {
            Some((relation.label.as_deref()?, relation.arity, size))
        })
    }

    /// The number of distinct facts that all processes gave.
    #[must_use]
    pub fn given_count(&self) -> u64 {
        self.0.totals.given
    }

    /// How many bytes this process has sent to the others.
    #[must_use]
    pub fn bytes_sent(&self) -> u64 {
        self.0.alarm.bytes_sent.load(Relaxed)
    }

    /// Visits the nodes of each fact in this share with this label, in no fixed order.
    ///
    /// # Errors
    ///
    /// Another process has failed.
    pub fn for_each(
        &mut self,
        label: &str,
        visit: &mut dyn FnMut(&[&str]) -> ControlFlow<()>,
    ) -> Result<(), DataflowError> {
        let relations = self.relations().filter(|relation| relation.0 == label);
        for arity in Vec::from_iter(relations.map(|relation| relation.1)) {
            let relation = RelationName { label: Some(label.into()), arity };
            if self.0.read(&Heading { relation, is_added: true }, visit)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Waits until every process has called this as often, say to publish all shares or none.
    ///
    /// # Errors
    ///
    /// Another process has failed.
    pub fn wait_for_all(&mut self) -> Result<(), DataflowError> {
        self.0.wait_for_all()
    }

    /// Waits until every process has finished.
    ///
    /// # Errors
    ///
    /// Another process has failed.
    pub fn finish(self) -> Result<(), DataflowError> {
        self.0.finish()
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Job").field(&self.crew.cluster).finish()
    }
}

impl fmt::Debug for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Share").field(&Vec::from_iter(self.relations())).finish()
    }
}
