//! What workers ask of each other beside the dataflow, on one of `timely`'s channels: ids for names,
//! names for ids, and to hold given facts.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use timely::Bincode;
use timely::communication::{Pull, Push};

use super::alarm::Alarm;
use super::circuit::Failure;
use super::error::DataflowError;
use super::ledger::Edits;
use super::messages::{Heading, Page};
use super::names::{Names, Texts};
use super::row::{Row, Value};

/// How long an idle worker sleeps before it looks at the alarm.
const NAP: Duration = Duration::from_millis(100);

#[derive(Serialize, Deserialize)]
enum Letter {
    AskIds(Texts),
    Ids(Vec<u64>),
    AskNames(Vec<u64>),
    Names(Texts),
    Hold(Heading, Vec<Row>),
    Arrived(Tally),
}

/// What a worker brings to a meeting of all.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tally {
    pub digest: u64,
    pub unknown: Vec<(String, usize)>,
    pub given: u64,
    pub sizes: Vec<(Heading, usize)>,
    pub failures: Vec<(Failure, isize)>,
}

/// A worker that waits runs the dataflow and answers the others meanwhile, so none waits for ever.
pub struct Post {
    pub worker: timely::worker::Worker,
    pub alarm: Arc<Alarm>,
    names: Names,
    outboxes: Vec<Box<dyn Push<Bincode<(usize, Letter)>>>>,
    inbox: Box<dyn Pull<Bincode<(usize, Letter)>>>,
    /// By sender. Letters from one sender keep their order.
    ids: Vec<Option<Vec<u64>>>,
    spellings: Vec<Option<Texts>>,
    tallies: Vec<VecDeque<Tally>>,
    /// Given facts that belong to this worker.
    pub received: Edits,
}

impl Post {
    pub fn new(worker: timely::worker::Worker, names: Names, alarm: Arc<Alarm>) -> Self {
        // A letter wakes the worker at this address, where there is no dataflow.
        let (outboxes, inbox) = worker.allocate(worker.new_identifier(), [usize::MAX].into());
        let peers = worker.peers();
        let (ids, spellings) = (vec![None; peers], vec![None; peers]);
        let (tallies, received) = (vec![VecDeque::new(); peers], Edits::new());
        Self { worker, alarm, names, outboxes, inbox, ids, spellings, tallies, received }
    }

    pub fn peers(&self) -> usize {
        self.outboxes.len()
    }

    fn send(&mut self, to: usize, letter: Letter) {
        self.outboxes[to].send((self.worker.index(), letter).into());
        self.outboxes[to].done();
    }

    pub fn wait_until(
        &mut self,
        is_ready: &mut dyn FnMut(&mut Self) -> bool,
    ) -> Result<(), DataflowError> {
        loop {
            self.alarm.check()?;
            while let Some(Bincode { payload: (from, letter) }) = self.inbox.recv() {
                self.open(from, letter);
            }
            if is_ready(self) {
                return Ok(());
            }
            self.worker.step_or_park(Some(NAP));
        }
    }

    fn open(&mut self, from: usize, letter: Letter) {
        match letter {
            Letter::AskIds(names) => {
                let ids = names.iter().map(|name| self.names.own_id(name)).collect();
                self.send(from, Letter::Ids(ids));
            }
            Letter::AskNames(ids) => {
                let mut names = Texts::default();
                ids.into_iter().for_each(|id| names.push(self.names.own_name(id)));
                self.send(from, Letter::Names(names));
            }
            Letter::Ids(ids) => self.ids[from] = Some(ids),
            Letter::Names(names) => self.spellings[from] = Some(names),
            Letter::Hold(Heading { relation, is_added }, rows) => {
                let edit = self.received.entry(relation).or_default();
                if is_added { &mut edit.added } else { &mut edit.removed }.extend(rows);
            }
            Letter::Arrived(tally) => self.tallies[from].push_back(tally),
        }
    }

    /// It asks even the workers that own none of the names, so as not to outrun a slow one.
    pub fn values(&mut self, names: &Texts) -> Result<Vec<Value>, DataflowError> {
        let mut asked = vec![Texts::default(); self.peers()];
        let locate = |name| self.names.value(name).inspect_err(|&owner| asked[owner].push(name));
        let located = Vec::from_iter(names.iter().map(locate));
        asked.into_iter().enumerate().for_each(|(to, names)| self.send(to, Letter::AskIds(names)));
        self.wait_until(&mut |post| post.ids.iter().all(Option::is_some))?;
        let mut ids =
            Vec::from_iter(self.ids.iter_mut().filter_map(Option::take).map(Vec::into_iter));
        let mut answer =
            |owner: usize| Value::of_id(ids[owner].next().expect("each name got an id"));
        Ok(located.into_iter().map(|value| value.unwrap_or_else(&mut answer)).collect())
    }

    pub fn spell(&mut self, rows: &[Row], arity: usize) -> Result<Page, DataflowError> {
        let (mut positions, mut values) = (HashMap::default(), Vec::new());
        let mut cells = Vec::with_capacity(rows.len() * arity);
        for row in rows {
            row.for_each(arity, |value| {
                cells.push(*positions.entry(value).or_insert_with(|| {
                    values.push(value);
                    values.len() - 1
                }));
            });
        }
        let mut asked = vec![Vec::new(); self.peers()];
        for id in values.iter().filter_map(|value| value.number().err()) {
            self.names.name(id).err().into_iter().for_each(|owner| asked[owner].push(id));
        }
        asked.into_iter().enumerate().for_each(|(to, ids)| self.send(to, Letter::AskNames(ids)));
        self.wait_until(&mut |post| post.spellings.iter().all(Option::is_some))?;
        let answers = Vec::from_iter(self.spellings.iter_mut().filter_map(Option::take));
        let (mut answers, mut names) =
            (Vec::from_iter(answers.iter().map(Texts::iter)), Texts::default());
        for value in values {
            match value.number().map_err(|id| self.names.name(id)) {
                Ok(number) => names.push(&number.to_string()),
                Err(Ok(name)) => names.push(name),
                Err(Err(owner)) => names.push(answers[owner].next().expect("each id got a name")),
            }
        }
        Ok(Page { names, cells, facts: rows.len() })
    }

    /// Sends each row to the worker that is to hold it.
    pub fn distribute(&mut self, heading: &Heading, rows: Vec<Row>) {
        let mut shares = vec![Vec::new(); self.peers()];
        rows.into_iter().for_each(|row| shares[row.owner(self.peers())].push(row));
        for (to, rows) in shares.into_iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
            self.send(to, Letter::Hold(heading.clone(), rows));
        }
    }

    /// Every worker's tally, once all have brought one. All that they sent before has then arrived.
    pub fn meet(&mut self, tally: &Tally) -> Result<Vec<Tally>, DataflowError> {
        (0..self.peers()).for_each(|to| self.send(to, Letter::Arrived(tally.clone())));
        self.wait_until(&mut |post| post.tallies.iter().all(|queue| !queue.is_empty()))?;
        Ok(self.tallies.iter_mut().filter_map(VecDeque::pop_front).collect())
    }
}
