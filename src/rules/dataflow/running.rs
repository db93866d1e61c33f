//! A closure that follows batches of changes.

use std::fmt;
use std::ops::ControlFlow::Continue;

use super::circuit::Mode;
use super::cluster::Cluster;
use super::crew::Crew;
use super::error::DataflowError;
use crate::rules::{Fact, Limits, Rules};

/// A closure that takes batches of added and removed facts, and reports what each changed. It starts
/// with no facts. See the [module](super) for an example.
///
/// It counts derivations, so a retraction costs what it changes, even inside a cycle. In a cluster,
/// every process takes part in every batch, with any part of its facts.
pub struct Running(Crew);

impl Running {
    /// Starts the workers, and waits for the cluster's other processes to do the same.
    ///
    /// # Errors
    ///
    /// The cluster does not form, or a rule needs the embedded engine.
    pub fn start(rules: &Rules, cluster: &Cluster) -> Result<Self, DataflowError> {
        Crew::start(rules, cluster, Mode::Running).map(Self)
    }

    /// Adds a node, which may be in no fact, to the next batch.
    ///
    /// # Errors
    ///
    /// The closure has ended.
    pub fn insert_node(&mut self, name: &str) -> Result<(), DataflowError> {
        self.0.give(None, &[name], true)
    }

    /// Says that a label may have no facts, as [`Facts::declare`](crate::rules::Facts::declare) does. It
    /// is enough that one process says so, before the first batch.
    pub fn declare(&mut self, label: &str) {
        self.0.slips.declare(label);
    }

    /// Retracts and then assumes, as [`Closed::update`](crate::rules::Closed::update) does. The limits
    /// count the facts that this process derives in this batch.
    ///
    /// # Errors
    ///
    /// If a term has no value, as in a division by zero, the batch is taken back and the closure goes
    /// on. Any other error ends it, and every later call gives the same error.
    pub fn update(
        &mut self,
        retracted: impl IntoIterator<Item = Fact>,
        assumed: impl IntoIterator<Item = Fact>,
        limits: &Limits<'_>,
    ) -> Result<Changes<'_>, DataflowError> {
        retracted.into_iter().try_for_each(|fact| self.give(&fact, false))?;
        assumed.into_iter().try_for_each(|fact| self.give(&fact, true))?;
        self.0.close(0, limits).map(|()| Changes(&mut self.0))
    }

    fn give(&mut self, fact: &Fact, is_added: bool) -> Result<(), DataflowError> {
        self.0.give(Some(&fact.label), &fact.names(), is_added)
    }

    /// Waits until every process has finished. In a cluster, dropping the closure before that fails
    /// the others.
    ///
    /// # Errors
    ///
    /// The closure has ended.
    pub fn finish(self) -> Result<(), DataflowError> {
        self.0.finish()
    }
}

/// What one batch added to the result and removed from it, given facts included. Names are fetched
/// only if they are asked for.
pub struct Changes<'r>(&'r mut Crew);

impl Changes<'_> {
    /// How many facts were added, in all processes together.
    #[must_use]
    pub fn added_count(&self) -> u64 {
        self.count(true)
    }

    /// How many facts were removed, in all processes together.
    #[must_use]
    pub fn removed_count(&self) -> u64 {
        self.count(false)
    }

    /// This process's share of the added facts, sorted.
    ///
    /// # Errors
    ///
    /// Another process has failed.
    pub fn added(&mut self) -> Result<Vec<Fact>, DataflowError> {
        self.facts(true)
    }

    /// This process's share of the removed facts, sorted.
    ///
    /// # Errors
    ///
    /// Another process has failed.
    pub fn removed(&mut self) -> Result<Vec<Fact>, DataflowError> {
        self.facts(false)
    }

    fn count(&self, is_added: bool) -> u64 {
        let sizes = self.0.totals.sizes.iter();
        sizes.filter(|(heading, _)| heading.is_added == is_added).map(|(_, size)| size).sum()
    }

    fn facts(&mut self, is_added: bool) -> Result<Vec<Fact>, DataflowError> {
        let headings = self.0.totals.sizes.keys().filter(|heading| heading.is_added == is_added);
        let mut facts = Vec::new();
        for heading in Vec::from_iter(headings.cloned()) {
            let label = heading.relation.label.as_deref().unwrap_or_default();
            _ = self.0.read(&heading, &mut |nodes| {
                facts.push(Fact::new(label, nodes.iter().copied()));
                Continue(())
            })?;
        }
        facts.sort_unstable();
        Ok(facts)
    }
}

impl fmt::Debug for Running {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Running").field(&self.0.cluster).finish()
    }
}

impl fmt::Debug for Changes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (added, removed) = (self.added_count(), self.removed_count());
        f.debug_struct("Changes").field("added", &added).field("removed", &removed).finish()
    }
}
