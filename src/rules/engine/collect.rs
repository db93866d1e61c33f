//! Gathering the conclusions of a join, within the limits of a run.

use std::ops::ControlFlow::{self, Break, Continue};

use super::clause::Slot;
use super::registers::{Registers, Sink};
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
    /// The first fault that lenient limits let pass.
    pub passed_over: &'c mut Option<Stopped>,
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
        let stop =
            || Stopped::Undefined { cause: fault.to_string(), rule: Box::new(self.rule.clone()) };
        if self.limits.is_lenient {
            self.passed_over.get_or_insert_with(stop);
            return Continue(());
        }
        self.stop = Err(stop());
        Break(())
    }

    fn pause(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let derived = self.derived + self.distinct.as_ref().map_or(0, |set| set.len().into());
        self.stop = self.limits.check_with_names(derived, registers.computed.new_bytes);
        if self.stop.is_ok() { Continue(()) } else { Break(()) }
    }
}

impl Collector<'_> {
    #[cold]
    fn drain(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let distinct = self.distinct.get_or_insert_with(|| Segment::new(self.batch.arity));
        for tuple in self.batch.iter().filter(|tuple| !self.known.contains(tuple)) {
            distinct.insert(tuple);
        }
        self.batch.clear();
        self.pause(registers)
    }
}
