//! Running a plan on relations that stand still.

use std::ops::ControlFlow::{self, Break, Continue};

use smallvec::SmallVec;

use super::clause::{Clause, SlotKind};
use super::plan::{Column, Lookup, Op, Plan};
use crate::rules::facts::index::Index;
use crate::rules::facts::relation::{Layer, Relation};
use crate::rules::facts::tuples::{Row, Symbol};

/// How many tuples are read between two calls of `Sink::pause`.
const PAUSE_EVERY: usize = 1 << 16;

/// Where the solutions of a join go. `Break` ends the search for the current input.
pub trait Sink {
    fn solution(&mut self, slots: &[Symbol]) -> ControlFlow<()>;

    /// A chance to stop a search that finds nothing for long.
    fn pause(&mut self) -> ControlFlow<()> {
        Continue(())
    }
}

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
    /// For each op.
    sources: Vec<SmallVec<[Source<'a>; 2]>>,
}

pub struct Registers {
    slots: Vec<Symbol>,
    until_pause: usize,
}

impl Registers {
    pub fn new(clause: &Clause, constants: &[Symbol]) -> Self {
        let start = |kind: &SlotKind| {
            if let SlotKind::Constant(index) = kind { constants[*index] } else { 0 }
        };
        Self { slots: clause.slots.iter().map(start).collect(), until_pause: PAUSE_EVERY }
    }

    #[inline]
    fn fit(&mut self, columns: &[Column], values: &[Symbol]) -> bool {
        columns.iter().zip(values).all(|(column, &value)| match *column {
            Column::Bind(slot) => {
                self.slots[slot] = value;
                true
            }
            Column::Check(slot) => self.slots[slot] == value,
        })
    }
}

impl<'a> Join<'a> {
    /// `top_end` says how many rows of its relation's top layer a join may see.
    pub fn new(
        plan: &'a Plan,
        relations: &'a [Relation],
        top_end: impl Fn(&Lookup) -> Row,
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
        Self { plan, sources: plan.ops.iter().map(sources).collect() }
    }

    /// Finds the solutions in which the driver is `tuple`.
    #[inline]
    pub fn feed(
        &self,
        tuple: &[Symbol],
        registers: &mut Registers,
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
        depth: usize,
        registers: &mut Registers,
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        if depth == self.plan.ops.len() {
            sink.solution(&registers.slots)
        } else {
            self.run_op(depth, registers, sink)
        }
    }

    #[inline(never)]
    fn run_op(
        &self,
        depth: usize,
        registers: &mut Registers,
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        let holds = match &self.plan.ops[depth] {
            &Op::Compare(a, b, equal) => (registers.slots[a] == registers.slots[b]) == equal,
            &Op::Copy { from, to } => {
                registers.slots[to] = registers.slots[from];
                true
            }
            Op::Exclude(lookup) => self.scan(depth, lookup, registers, |_| Break(())).is_continue(),
            Op::Join(lookup) if lookup.once => {
                self.scan(depth, lookup, registers, |_| Break(())).is_break()
            }
            Op::Join(lookup) => {
                if registers.until_pause == 0 {
                    registers.until_pause = PAUSE_EVERY;
                    sink.pause()?;
                }
                return if depth + 1 == self.plan.ops.len() {
                    self.scan(depth, lookup, registers, |registers| sink.solution(&registers.slots))
                } else {
                    self.scan(depth, lookup, registers, |registers| {
                        self.run_op(depth + 1, registers, sink)
                    })
                };
            }
        };
        if holds { self.descend(depth + 1, registers, sink) } else { Continue(()) }
    }

    /// Calls `visit` with the slots bound to each tuple that fits.
    #[inline(always)]
    fn scan(
        &self,
        depth: usize,
        lookup: &Lookup,
        registers: &mut Registers,
        mut visit: impl FnMut(&mut Registers) -> ControlFlow<()>,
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
                registers.until_pause = registers.until_pause.saturating_sub(entries.len());
                // A binary relation, the usual one, needs no loop over its columns.
                if let [Column::Bind(slot)] = lookup.others[..] {
                    for &[row, value] in
                        entries.as_chunks().0.iter().take_while(|pair| pair[0] < end)
                    {
                        if layer.is_live(row) {
                            registers.slots[slot] = value;
                            visit(registers)?;
                        }
                    }
                    continue;
                }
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
                registers.until_pause = registers.until_pause.saturating_sub(end as usize);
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
