//! One thread's work: it follows the orders of its process.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, Sender};
use std::time::Instant;

use differential_dataflow::consolidation::consolidate;
use timely::WorkerConfig;
use timely::communication::Allocator;

use super::alarm::Alarm;
use super::circuit::{Circuit, Failure, Mode, fault};
use super::error::DataflowError;
use super::ledger::{Edit, Edits, Ledger};
use super::messages::{Batch, Heading, Order, RelationName, Reply, Totals};
use super::names::{Constants, Names};
use super::post::{Post, Tally};
use super::row::Row;
use crate::rules::engine::clause::{NODES, RelationId};
use crate::rules::engine::strata::Compiled;
use crate::rules::{Rules, Stopped};

/// What all the workers of a process start from.
pub struct Brief {
    pub rules: Rules,
    pub constants: Arc<Constants>,
    pub mode: Mode,
    pub alarm: Arc<Alarm>,
    pub replies: Sender<Reply>,
}

/// Runs until the alarm is raised.
pub fn run(allocator: Allocator, brief: &Brief, orders: &Receiver<Order>, local_index: usize) {
    let _on_panic = RaiseOnDrop(&brief.alarm);
    let mut worker = Worker::new(allocator, brief, local_index);
    while worker.follow_one(orders).is_ok_and(|reply| brief.replies.send(reply).is_ok()) {}
    let timely = &mut worker.post.worker;
    timely.installed_dataflows().into_iter().for_each(|id| timely.drop_dataflow(id));
}

struct RaiseOnDrop<'a>(&'a Alarm);

impl Drop for RaiseOnDrop<'_> {
    fn drop(&mut self) {
        self.0.raise(DataflowError::Abandoned);
    }
}

struct Worker<'r> {
    rules: &'r Compiled,
    local_index: usize,
    /// Whether some variable ranges over all nodes. If none does, they are not collected.
    needs_nodes: bool,
    post: Post,
    circuit: Circuit,
    ledger: Ledger,
    /// Its share of the last result.
    lists: Vec<(Heading, Vec<Row>)>,
}

impl<'r> Worker<'r> {
    fn new(allocator: Allocator, brief: &'r Brief, local_index: usize) -> Self {
        // Without a clock, an idle worker would spin.
        let clock = Some(Instant::now());
        let mut timely = timely::worker::Worker::new(WorkerConfig::default(), allocator, clock);
        let (rules, index, peers) = (&*brief.rules.0, timely.index(), timely.peers());
        let names = Names::new(Arc::clone(&brief.constants), index, peers);
        let nodes = brief.constants.nodes.iter().map(|&value| Row::new([value].into_iter()));
        let added = nodes.filter(|row| row.owner(peers) == index).collect();
        let circuit = Circuit::new(
            &mut timely,
            rules,
            Arc::clone(&brief.constants),
            brief.mode,
            Arc::clone(&brief.alarm),
        );
        let post = Post::new(timely, names, Arc::clone(&brief.alarm));
        let mut goals = rules.clauses.iter().flat_map(|clause| &clause.body.positive);
        let needs_nodes = goals.any(|goal| goal.relation == NODES);
        let (ledger, lists) = Default::default();
        let mut worker = Self { rules, local_index, needs_nodes, post, circuit, ledger, lists };
        let mut edits = Edits::from([(RelationName::NODES, Edit { added, ..Edit::default() })]);
        worker.ledger.apply(&mut edits);
        worker.feed(&edits);
        worker
    }

    fn follow_one(&mut self, orders: &Receiver<Order>) -> Result<Reply, DataflowError> {
        let mut order = None;
        self.post.wait_until(&mut |_| {
            order = orders.try_recv().ok();
            order.is_some()
        })?;
        match order.expect("the wait ends with an order") {
            Order::Take(batch) => self.take(batch).map(|()| Reply::Done),
            Order::Close { digest, unknown } => self.close(digest, unknown),
            Order::Read { list, rows } => {
                let (heading, list) = &self.lists[list];
                self.post.spell(&list[rows], heading.relation.arity).map(Reply::Page)
            }
            Order::WaitForAll => self.post.meet(&Tally::default()).map(|_| Reply::Done),
        }
    }

    fn take(&mut self, batch: Batch) -> Result<(), DataflowError> {
        let values = self.post.values(&batch.names)?;
        let mut rest = &values[..];
        for (heading, count) in batch.runs {
            let arity = heading.relation.arity;
            let run = rest.split_off(..count * arity).expect("each name has a value");
            if heading.relation.label.is_some() {
                let row = |fact| Row::new(run[fact * arity..][..arity].iter().copied());
                self.post.distribute(&heading, (0..count).map(row).collect());
            }
            if heading.is_added && self.needs_nodes {
                let nodes = run.iter().map(|&value| Row::new([value].into_iter())).collect();
                self.post.distribute(&Heading { relation: RelationName::NODES, ..heading }, nodes);
            }
        }
        Ok(())
    }

    fn close(
        &mut self,
        digest: u64,
        unknown: Vec<(String, usize)>,
    ) -> Result<Reply, DataflowError> {
        self.lists.clear();
        let tallies = self.post.meet(&Tally { digest, unknown, ..Tally::default() })?;
        if let Some(other) = tallies.iter().position(|tally| tally.digest != digest) {
            return Ok(Reply::OtherFacts { worker: other });
        }
        let is_unknown = |relation: &&_| tallies.iter().all(|it| it.unknown.contains(relation));
        if let Some(relation) = tallies[0].unknown.iter().find(is_unknown) {
            return Ok(Reply::Unknown(relation.clone()));
        }
        let mut edits = std::mem::take(&mut self.post.received);
        self.carry_out(&mut edits)?;
        if let Some(failure) = self.first_failure()? {
            for edit in edits.values_mut() {
                std::mem::swap(&mut edit.added, &mut edit.removed);
            }
            return self.carry_out(&mut edits).map(|()| Reply::Refused(failure));
        }
        edits.remove(&RelationName::NODES);
        let given = edits.values().map(|edit| edit.added.len() as u64).sum();
        self.list_changes(edits);
        let lists =
            Vec::from_iter(self.lists.iter().map(|(heading, rows)| (heading.clone(), rows.len())));
        let mut totals = Totals::default();
        for tally in self.post.meet(&Tally { given, sizes: lists.clone(), ..Tally::default() })? {
            totals.given += tally.given;
            for (heading, size) in tally.sizes {
                *totals.sizes.entry(heading).or_default() += size as u64;
            }
        }
        Ok(Reply::Closed { worker: self.local_index, lists, totals })
    }

    fn id(&self, relation: &RelationName) -> Option<RelationId> {
        let by_label = |label: &str| self.rules.schema.id(label, relation.arity);
        relation.label.as_deref().map_or(Some(NODES), by_label)
    }

    fn is_concluded(&self, relation: &RelationName) -> bool {
        self.id(relation).is_some_and(|id| self.circuit.records[id].is_some())
    }

    fn carry_out(&mut self, edits: &mut Edits) -> Result<(), DataflowError> {
        match self.circuit.context.mode {
            Mode::Running => self.ledger.apply(edits),
            // The ledger would only be a second copy.
            Mode::Once => self.ledger.drop_known(edits),
        }
        self.feed(edits);
        self.circuit.end_batch();
        // With one batch, no failure is ever taken back, so the first can end an endless run.
        let context = &self.circuit.context;
        let certain = || {
            context.failures.borrow().keys().min().filter(|_| context.mode == Mode::Once).copied()
        };
        self.post.wait_until(&mut |_| self.circuit.has_caught_up() || certain().is_some())?;
        let Some(failure) = certain() else { return Ok(()) };
        let stop = self.describe(failure)?;
        Err(self.post.alarm.raise(stop.into()))
    }

    fn feed(&mut self, edits: &Edits) {
        for (relation, Edit { added, removed }) in edits {
            let Some(id) = self.id(relation) else { continue };
            if self.is_concluded(relation) {
                self.post.alarm.derived.fetch_sub(added.len().try_into().unwrap_or(0), Relaxed);
            }
            added.iter().for_each(|row| self.circuit.feed(id, row.clone(), true));
            removed.iter().for_each(|row| self.circuit.feed(id, row.clone(), false));
        }
    }

    /// A failure counts only if the row that caused it is still there when all workers are done.
    fn first_failure(&mut self) -> Result<Option<Stopped>, DataflowError> {
        self.circuit.context.failures.borrow_mut().retain(|_, count| *count != 0);
        let failures = Vec::from_iter(self.circuit.context.failures.borrow().clone());
        let tallies = self.post.meet(&Tally { failures, ..Tally::default() })?;
        let mut failures = Vec::from_iter(tallies.into_iter().flat_map(|tally| tally.failures));
        consolidate(&mut failures);
        failures.first().map(|&(failure, _)| self.describe(failure)).transpose()
    }

    fn describe(&mut self, (clause, code): Failure) -> Result<Stopped, DataflowError> {
        let page = self.post.spell(&[Row::new([code].into_iter())], 1)?;
        let cause = fault(code, page.names.get(0)).to_string();
        Ok(Stopped::Undefined { cause, rule: Box::new(self.rules.rules[clause].clone()) })
    }

    fn list_changes(&mut self, mut edits: Edits) {
        edits.retain(|relation, _| !self.is_concluded(relation));
        let as_lists = |Edit { added, removed }| [added, removed].map(Vec::from_iter);
        let mut lists =
            BTreeMap::from_iter(edits.into_iter().map(|(name, edit)| (name, as_lists(edit))));
        for (id, record) in self.circuit.records.iter().enumerate() {
            let (Some(record), Some((label, arity))) = (record, self.rules.schema.name(id)) else {
                continue;
            };
            lists.insert(
                RelationName { label: Some(label.into()), arity },
                record.take().into_lists(),
            );
        }
        for (relation, [added, removed]) in lists {
            for (is_added, rows) in [(true, added), (false, removed)] {
                if !rows.is_empty() {
                    self.lists.push((Heading { relation: relation.clone(), is_added }, rows));
                }
            }
        }
    }
}
