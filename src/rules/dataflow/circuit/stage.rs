//! What a rule does to each row between two joins.

use std::rc::Rc;

use super::context::{Context, NO_FAULT, UNDEFINED, operand};
use super::operators::{Rows, Time, Update, edit};
use crate::rules::Comparison;
use crate::rules::dataflow::row::{Row, Value};
use crate::rules::engine::clause::Slot;
use crate::rules::engine::expr::{Expr, steps};
use crate::rules::engine::plan::{Column, Solve};
use crate::rules::engine::value::Fault;

/// The registers after a clause's own: the code of the first fault, and three to work in.
#[derive(Clone, Copy)]
pub struct Spare {
    pub fault: Slot,
    pub work: [Slot; 3],
}

#[derive(Clone)]
pub enum Step {
    /// Whether the two are equal must be as the flag says.
    Same(Slot, Slot, bool),
    Fit(Column, Slot),
    Compare(Expr, Comparison, Expr),
    Compute(Column, Expr),
    Solve(Solve),
    /// Puts the start, end and step of a range in the work registers.
    Bounds(Vec<Expr>),
    Within(Slot, Vec<Expr>),
    /// Takes the code in this slot for the row's fault, unless it has one.
    Blame(Slot),
    /// Whether all of these are defined must be as the flag says.
    Defined(Vec<Slot>, bool),
    /// Counts a row that has a fault as a failure of this clause, and drops it.
    Conclude(usize),
}

/// It reads rows into registers, takes its steps, and writes a key and a value.
#[derive(Clone)]
pub struct Stage {
    /// For a key, its value, and in a join the other side's value.
    pub inputs: [Vec<Column>; 3],
    pub steps: Vec<Step>,
    pub key: Vec<Slot>,
    pub value: Vec<Slot>,
    /// Earlier updates are put off to this round.
    pub not_before: u32,
    pub registers: Registers,
}

#[derive(Clone)]
pub struct Registers {
    pub values: Vec<Value>,
    pub spare: Spare,
    context: Rc<Context>,
}

impl Stage {
    /// One that reads and writes nothing, with these values in a clause's slots.
    pub fn new(mut values: Vec<Value>, not_before: u32, context: &Rc<Context>) -> Self {
        let spare = Spare { fault: values.len(), work: [1, 2, 3].map(|at| values.len() + at) };
        values.extend([NO_FAULT; 4]);
        let registers = Registers { values, spare, context: Rc::clone(context) };
        let (inputs, steps, key, value) = Default::default();
        Self { inputs, steps, key, value, not_before, registers }
    }

    /// The slots that it fills, but for the spare ones.
    pub fn bound(&self) -> impl Iterator<Item = Slot> {
        let results = self.steps.iter().filter_map(|step| match *step {
            Step::Fit(column, _) | Step::Compute(column, _) => Some(column),
            Step::Solve(Solve { slot, .. }) => Some(Column::Bind(slot)),
            _ => None,
        });
        self.inputs.iter().flatten().copied().chain(results).filter_map(|column| match column {
            Column::Bind(slot) if slot < self.registers.spare.fault => Some(slot),
            _ => None,
        })
    }

    /// Whether the row fits.
    #[inline]
    pub fn read(&mut self, input: usize, row: &Row) -> bool {
        let columns = &self.inputs[input];
        row.all(columns.len(), |column, value| self.registers.fit(columns[column], value))
    }

    #[inline]
    pub fn write(&mut self, mut time: Time, diff: isize, output: &mut Vec<Update>) {
        let Self { steps, registers, .. } = self;
        // What one side of a join has read serves for many rows of the other.
        let earlier_fault = registers.values[registers.spare.fault];
        if steps.iter().all(|step| registers.take(step, diff)) {
            let row = |slots: &[Slot]| Row::new(slots.iter().map(|&slot| registers.values[slot]));
            time.inner = time.inner.max(self.not_before);
            output.push(((row(&self.key), row(&self.value)), time, diff));
        }
        registers.values[registers.spare.fault] = earlier_fault;
    }

    pub fn apply_to(mut self, rows: Rows<'_>) -> Rows<'_> {
        edit(rows, move |updates| {
            let mut output = Vec::with_capacity(updates.len());
            for ((key, value), time, diff) in updates.drain(..) {
                if self.read(0, &key) && self.read(1, &value) {
                    self.write(time, diff, &mut output);
                }
            }
            *updates = output;
        })
    }
}

#[inline]
fn is_same(a: Value, b: Value, expected: bool) -> bool {
    (a == b) == expected || a == UNDEFINED || b == UNDEFINED
}

impl Registers {
    #[inline]
    fn fit(&mut self, column: Column, value: Value) -> bool {
        match column {
            Column::Bind(slot) => self.values[slot] = value,
            Column::Check(slot) => return is_same(self.values[slot], value, true),
        }
        true
    }

    fn are_defined(&self, slots: &[Slot]) -> bool {
        slots.iter().all(|&slot| self.values[slot] != UNDEFINED)
    }

    fn blame(&mut self, code: Value) {
        if self.values[self.spare.fault] == NO_FAULT {
            self.values[self.spare.fault] = code;
        }
    }

    fn or_blame<T>(&mut self, outcome: Result<T, Fault>) -> Option<T> {
        outcome.inspect_err(|fault| self.blame(self.context.code(fault))).ok()
    }

    /// Whether the row goes on.
    fn take(&mut self, step: &Step, diff: isize) -> bool {
        let read = |slot: Slot| operand(self.values[slot]);
        match step {
            &Step::Same(a, b, equal) => is_same(self.values[a], self.values[b], equal),
            &Step::Fit(column, from) => self.fit(column, self.values[from]),
            Step::Compare(a, comparison, b) => {
                let order = a.number(&read).and_then(|a| Ok(a.cmp(&b.number(&read)?)));
                self.or_blame(order).is_none_or(|order| comparison.accepts(order))
            }
            Step::Compute(column, expr) => {
                let number = expr.number(&read);
                let value = self.or_blame(number).map_or(UNDEFINED, Value::of_number);
                self.fit(*column, value)
            }
            Step::Solve(Solve { slot, value, known }) => {
                let number = value.number(&read);
                // A name in a slot is left to the rule's probe, which checks the atoms exactly.
                let is_sound = self.values[self.spare.fault] == NO_FAULT;
                let mut summands =
                    known.iter().filter(|it| !(is_sound && matches!(it, Expr::Slot(_))));
                let checked = summands.try_for_each(|it| it.number(&read).map(drop));
                let has_own_fault = self.or_blame(checked).is_none();
                (number.is_ok() || has_own_fault || !self.are_defined(&value.slots()))
                    && self.fit(Column::Bind(*slot), number.map_or(UNDEFINED, Value::of_number))
            }
            Step::Bounds(bounds) => {
                let range = steps(bounds, &read).map(|range| [range.from, range.to, range.step]);
                let values =
                    self.or_blame(range).map_or([UNDEFINED; 3], |it| it.map(Value::of_number));
                std::iter::zip(self.spare.work, values)
                    .all(|(slot, it)| self.fit(Column::Bind(slot), it))
            }
            Step::Within(slot, bounds) => {
                let (range, value) = (steps(bounds, &read), self.values[*slot]);
                self.or_blame(range).is_none_or(|range| {
                    value == UNDEFINED || value.number().is_ok_and(|number| range.contains(number))
                })
            }
            Step::Blame(slot) => {
                self.blame(self.values[*slot]);
                true
            }
            Step::Defined(slots, expected) => self.are_defined(slots) == *expected,
            Step::Conclude(clause) => {
                let code = self.values[self.spare.fault];
                if code != NO_FAULT {
                    *self.context.failures.borrow_mut().entry((*clause, code)).or_default() += diff;
                }
                code == NO_FAULT
            }
        }
    }
}
