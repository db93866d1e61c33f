//! Gathering the conclusions of a join, within the limits of a run.

use std::ops::ControlFlow::{self, Break, Continue};

use super::clause::Slot;
use super::registers::{Registers, Sink};
use super::runaway::Growth;
use super::value::Fault;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::segment::Segment;
use crate::rules::facts::tuples::Tuples;
use crate::rules::{Limits, Rule, Stopped};

/// One input with more conclusions than this has its repeats dropped as it goes.
const DROP_REPEATS_AT: usize = 1 << 20;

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
    /// The clause and its unbounded columns, if it is to be kept from running away.
    pub watched: Option<(usize, &'c [bool])>,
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
        let (Some((clause, columns)), growth) = (self.watched, &mut *self.growth) else {
            return Ok(());
        };
        if growth.is_large(pending, registers.computed.new_bytes)
            && growth.sample.runs_away(clause, columns, self.batch.iter())
        {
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
        self.growth.conclusions += self.watched.map_or(0, |_| self.batch.len() as u64);
        self.batch.clear();
        flow
    }
}
