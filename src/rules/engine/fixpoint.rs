//! Semi-naive evaluation of one stratum.

use std::rc::Rc;

use foldhash::HashMap;

use super::clause::RelationId;
use super::collect::Collector;
use super::join::Join;
use super::plan::{Driver, Lookup, Plan};
use super::planner::{GROWING, plan};
use super::probe::suspects;
use super::registers::{Computed, Registers};
use super::runaway::Growth;
use super::strata::{Compiled, Stratum};
use crate::rules::facts::names::Names;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::tuples::{Row, Symbol, Tuples};
use crate::rules::{Limits, Stopped};

/// Conclusions wait in a batch of about this size, since a join borrows what they extend.
const BATCH: usize = 1 << 12;
/// How many new facts of one relation are joined at a time.
const NEW_FACTS_PER_STEP: Row = 1 << 12;

/// What one evaluation keeps track of.
pub struct Evaluation<'a> {
    pub rules: &'a Compiled,
    constants: &'a [Symbol],
    limits: Limits<'a>,
    pub computed: Computed,
    is_past: bool,
    growth: Growth,
    plans: HashMap<(usize, Driver), Rc<Plan>>,
    derived: u64,
    /// A fact's stamp is later than those of the premises that first gave it.
    pub clock: u64,
}

/// Which version of the relations a join reads, and where its conclusions go.
pub enum Target<'t> {
    /// It reads and extends the same relations.
    InPlace(&'t mut [Relation]),
    /// It extends one relation of its own, with conclusions that may be known already.
    Apart(&'t [Relation], &'t mut Relation),
}

/// For each relation of a stratum, how many rows of its top layer have been joined with each other.
pub type Done = HashMap<RelationId, Row>;

impl<'a> Evaluation<'a> {
    pub fn new(
        rules: &'a Compiled,
        constants: &'a [Symbol],
        names: &Names,
        limits: &Limits<'a>,
        clock: u64,
    ) -> Self {
        let (limits, computed, plans) = (*limits, Computed::new(names.clone()), HashMap::default());
        let (is_past, growth, derived) = Default::default();
        Self { rules, constants, limits, computed, is_past, growth, plans, derived, clock }
    }

    /// Turns to the version before an update, or back.
    pub fn set_past(&mut self, is_past: bool) {
        self.is_past = is_past;
        self.computed.forget();
    }

    /// Applies a clause to all that `done` lets it see.
    pub fn apply_naively(
        &mut self,
        index: usize,
        target: Target<'_>,
        done: &Done,
    ) -> Result<(), Stopped> {
        let relations = target.relations();
        let atoms = self.rules.clauses[index].body.positive.iter().enumerate();
        let mut input = Tuples::new(0);
        // Feeding the first atom from outside lets the join stop between tuples to store a batch.
        let driver = if let Some((position, goal)) =
            atoms.min_by_key(|(_, goal)| relations[goal.relation].len())
        {
            input = Tuples::new(goal.slots.len());
            relations[goal.relation].iter().for_each(|tuple| input.push(tuple.iter().copied()));
            Driver::Positive(position)
        } else {
            input.push([]);
            Driver::Nothing
        };
        self.apply(index, driver, &input, target, |lookup| {
            done.get(&lookup.relation).copied().unwrap_or(Row::MAX)
        })
    }

    /// Draws the conclusions of a clause in which the driver is one of `input`.
    pub fn apply(
        &mut self,
        index: usize,
        driver: Driver,
        input: &Tuples,
        mut target: Target<'_>,
        top_end: impl Fn(&Lookup) -> Row,
    ) -> Result<(), Stopped> {
        if input.len() == 0 {
            return Ok(());
        }
        let (rules, clause) = (self.rules, &self.rules.clauses[index]);
        let plan = Rc::clone(self.plans.entry((index, driver)).or_insert_with(|| {
            let is_growing = |id| rules.stratum_of[id] == rules.stratum_of[clause.head.relation];
            Rc::new(plan(clause, driver, &|id| {
                if is_growing(id) { GROWING } else { target.relations()[id].len() }
            }))
        }));
        let stratum = rules.stratum_of[clause.head.relation];
        if self.growth.stratum != stratum {
            self.growth =
                Growth { stratum, bytes_before: self.computed.new_bytes, ..Growth::default() };
        }
        let is_watched = matches!(target, Target::InPlace(_)) && self.limits.stops_runaways();
        let watched =
            Some((index, &rules.unbounded[index][..])).filter(|it| is_watched && !it.1.is_empty());
        let mut registers = Registers::new(clause, self.constants, &mut self.computed);
        let (mut batch, mut next) = (Tuples::new(plan.output.len()), 0);
        while next < input.len() {
            let (relations, known) = match &target {
                Target::InPlace(relations) => (&**relations, &relations[clause.head.relation]),
                Target::Apart(relations, own) => (*relations, &**own),
            };
            let join = Join::new(&plan, relations, &top_end);
            let mut sink = Collector {
                rule: &rules.rules[index],
                output: &plan.output,
                limits: &self.limits,
                derived: self.derived,
                is_past: self.is_past,
                watched,
                growth: &mut self.growth,
                known,
                batch: &mut batch,
                distinct: None,
                once: driver == Driver::Head,
                stop: Ok(()),
            };
            while next < input.len()
                && sink.batch.len() < BATCH
                && sink.distinct.is_none()
                && sink.stop.is_ok()
            {
                let _ = join.feed(input.get(next), &mut registers, &mut sink);
                next += 1;
            }
            let growth = sink.check_growth(0, &registers);
            let Collector { distinct, stop, .. } = sink;
            drop(join);
            stop.and(growth)?;
            self.clock += 1;
            let head = match &mut target {
                Target::InPlace(relations) => &mut relations[clause.head.relation],
                Target::Apart(_, own) => own,
            };
            for tuples in distinct.iter().map(|set| &set.tuples).chain([&batch]) {
                let added = head.extend(tuples, self.clock) as u64;
                self.derived += added;
                self.growth.facts += if is_watched { added } else { 0 };
                self.growth.rounds += u64::from(added > 0 && watched.is_some());
            }
            self.growth.conclusions += watched.map_or(0, |_| batch.len() as u64);
            batch.clear();
            self.limits.check_with_names(self.derived, registers.computed.new_bytes)?;
        }
        Ok(())
    }

    /// Looks for the faults that the joins of these clauses may have passed over.
    pub fn probe(&mut self, clauses: &[usize], relations: &[Relation]) -> Result<(), Stopped> {
        for &index in clauses {
            for (position, probe) in self.rules.clauses[index].probes.iter().enumerate() {
                let input = suspects(probe, relations, &self.computed.names);
                let nowhere = Target::Apart(relations, &mut Relation::new(0));
                self.apply(index, Driver::Probe(position), &input, nowhere, |_| Row::MAX)?;
            }
        }
        Ok(())
    }

    /// Lets the stratum's relations grow, and counts all that they hold as done.
    pub fn open(stratum: &Stratum, relations: &mut [Relation]) -> Done {
        let rows = |tuples: &Tuples| Row::try_from(tuples.len()).unwrap_or(Row::MAX);
        stratum.relations.iter().map(|&id| (id, rows(relations[id].open()))).collect()
    }

    /// Joins the rows beyond `done`, some at a time, until there are none. Each combination of facts
    /// meets once: when the last of them is among the new ones.
    pub fn saturate(
        &mut self,
        stratum: &Stratum,
        relations: &mut [Relation],
        mut done: Done,
    ) -> Result<(), Stopped> {
        let mut waiting: std::collections::VecDeque<_> =
            stratum.relations.iter().copied().collect();
        let mut is_waiting: foldhash::HashSet<_> = waiting.iter().copied().collect();
        while let Some(id) = waiting.pop_front() {
            is_waiting.remove(&id);
            let (rows, start) = (relations[id].open(), done[&id]);
            let end = Row::try_from(rows.len())
                .unwrap_or(Row::MAX)
                .min(start.saturating_add(NEW_FACTS_PER_STEP));
            if start == end {
                continue;
            }
            let mut new_facts = Tuples::new(rows.arity);
            (start..end).for_each(|row| new_facts.push(rows.get(row as usize).iter().copied()));
            done.insert(id, end);
            let top_end = |lookup: &Lookup| match done.get(&lookup.relation) {
                Some(_) if lookup.relation == id && lookup.precedes_driver => start,
                rows => rows.copied().unwrap_or(Row::MAX),
            };
            for &(index, position) in &self.rules.recursive_uses[id] {
                self.apply(
                    index,
                    Driver::Positive(position),
                    &new_facts,
                    Target::InPlace(relations),
                    top_end,
                )?;
                let head = self.rules.clauses[index].head.relation;
                waiting.extend(is_waiting.insert(head).then_some(head));
            }
            waiting.extend(is_waiting.insert(id).then_some(id));
        }
        self.probe(&stratum.clauses, relations)
    }
}

impl Target<'_> {
    fn relations(&self) -> &[Relation] {
        match self {
            Self::InPlace(relations) => relations,
            Self::Apart(relations, _) => relations,
        }
    }
}
