//! Running the steps of a plan that compute, compare and aggregate.

use std::ops::ControlFlow::{self, Break, Continue};

use super::clause::Aggregate;
use super::expr::Expr;
use super::plan::{Column, Step};
use super::registers::{Registers, Sink};
use super::value::{Fault, Total, Value};

/// A group that takes less work is added up again, rather than remembered.
const WORTH_REMEMBERING: usize = 32;

/// Whether the step holds, if it is simple enough to be taken on the spot.
#[inline(always)]
pub fn take_if_simple(step: &Step, registers: &mut Registers<'_>) -> Option<bool> {
    match step {
        Step::Compare(a, comparison, b) => {
            Some(comparison.accepts(registers.simple_number(a)?.cmp(&registers.simple_number(b)?)))
        }
        Step::Compute(result, expr) => {
            let number = registers.simple_number(expr)?;
            Some(registers.fit_number(*result, number))
        }
        Step::Range(..) | Step::Aggregate(..) => None,
    }
}

/// Binds the result, or says whether it is what the slot holds.
#[inline]
pub fn compute(result: Column, expr: &Expr, registers: &mut Registers<'_>) -> Result<bool, Fault> {
    if let Expr::Arithmetic(..) = expr {
        let number = expr.number(&registers.read())?;
        return Ok(registers.fit_number(result, number));
    }
    let name = expr.value(&registers.read()).map(Value::into_name)?.into_owned();
    Ok(registers.fit_text(result, &name))
}

/// The aggregate of the group that the registers select. `search` feeds it the solutions.
pub fn total(
    aggregate: &Aggregate,
    registers: &mut Registers<'_>,
    outer: &mut dyn Sink,
    search: impl FnOnce(&mut Registers<'_>, &mut Adder<'_>) -> ControlFlow<()>,
) -> ControlFlow<(), Result<Option<i64>, Fault>> {
    let group = registers.group(aggregate.id, &aggregate.keys);
    if let Some(known) = registers.computed.totals.get(&group) {
        return Continue(known.clone());
    }
    let (total, start) = (Total::new(aggregate.aggregator), registers.work);
    let mut adder = Adder { term: &aggregate.term, total, fault: None, outer };
    let outcome = match (search(registers, &mut adder), adder.fault) {
        (_, Some(fault)) => Err(fault),
        (Break(()), None) => return Break(()),
        (Continue(()), None) => adder.total.finish(),
    };
    if registers.work.wrapping_sub(start) > WORTH_REMEMBERING {
        registers.computed.totals.insert(group, outcome.clone());
    }
    Continue(outcome)
}

pub struct Adder<'s> {
    term: &'s Expr,
    total: Total,
    fault: Option<Fault>,
    outer: &'s mut dyn Sink,
}

impl Sink for Adder<'_> {
    #[inline(always)]
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        match registers
            .simple_number(self.term)
            .map_or_else(|| self.term.number(&registers.read()), Ok)
        {
            Ok(number) => self.total.add(number, 1),
            Err(fault) => return self.fault(fault),
        }
        Continue(())
    }

    fn fault(&mut self, fault: Fault) -> ControlFlow<()> {
        self.fault = Some(fault);
        Break(())
    }

    fn pause(&mut self, registers: &Registers<'_>, held: u64) -> ControlFlow<()> {
        self.outer.pause(registers, held)
    }
}

/// Stops at the first solution. A fault counts as one.
pub struct Witness<'s> {
    pub is_found: bool,
    pub outer: &'s mut dyn Sink,
}

impl Sink for Witness<'_> {
    fn solution(&mut self, _: &Registers<'_>) -> ControlFlow<()> {
        self.is_found = true;
        Break(())
    }

    fn fault(&mut self, _: Fault) -> ControlFlow<()> {
        self.is_found = true;
        Break(())
    }

    fn pause(&mut self, registers: &Registers<'_>, held: u64) -> ControlFlow<()> {
        self.outer.pause(registers, held)
    }
}
