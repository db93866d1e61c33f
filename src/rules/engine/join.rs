//! Running a plan on relations that stand still.

use std::ops::ControlFlow::{self, Break, Continue};

use smallvec::SmallVec;

use super::block::{once, with_table};
use super::expr::steps;
use super::plan::{Block, Column, Lookup, Op, Plan, Rest, Step};
use super::registers::{Registers, Sink, Table};
use super::step::{Witness, compute, take_if_simple, total};
use super::value::{Fault, Value};
use crate::rules::facts::index::Index;
use crate::rules::facts::relation::{Layer, Relation};
use crate::rules::facts::tuples::{Row, Symbol};

/// One layer of the relation that a lookup reads.
struct Source<'a> {
    layer: &'a Layer,
    /// `None` if no column is known, or all are.
    index: Option<&'a Index>,
    /// The first row that is not to be seen.
    end: Row,
}

pub struct Join<'a> {
    plan: &'a Plan,
    relations: &'a [Relation],
    /// For each op.
    sources: Vec<SmallVec<[Source<'a>; 2]>>,
    /// For each op that aggregates or is a block, its position and its own join.
    inner: Vec<(usize, Join<'a>)>,
}

impl<'a> Join<'a> {
    /// `top_end` says how many rows of its relation's top layer a join may see.
    pub fn new(
        plan: &'a Plan,
        relations: &'a [Relation],
        top_end: &dyn Fn(&Lookup) -> Row,
    ) -> Self {
        let sources = |op: &'a Op| {
            let (Op::Join(lookup) | Op::Exclude(lookup)) = op else { return SmallVec::new() };
            let layers = &relations[lookup.relation].layers;
            let is_partial = !lookup.columns.is_empty() && !lookup.others.is_empty();
            let source = |(position, layer): (usize, &'a Layer)| {
                let end = layer.segment.len().min(if position + 1 == layers.len() {
                    top_end(lookup)
                } else {
                    Row::MAX
                });
                (end > 0).then(|| Source {
                    layer,
                    index: is_partial.then(|| layer.segment.index(&lookup.columns)),
                    end,
                })
            };
            layers.iter().enumerate().filter_map(source).collect()
        };
        let inner = plan.ops.iter().enumerate().filter_map(|(depth, op)| match op {
            Op::Evaluate(step, _) => match &**step {
                Step::Aggregate(_, _, plan) => Some((depth, Self::of_all(plan, relations))),
                _ => None,
            },
            Op::Block(block, _) => Some((depth, Self::new(&block.plan, relations, top_end))),
            _ => None,
        });
        let (sources, inner) = (plan.ops.iter().map(sources).collect(), inner.collect());
        Self { plan, relations, sources, inner }
    }

    /// The join that sees every row.
    pub fn of_all(plan: &'a Plan, relations: &'a [Relation]) -> Self {
        Self::new(plan, relations, &|_| Row::MAX)
    }

    /// Finds the solutions in which the driver is `tuple`.
    #[inline]
    pub fn feed(
        &self,
        tuple: &[Symbol],
        registers: &mut Registers<'_>,
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        if registers.fit(&self.plan.input, tuple) {
            self.descend(0, registers, sink)
        } else {
            Continue(())
        }
    }

    #[inline(always)]
    fn descend(
        &self,
        mut depth: usize,
        registers: &mut Registers<'_>,
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        while let Some(Op::Evaluate(step, _)) = self.plan.ops.get(depth) {
            match take_if_simple(step, registers) {
                Some(true) => depth += 1,
                Some(false) => return Continue(()),
                None => break,
            }
        }
        if depth == self.plan.ops.len() {
            sink.solution(registers)
        } else {
            self.run_op(depth, registers, sink)
        }
    }

    #[inline(never)]
    fn run_op(
        &self,
        depth: usize,
        registers: &mut Registers<'_>,
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        let holds = match &self.plan.ops[depth] {
            &Op::Compare(a, b, equal) => (registers.slots[a] == registers.slots[b]) == equal,
            &Op::Copy { from, to } => {
                registers.slots[to] = registers.slots[from];
                true
            }
            Op::Solve(solve, rest) => {
                let is_solved = compute(Column::Bind(solve.slot), &solve.value, registers).is_ok();
                let mut faults =
                    solve.known.iter().filter_map(|it| it.number(&registers.read()).err());
                if !is_solved && let Some(fault) = faults.next() {
                    return self.report(fault, rest, registers, sink);
                }
                is_solved
            }
            Op::Once { memo, lasts } => {
                return once(memo, *lasts, registers, |registers| {
                    self.run_op(depth + 1, registers, sink)
                });
            }
            Op::Block(block, rest) => return self.block(depth, block, rest, registers, sink),
            Op::Evaluate(step, rest) => match self.evaluate(depth, step, registers, sink)? {
                Ok(holds) => holds,
                Err(fault) => return self.report(fault, rest, registers, sink),
            },
            Op::Exclude(lookup) => self.scan(depth, lookup, registers, |_| Break(())).is_continue(),
            Op::Join(lookup) if lookup.once => {
                self.scan(depth, lookup, registers, |_| Break(())).is_break()
            }
            Op::Join(lookup) => {
                registers.pause_if_due(sink)?;
                return if depth + 1 == self.plan.ops.len() {
                    self.scan(depth, lookup, registers, |registers| sink.solution(registers))
                } else {
                    self.scan(depth, lookup, registers, |registers| {
                        self.descend(depth + 1, registers, sink)
                    })
                };
            }
        };
        if holds { self.descend(depth + 1, registers, sink) } else { Continue(()) }
    }

    /// Whether to go on to the next op. A range goes on by itself, once for each number.
    #[inline(never)]
    fn evaluate(
        &self,
        depth: usize,
        step: &Step,
        registers: &mut Registers<'_>,
        sink: &mut impl Sink,
    ) -> ControlFlow<(), Result<bool, Fault>> {
        Continue(match step {
            Step::Compare(a, comparison, b) => {
                let read = registers.read();
                a.number(&read).and_then(|a| Ok(comparison.accepts(a.cmp(&b.number(&read)?))))
            }
            Step::Compute(result, expr) => {
                registers.pause_if_due(sink)?;
                compute(*result, expr, registers)
            }
            Step::Range(result, bounds) => {
                let steps = steps(bounds, &registers.read());
                match (steps, *result) {
                    (Err(fault), _) => Err(fault),
                    (Ok(steps), Column::Check(slot)) => Ok(
                        matches!(registers.read()(slot), Value::Number(it) if steps.contains(it)),
                    ),
                    (Ok(steps), Column::Bind(_)) => {
                        for number in steps.iter() {
                            registers.work = registers.work.wrapping_add(1);
                            registers.pause_if_due(sink)?;
                            registers.fit_number(*result, number);
                            self.descend(depth + 1, registers, sink)?;
                        }
                        Ok(false)
                    }
                }
            }
            Step::Aggregate(result, aggregate, _) => {
                let join = self.inner(depth);
                total(aggregate, registers, sink, |registers, adder| {
                    join.descend(0, registers, adder)
                })?
                .map(|total| total.is_some_and(|total| registers.fit_number(*result, total)))
            }
        })
    }

    /// Goes on once for each of the block's results.
    #[inline(never)]
    fn block<S: Sink>(
        &self,
        depth: usize,
        block: &Block,
        rest: &Rest,
        registers: &mut Registers<'_>,
        sink: &mut S,
    ) -> ControlFlow<()> {
        let read = |table: &Table, registers: &mut Registers<'_>, sink: &mut S| {
            if let Some(fault) = &table.fault {
                self.report(fault.clone(), rest, registers, sink)?;
            }
            let Some(rows) = &table.rows else {
                return if table.is_solved {
                    self.descend(depth + 1, registers, sink)
                } else {
                    Continue(())
                };
            };
            registers.work = registers.work.wrapping_add(rows.tuples.len());
            registers.pause_if_due(sink)?;
            rows.tuples.iter().try_for_each(|row| {
                block
                    .plan
                    .output
                    .iter()
                    .zip(row)
                    .for_each(|(&slot, &it)| registers.slots[slot] = it);
                self.descend(depth + 1, registers, sink)
            })
        };
        let join = self.inner(depth);
        with_table(
            block,
            registers,
            sink,
            |registers, filler| join.descend(0, registers, filler),
            read,
        )
    }

    fn inner(&self, depth: usize) -> &Self {
        &self.inner.iter().find(|inner| inner.0 == depth).expect("the op has a join").1
    }

    /// Tells the sink of a fault, unless some other premise rules this case out.
    #[cold]
    fn report(
        &self,
        fault: Fault,
        rest: &Rest,
        registers: &mut Registers<'_>,
        sink: &mut dyn Sink,
    ) -> ControlFlow<()> {
        let mut witness = Witness { is_found: false, outer: sink };
        let flow = Join::of_all(rest.plan(), self.relations).descend(0, registers, &mut witness);
        if witness.is_found { sink.fault(fault) } else { flow }
    }

    /// Calls `visit` with the slots bound to each tuple that fits.
    #[inline(always)]
    fn scan(
        &self,
        depth: usize,
        lookup: &Lookup,
        registers: &mut Registers<'_>,
        mut visit: impl FnMut(&mut Registers<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (single, several): ([Symbol; 1], SmallVec<[Symbol; 4]>);
        let key: &[Symbol] = if let [slot] = lookup.key[..] {
            single = [registers.slots[slot]];
            &single
        } else {
            several = lookup.key.iter().map(|&slot| registers.slots[slot]).collect();
            &several
        };
        for &Source { layer, index, end } in &self.sources[depth] {
            let tuples = &layer.segment.tuples;
            if let Some(index) = index {
                let mut entries = index.entries(tuples, key);
                registers.work = registers.work.wrapping_add(entries.len());
                while let Some(([row, values @ ..], more)) =
                    entries.split_at_checked(1 + lookup.others.len())
                    && *row < end
                {
                    if layer.is_live(*row) && registers.fit(&lookup.others, values) {
                        visit(registers)?;
                    }
                    entries = more;
                }
            } else if lookup.others.is_empty() {
                let is_seen = if end == layer.segment.len() {
                    layer.contains(key)
                } else {
                    layer.find(key).is_some_and(|row| row < end)
                };
                if is_seen {
                    visit(registers)?;
                }
            } else {
                registers.work = registers.work.wrapping_add(end as usize);
                for row in (0..end).filter(|&row| layer.is_live(row)) {
                    if registers.fit(&lookup.others, tuples.get(row as usize)) {
                        visit(registers)?;
                    }
                }
            }
        }
        Continue(())
    }
}
