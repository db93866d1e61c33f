//! The workers of one process, as their caller sees them.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use differential_dataflow::Hashable;
use timely::communication::{WorkerGuards, initialize_from};

use super::alarm::Alarm;
use super::circuit::{Mode, constants};
use super::cluster::Cluster;
use super::error::DataflowError;
use super::messages::{Batch, Heading, Order, RelationName, Reply, Totals};
use super::network::Network;
use super::worker::{self, Brief};
use crate::rules::slips::Slips;
use crate::rules::{Limits, Rules};

/// A batch or a page has about this many names.
const NAMES_AT_A_TIME: usize = 1 << 13;
const BYTES_PER_BATCH: usize = 1 << 20;
/// How often a waiting caller looks at its limits and at the alarm.
const LOOK_EVERY: Duration = Duration::from_millis(10);

pub struct Crew {
    pub cluster: Cluster,
    pub alarm: Arc<Alarm>,
    /// Less the relations that this process has been given or told of.
    pub slips: Slips,
    /// Of the last batch.
    pub totals: Totals,
    /// For each worker, the heading and length of each list that it holds.
    lists: Vec<Vec<(Heading, usize)>>,
    batch: Batch,
    batches_sent: usize,
    orders: Vec<Sender<Order>>,
    replies: Receiver<Reply>,
    unanswered: usize,
    threads: Option<WorkerGuards<()>>,
    network: Network,
}

impl Crew {
    pub fn start(rules: &Rules, cluster: &Cluster, mode: Mode) -> Result<Self, DataflowError> {
        cluster.check()?;
        let constants = constants(&rules.0)?;
        rules.0.schema.constants.iter().try_for_each(|name| rules.0.slips.check_node(name))?;
        let (orders, inboxes): (_, Vec<_>) = (0..cluster.workers).map(|_| mpsc::channel()).unzip();
        let inboxes = Vec::from_iter(inboxes.into_iter().map(Mutex::new));
        let (reply, replies) = mpsc::channel();
        let mut crew = Self {
            cluster: cluster.clone(),
            alarm: Arc::default(),
            slips: rules.0.slips.clone(),
            totals: Totals::default(),
            lists: vec![Vec::new(); cluster.workers],
            batch: Batch::default(),
            batches_sent: 0,
            orders,
            replies,
            unanswered: 0,
            threads: None,
            network: Network::default(),
        };
        let work = [format!("{rules:?}").hashed(), mode as u64];
        let (builders, transport) = crew.network.connect(cluster, work, &crew.alarm)?;
        let (rules, alarm) = (rules.clone(), Arc::clone(&crew.alarm));
        let brief = Brief { rules, constants: constants.into(), mode, alarm, replies: reply };
        let threads = initialize_from(builders, transport, move |allocator| {
            let index = allocator.index() % inboxes.len();
            let orders = inboxes[index].lock().expect("only this worker takes its orders");
            worker::run(allocator, &brief, &orders, index);
        });
        crew.threads = Some(threads.map_err(DataflowError::Setup)?);
        Ok(crew)
    }

    fn order(&mut self, worker: usize, order: Order) {
        // A worker that has gone has raised the alarm.
        let _ = self.orders[worker].send(order);
        self.threads.iter().for_each(|threads| threads.guards()[worker].thread().unpark());
        self.unanswered += 1;
    }

    fn reply(&mut self, limits: &Limits<'_>) -> Result<Reply, DataflowError> {
        loop {
            let reply = self.replies.recv_timeout(LOOK_EVERY);
            self.alarm.check()?;
            let derived = self.alarm.derived.load(Relaxed).try_into().unwrap_or(0);
            limits.check(derived).map_err(|stop| self.alarm.raise(stop.into()))?;
            if let Ok(reply) = reply {
                self.unanswered -= 1;
                return Ok(reply);
            }
        }
    }

    fn wait_until_unanswered(&mut self, most: usize) -> Result<(), DataflowError> {
        while self.unanswered > most {
            self.reply(&Limits::new())?;
        }
        self.alarm.check()
    }

    /// Adds or removes a fact, or with no label adds a node.
    pub fn give(
        &mut self,
        label: Option<&str>,
        nodes: &[&str],
        is_added: bool,
    ) -> Result<(), DataflowError> {
        if is_added {
            let slip = nodes.iter().try_for_each(|name| self.slips.check_node(name));
            slip.map_err(|stop| self.alarm.raise(stop.into()))?;
            self.slips.only_negated.retain(|it, _| (Some(&*it.0), it.1) != (label, nodes.len()));
        }
        let Batch { runs, names } = &mut self.batch;
        match runs.last_mut() {
            Some((Heading { relation, is_added: was_added }, count))
                if (relation.label.as_deref(), relation.arity, *was_added)
                    == (label, nodes.len(), is_added) =>
            {
                *count += 1;
            }
            _ => {
                let relation = RelationName { label: label.map(Into::into), arity: nodes.len() };
                runs.push((Heading { relation, is_added }, 1));
            }
        }
        nodes.iter().for_each(|name| names.push(name));
        if names.len() + runs.len() >= NAMES_AT_A_TIME || names.bytes() >= BYTES_PER_BATCH {
            self.send_batch();
            return self.wait_until_unanswered(2 * self.orders.len());
        }
        self.alarm.check()
    }

    fn send_batch(&mut self) {
        let batch = std::mem::take(&mut self.batch);
        self.order(self.batches_sent % self.orders.len(), Order::Take(batch));
        self.batches_sent += 1;
    }

    /// Closes what has been given since the last call, together with all other processes.
    pub fn close(&mut self, digest: u64, limits: &Limits<'_>) -> Result<(), DataflowError> {
        self.send_batch();
        self.alarm.derived.store(0, Relaxed);
        self.alarm.stops_runaways.store(limits.stops_runaways(), Relaxed);
        for worker in 0..self.orders.len() {
            let unknown = self.slips.only_negated.keys().cloned().collect();
            self.order(worker, Order::Close { digest, unknown });
        }
        let mut outcome = Ok(());
        while self.unanswered > 0 {
            match self.reply(limits)? {
                Reply::Closed { worker, lists, totals } => {
                    (self.lists[worker], self.totals) = (lists, totals);
                }
                Reply::Refused(failure) => outcome = Err(failure.into()),
                Reply::OtherFacts { worker } => {
                    let process = worker / self.orders.len();
                    return Err(self.alarm.raise(DataflowError::OtherFacts { process }));
                }
                Reply::Unknown(relation) => {
                    return Err(self.alarm.raise(self.slips.undeclared(&relation).into()));
                }
                Reply::Done | Reply::Page(_) => {}
            }
        }
        outcome
    }

    /// Visits this process's facts under a heading. Only a few pages are spelled at a time.
    pub fn read(
        &mut self,
        heading: &Heading,
        visit: &mut dyn FnMut(&[&str]) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, DataflowError> {
        let arity = heading.relation.arity;
        let (per_page, mut pages) = (NAMES_AT_A_TIME.div_ceil(arity.max(1)), Vec::new());
        for (worker, lists) in self.lists.iter().enumerate() {
            let Some(list) = lists.iter().position(|list| list.0 == *heading) else { continue };
            let (len, page) = (lists[list].1, |start| (start, worker, list));
            pages.extend((0..len).step_by(per_page).map(page));
        }
        pages.sort_unstable();
        let mut pages = pages.into_iter();
        loop {
            while self.unanswered < 2 * self.orders.len()
                && let Some((start, worker, list)) = pages.next()
            {
                let rows = start..self.lists[worker][list].1.min(start + per_page);
                self.order(worker, Order::Read { list, rows });
            }
            if self.unanswered == 0 {
                return self.alarm.check().map(ControlFlow::Continue);
            }
            let Reply::Page(page) = self.reply(&Limits::new())? else { continue };
            let names = Vec::from_iter(page.cells.iter().map(|&cell| page.names.get(cell)));
            if (0..page.facts)
                .try_for_each(|fact| visit(&names[fact * arity..][..arity]))
                .is_break()
            {
                return self.wait_until_unanswered(0).map(ControlFlow::Break);
            }
        }
    }

    pub fn wait_for_all(&mut self) -> Result<(), DataflowError> {
        (0..self.orders.len()).for_each(|worker| self.order(worker, Order::WaitForAll));
        self.wait_until_unanswered(0)
    }

    /// Waits until all processes have finished.
    pub fn finish(mut self) -> Result<(), DataflowError> {
        self.alarm.set_done();
        self.network.close();
        self.alarm.check()
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        let has_failed = self.alarm.is_raised();
        self.alarm.raise(DataflowError::Abandoned);
        self.network.close();
        let Some(threads) = self.threads.take() else { return };
        threads.guards().iter().for_each(|worker| worker.thread().unpark());
        if has_failed {
            // A worker may be in a long step, and the caller must hear of the fault in time.
            std::thread::spawn(|| threads.join());
        } else {
            threads.join();
        }
    }
}
