//! One rule as a chain of joins, in the order that the embedded engine's planner gives.

mod nested;

use std::collections::BTreeSet;

use super::context::UNDEFINED;
use super::grid::Grid;
use super::join::join;
use super::numbers::ranges;
use super::operators::{Arrangement, Rows, distinct, flatten};
use super::relations::{Index, Relations};
use super::stage::{Stage, Step};
use crate::rules::dataflow::row::Value;
use crate::rules::engine::clause::{Goal, Slot, SlotKind};
use crate::rules::engine::expr::Expr;
use crate::rules::engine::plan::{self, Column, Driver, Lookup, Op, Plan};
use crate::rules::engine::planner;

/// A row's count is its number of derivations, which each join multiplies. Counting anew after this
/// many keeps it from overflowing.
const JOINS_PER_COUNT: usize = 2;

type Slots = BTreeSet<Slot>;

/// The conclusions of a clause, with repeats, from round `first` on.
pub fn conclusions<'s>(index: usize, first: u32, relations: &mut Relations<'s, '_>) -> Rows<'s> {
    let (rules, clause) = (relations.rules, &relations.rules.clauses[index]);
    let is_growing =
        |goal: &Goal| rules.stratum_of[goal.relation] == rules.stratum_of[clause.head.relation];
    let atoms = &clause.body.positive;
    let start = atoms.iter().position(is_growing).unwrap_or(0);
    let driver = atoms.get(start).map_or(Driver::Nothing, |_| Driver::Positive(start));
    let mut rows = chain(index, driver, atoms.get(start), first, relations);
    for (position, probe) in clause.probes.iter().enumerate() {
        // It gives no rows, but its faults must be in before the relation counts as whole.
        let atom = Some(&probe.body.positive[probe.atom]);
        rows = rows.concat(chain(index, Driver::Probe(position), atom, first, relations));
    }
    rows
}

fn chain<'s, 'r>(
    index: usize,
    driver: Driver,
    atom: Option<&'r Goal>,
    first: u32,
    relations: &mut Relations<'s, 'r>,
) -> Rows<'s> {
    let (rules, clause) = (relations.rules, &relations.rules.clauses[index]);
    // Nothing is known of sizes, but that a relation which is still growing is likely large.
    let size = |id| (rules.stratum_of[id] == rules.stratum_of[clause.head.relation]).into();
    let plan = planner::plan(clause, driver, &size);
    let source = atom.map_or_else(|| Source::Rows(relations.unit.clone()), Source::Relation);
    let constant = |kind: &SlotKind| match kind {
        SlotKind::Constant(index) => relations.context.constants.nodes[*index],
        _ => Value::default(),
    };
    let blank = Stage::new(clause.slots.iter().map(constant).collect(), first, &relations.context);
    let mut chain = Chain::new(source, plan.input.clone(), blank, relations);
    chain.follow(&plan, &plan.output.iter().copied().collect());
    chain.stage.steps.extend(chain.may_fail.then_some(Step::Conclude(index)));
    chain.rows(&plan.output, &[])
}

fn read_by(op: &Op) -> Vec<Slot> {
    let checked = |result: &Column, mut slots: Vec<Slot>| {
        slots.extend(if let Column::Check(slot) = result { Some(slot) } else { None });
        slots
    };
    match op {
        Op::Join(lookup) | Op::Exclude(lookup) => lookup.key.clone(),
        &Op::Compare(a, b, _) => vec![a, b],
        &Op::Copy { from, .. } => vec![from],
        Op::Solve(solve, _) => solve.value.slots(),
        Op::Block(block, _) => block.memo.keys.clone(),
        Op::Once { .. } => Vec::new(),
        Op::Evaluate(step, _) => match &**step {
            plan::Step::Compare(a, _, b) => [a.slots(), b.slots()].concat(),
            plan::Step::Compute(result, expr) => checked(result, expr.slots()),
            plan::Step::Range(result, ends) => {
                checked(result, ends.iter().flat_map(Expr::slots).collect())
            }
            plan::Step::Aggregate(result, aggregate, _) => checked(result, aggregate.keys.clone()),
        },
    }
}

fn bind(slots: &[Slot]) -> Vec<Column> {
    slots.iter().copied().map(Column::Bind).collect()
}

/// The inputs of a stage whose rows have these slots for a key, and no value that it reads.
fn only(slots: &[Slot]) -> [Vec<Column>; 3] {
    [bind(slots), Vec::new(), Vec::new()]
}

#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
enum Source<'s, 'r> {
    Relation(&'r Goal),
    Rows(Rows<'s>),
    /// With the left side's rows again, if a key may be undefined.
    Join(Arrangement<'s>, Arrangement<'s>, Option<(Rows<'s>, Vec<Slot>)>),
}

/// The solutions of the premises so far: `stage` on the rows of `source`. The stage stays open for
/// more steps until it is known how its rows are wanted.
struct Chain<'c, 's, 'r> {
    source: Source<'s, 'r>,
    stage: Stage,
    /// A stage that has only the constants.
    blank: Stage,
    /// Since the rows were last distinct.
    joins: usize,
    may_fail: bool,
    relations: &'c mut Relations<'s, 'r>,
}

impl<'c, 's, 'r> Chain<'c, 's, 'r> {
    fn new(
        source: Source<'s, 'r>,
        input: Vec<Column>,
        blank: Stage,
        relations: &'c mut Relations<'s, 'r>,
    ) -> Self {
        let stage = Stage { inputs: [input, Vec::new(), Vec::new()], ..blank.clone() };
        Self { source, stage, blank, joins: 0, may_fail: false, relations }
    }

    fn follow(&mut self, plan: &Plan, wanted: &Slots) {
        for (position, op) in plan.ops.iter().enumerate() {
            let later = || &plan.ops[position + 1..].iter().flat_map(read_by).collect() | wanted;
            match op {
                &Op::Compare(a, b, equal) => self.step(Step::Same(a, b, equal)),
                &Op::Copy { from, to } => self.step(Step::Fit(Column::Bind(to), from)),
                Op::Solve(solve, _) => {
                    self.step(Step::Solve((**solve).clone()));
                    self.may_fail = true;
                }
                Op::Block(block, _) => self.block(block, &later()),
                // Rows that differ only in slots which are not carried become one anyway.
                Op::Once { .. } => {}
                Op::Join(lookup) => self.join(lookup, &later()),
                Op::Exclude(lookup) => self.exclude(lookup, &later()),
                Op::Evaluate(step, _) => self.evaluate(step, later()),
            }
        }
    }

    fn step(&mut self, step: Step) {
        self.stage.steps.push(step);
    }

    fn evaluate(&mut self, step: &plan::Step, later: Slots) {
        match step {
            plan::Step::Compare(a, order, b) => {
                self.step(Step::Compare(a.clone(), *order, b.clone()));
            }
            plan::Step::Compute(result, expr) => self.step(Step::Compute(*result, expr.clone())),
            plan::Step::Range(Column::Check(slot), ends) => {
                self.step(Step::Within(*slot, ends.clone()));
            }
            plan::Step::Range(Column::Bind(slot), ends) => self.range(*slot, ends, &later),
            plan::Step::Aggregate(result, aggregate, plan) => {
                self.aggregate(*result, aggregate, plan, later);
            }
        }
        self.may_fail = true;
    }

    fn rows(&self, key: &[Slot], value: &[Slot]) -> Rows<'s> {
        let mut stage = Stage { key: key.into(), value: value.into(), ..self.stage.clone() };
        match &self.source {
            Source::Relation(goal) => stage.apply_to(self.relations.get(goal.relation)),
            Source::Rows(rows) => stage.apply_to(rows.clone()),
            Source::Join(left, right, None) => join(left.clone(), right.clone(), stage),
            Source::Join(left, right, Some((rows, key))) => {
                let matched = join(left.clone(), right.clone(), stage.clone());
                // An undefined key may match anything, so what the atom binds is undefined too.
                stage.steps.insert(0, Step::Defined(key.clone(), false));
                for &(Column::Bind(slot) | Column::Check(slot)) in &stage.inputs[2] {
                    stage.registers.values[slot] = UNDEFINED;
                }
                matched.concat(stage.apply_to(rows.clone()))
            }
        }
    }

    fn go_on_from(&mut self, source: Source<'s, 'r>, inputs: [Vec<Column>; 3]) {
        (self.source, self.stage) = (source, Stage { inputs, ..self.blank.clone() });
    }

    /// What a row must hold beside its key: the `needed` slots that are bound by now, and its fault.
    fn carried(&self, needed: &Slots, key: &[Slot]) -> Vec<Slot> {
        let bound = self.stage.bound().filter(|slot| needed.contains(slot) && !key.contains(slot));
        let fault = self.may_fail.then_some(self.stage.registers.spare.fault);
        Slots::from_iter(bound).into_iter().chain(fault).collect()
    }

    fn recount_if_due(&mut self, needed: &Slots) {
        if self.joins == JOINS_PER_COUNT {
            let slots = self.carried(needed, &[]);
            let rows = distinct(self.rows(&slots, &[]), self.relations.context.mode);
            self.go_on_from(Source::Rows(rows), only(&slots));
            self.joins = 0;
        }
    }

    fn join(&mut self, lookup: &Lookup, later: &Slots) {
        let key = &lookup.key;
        self.recount_if_due(&later.iter().chain(key).copied().collect());
        let others = if lookup.once { Vec::new() } else { lookup.others.clone() };
        let (index, carried) = (Index::of(lookup, !lookup.once), self.carried(later, key));
        self.joins += usize::from(!others.is_empty());
        let (source, carried) = if let Some(grid) = self.grid(key, &carried, &others) {
            let sides =
                [grid.left(self.rows(key, &carried)), grid.right(self.relations.keyed(&index))];
            let [left, right] = sides.map(Rows::arrange_by_key);
            (Source::Join(left, right, None), carried)
        } else if let Some((left, carried)) = self.shared(key, later) {
            (Source::Join(left, self.relations.arranged(index), None), carried)
        } else {
            let rows = self.rows(key, &carried);
            let again = self.may_fail.then(|| (rows.clone(), key.clone()));
            (Source::Join(rows.arrange_by_key(), self.relations.arranged(index), again), carried)
        };
        self.go_on_from(source, [bind(key), bind(&carried), others]);
    }

    fn grid(&self, key: &[Slot], left: &[Slot], right: &[Column]) -> Option<Grid> {
        let workers = self.relations.unit.scope().peers();
        (key.is_empty() && workers > 1)
            .then(|| Grid::new(workers, !left.is_empty(), !right.is_empty()))
    }

    /// If the solutions are just a relation's rows, its own arrangement, and the slots of its values.
    fn shared(&mut self, key: &[Slot], later: &Slots) -> Option<(Arrangement<'s>, Vec<Slot>)> {
        let Source::Relation(Goal { relation, slots }) = self.source else { return None };
        let is_kept = |column: &Column| matches!(column, Column::Bind(slot) if key.contains(slot) || later.contains(slot));
        if !self.stage.steps.is_empty() || !self.stage.inputs[0].iter().all(is_kept) {
            return None;
        }
        let key = key.iter().map(|slot| slots.iter().position(|own| own == slot));
        let key = key.collect::<Option<_>>()?;
        let index = Index { relation: *relation, arity: slots.len(), key, has_values: true };
        let carried = index.others().map(|column| slots[column]).collect();
        Some((self.relations.arranged(index), carried))
    }

    /// All the solutions, less those that match. They come no earlier than the stratum's first round,
    /// when the negated relation is whole, so each cancels at its own time and goes no further.
    fn exclude(&mut self, lookup: &Lookup, later: &Slots) {
        let (key, value) = (lookup.key.clone(), self.carried(later, &lookup.key));
        let (all, inputs) = (self.rows(&key, &value), [bind(&key), bind(&value), Vec::new()]);
        let (grid, index) = (self.grid(&key, &value, &[]), Index::of(lookup, false));
        let negated = match &grid {
            Some(grid) => grid.right(self.relations.keyed(&index)).arrange_by_key(),
            None => self.relations.arranged(index),
        };
        let same = Stage { inputs: inputs.clone(), key, value, ..self.blank.clone() };
        let matching = join(arrange_left(all.clone(), grid.as_ref()), negated, same);
        let rest = flatten(arrange_left(all.concat(matching.negate()), grid.as_ref()));
        self.go_on_from(Source::Rows(rest), inputs);
    }

    fn range(&mut self, slot: Slot, ends: &[Expr], later: &Slots) {
        self.step(Step::Bounds(ends.into()));
        self.may_fail = true;
        let carried = self.carried(later, &[]);
        let rows = ranges(self.rows(&self.stage.registers.spare.work, &carried));
        self.go_on_from(Source::Rows(rows), [bind(&[slot]), bind(&carried), Vec::new()]);
    }
}

fn arrange_left<'s>(rows: Rows<'s>, grid: Option<&Grid>) -> Arrangement<'s> {
    match grid {
        Some(grid) => grid.left(rows),
        None => rows,
    }
    .arrange_by_key()
}
