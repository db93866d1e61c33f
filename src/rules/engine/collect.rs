//! Gathering the conclusions of a join, within the limits of a run.

use std::ops::ControlFlow::{self, Break, Continue};

use super::clause::Slot;
use super::registers::{Registers, Sink};
use super::runaway::{FREE_FACTS, LateValues};
use super::value::Fault;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::segment::Segment;
use crate::rules::facts::tuples::{Symbol, Tuples};
use crate::rules::{Limits, Rule, Stopped};

/// One input with more conclusions than this has its repeats dropped as it goes.
const DROP_REPEATS_AT: usize = 1 << 20;
/// In a recursion that computes long names, this much of them counts as a fact.
const BYTES_PER_FACT: usize = 40;
/// The rounds that any recursion may take. One with a single fact in each is slow before it is large.
const FREE_ROUNDS: u64 = 2_500_000;

/// How one stratum has grown in this run.
#[derive(Default)]
pub struct Growth {
    pub stratum: usize,
    pub facts: u64,
    /// The batches in which a rule has computed a new fact.
    pub rounds: u64,
    /// What the run's new names took when the stratum began.
    pub bytes_before: usize,
    pub late_values: LateValues<Symbol>,
}

pub struct Collector<'c> {
    pub rule: &'c Rule,
    pub output: &'c [Slot],
    pub limits: &'c Limits<'c>,
    /// How many facts the run has stored.
    pub derived: u64,
    pub known: &'c Relation,
    pub batch: &'c mut Tuples,
    /// The conclusions moved out of a batch that grew too long, each once.
    pub distinct: Option<Segment>,
    pub once: bool,
    /// Whether it reads a former version, whose faults are no longer of interest.
    pub is_past: bool,
    /// The conclusion's columns that a recursion computes, if it is to be kept from running away.
    pub watched: &'c [usize],
    pub growth: &'c mut Growth,
    pub stop: Result<(), Stopped>,
}

impl Sink for Collector<'_> {
    #[inline(always)]
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let slots = &registers.slots[..];
        self.batch.push(self.output.iter().map(|&slot| slots[slot]));
        if self.batch.len() == DROP_REPEATS_AT {
            self.drain(registers)?;
        }
        if self.once { Break(()) } else { Continue(()) }
    }

    fn fault(&mut self, fault: Fault) -> ControlFlow<()> {
        if self.is_past {
            return Continue(());
        }
        let rule = Box::new(self.rule.clone());
        self.stop = Err(Stopped::Undefined { cause: fault.to_string(), rule });
        Break(())
    }

    fn pause(&mut self, registers: &Registers<'_>, held: u64) -> ControlFlow<()> {
        let pending = self.distinct.as_ref().map_or(0, |set| set.len().into()) + held;
        self.stop =
            (self.limits.check_with_names(self.derived + pending, registers.computed.new_bytes))
                .and_then(|()| self.check_growth(pending, registers));
        if self.stop.is_ok() { Continue(()) } else { Break(()) }
    }
}

impl Collector<'_> {
    /// Looks at the values in the batch, once the recursion is large.
    pub fn check_growth(&mut self, pending: u64, registers: &Registers<'_>) -> Result<(), Stopped> {
        let Growth { facts, rounds, bytes_before, late_values, .. } = &mut *self.growth;
        let text = (registers.computed.new_bytes - *bytes_before) / BYTES_PER_FACT;
        let values = self.batch.iter().flat_map(|row| self.watched.iter().map(|&at| row[at]));
        let is_large = (*facts + pending).max(text as u64) > FREE_FACTS || *rounds > FREE_ROUNDS;
        if is_large && late_values.are_too_many_with(values) {
            return Err(Stopped::Runaway(Box::new(self.rule.clone())));
        }
        Ok(())
    }

    #[cold]
    fn drain(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let distinct = self.distinct.get_or_insert_with(|| Segment::new(self.batch.arity));
        for tuple in self.batch.iter().filter(|tuple| !self.known.contains(tuple)) {
            distinct.insert(tuple);
        }
        let flow = self.pause(registers, 0);
        self.batch.clear();
        flow
    }
}
