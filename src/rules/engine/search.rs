//! The conclusions of one clause, found a few at a time as they are asked for.

use std::ops::ControlFlow::{self, Continue};

use super::clause::{Clause, Goal, Slot, SlotKind};
use super::join::Join;
use super::plan::{Driver, Plan};
use super::planner;
use super::probe::suspects;
use super::registers::{Computed, Registers, Sink};
use super::strata::Compiled;
use super::value::Fault;
use crate::rules::Facts;
use crate::rules::facts::names::Names;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::segment::Segment;
use crate::rules::facts::tuples::{Row, Symbol, Tuples};

/// A batch ends with the tuple of the first atom that brings it to this size.
const BATCH: usize = 1 << 10;

pub struct Search<'r> {
    clause: &'r Clause,
    plan: Plan,
    relations: Vec<Relation>,
    constants: Vec<Symbol>,
    computed: Computed,
    /// The tuples that drive the plan, and the layer and row of the next.
    input: Relation,
    place: (usize, Row),
    batch: Batch,
    handed_out: usize,
}

struct Batch {
    output: Vec<Slot>,
    tuples: Tuples,
    /// All so far, if the clause can find a conclusion twice.
    seen: Option<Segment>,
    fault: Option<Fault>,
}

impl Sink for Batch {
    #[inline]
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let tuple = self.output.iter().map(|&slot| registers.slots[slot]);
        let is_new = |seen: &mut Segment| {
            seen.insert(&tuple.clone().collect::<smallvec::SmallVec<[_; 8]>>())
        };
        if self.seen.as_mut().is_none_or(is_new) {
            self.tuples.push(tuple);
        }
        Continue(())
    }

    fn fault(&mut self, fault: Fault) -> ControlFlow<()> {
        self.fault.get_or_insert(fault);
        Continue(())
    }
}

/// The tuples that have the nodes which the atom names.
fn candidates(clause: &Clause, goal: &Goal, relation: &Relation, constants: &[Symbol]) -> Relation {
    let named =
        goal.slots.iter().enumerate().filter_map(|(column, &slot)| match clause.slots[slot] {
            SlotKind::Constant(index) => Some((column, constants[index])),
            _ => None,
        });
    let (columns, key): (Vec<_>, Vec<_>) = named.unzip();
    let mut fitting = Relation::new(relation.arity);
    match columns.len() {
        0 => fitting.clone_from(relation),
        all if all == relation.arity => _ = relation.contains(&key) && fitting.insert(&key),
        _ => relation.select(&columns, &key).for_each(|tuple| _ = fitting.insert(tuple)),
    }
    fitting
}

impl<'r> Search<'r> {
    /// For the first clause, whose conclusion must list its named variables.
    pub fn new(rules: &'r Compiled, facts: &Facts) -> Self {
        let (clause, relations) = (&rules.clauses[0], rules.schema.load(facts, facts));
        let mut computed = Computed::new(facts.names.clone());
        let constants: Vec<_> =
            rules.schema.constants.iter().map(|it| computed.names.intern(it)).collect();
        let mut once = Relation::new(0);
        once.insert(&[]);
        let atoms = clause.body.positive.iter().enumerate().map(|(position, goal)| {
            (
                Driver::Positive(position),
                candidates(clause, goal, &relations[goal.relation], &constants),
            )
        });
        let (driver, input) = atoms.min_by_key(|it| it.1.len()).unwrap_or((Driver::Nothing, once));
        let plan = planner::plan(clause, driver, &|id| relations[id].len());
        let may_repeat =
            clause.body.slots().any(|slot| clause.slots[slot] == SlotKind::Variable(None));
        let (output, arity) = (plan.output.clone(), plan.output.len());
        let seen = may_repeat.then(|| Segment::new(arity));
        let mut batch = Batch { output, tuples: Tuples::new(arity), seen, fault: None };
        for (position, probe) in clause.probes.iter().enumerate() {
            let suspects = suspects(probe, &relations, &computed.names);
            if suspects.len() == 0 {
                continue;
            }
            let plan = planner::plan(clause, Driver::Probe(position), &|id| relations[id].len());
            let (join, mut registers) = (
                Join::of_all(&plan, &relations),
                Registers::new(clause, &constants, &mut computed),
            );
            suspects.iter().for_each(|tuple| _ = join.feed(tuple, &mut registers, &mut batch));
        }
        Self {
            clause,
            plan,
            relations,
            constants,
            computed,
            input,
            place: (0, 0),
            batch,
            handed_out: 0,
        }
    }

    /// The next conclusion, with the names that spell it.
    #[inline]
    pub fn next(&mut self) -> Option<Result<(&[Symbol], &Names), Fault>> {
        if self.handed_out == self.batch.tuples.len() {
            self.refill();
            if let Some(fault) = self.batch.fault.take() {
                return Some(Err(fault));
            }
            if self.batch.tuples.len() == 0 {
                return None;
            }
        }
        self.handed_out += 1;
        Some(Ok((self.batch.tuples.get(self.handed_out - 1), &self.computed.names)))
    }

    fn refill(&mut self) {
        self.batch.tuples.clear();
        self.handed_out = 0;
        let join = Join::of_all(&self.plan, &self.relations);
        let mut registers = Registers::new(self.clause, &self.constants, &mut self.computed);
        while self.batch.tuples.len() < BATCH
            && self.batch.fault.is_none()
            && let Some(layer) = self.input.layers.get(self.place.0)
        {
            let (position, row) = self.place;
            if row == layer.segment.len() {
                self.place = (position + 1, 0);
                continue;
            }
            if layer.is_live(row) {
                let _ = join.feed(
                    layer.segment.tuples.get(row as usize),
                    &mut registers,
                    &mut self.batch,
                );
            }
            self.place = (position, row + 1);
        }
    }
}
