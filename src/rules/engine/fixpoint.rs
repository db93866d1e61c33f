//! Semi-naive evaluation of one stratum.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use foldhash::HashMap;

use super::clause::{Clause, RelationId};
use super::join::{Join, Registers, Sink};
use super::plan::{Driver, Lookup, Plan};
use crate::rules::facts::relation::Relation;
use crate::rules::facts::segment::Segment;
use crate::rules::facts::tuples::{Row, Symbol, Tuples};
use crate::rules::rule_set::{Compiled, Stratum};
use crate::rules::{Limits, Stopped};

/// Conclusions wait in a batch of about this size, so that their cache misses overlap.
const BATCH: usize = 1 << 12;
/// One input with more conclusions than this has its repeats dropped as it goes.
const FLOOD: usize = 1 << 20;
/// How many new facts of one relation are joined at a time.
const WAVE: Row = 1 << 12;

/// What one run keeps track of.
pub struct Run<'a> {
    pub rules: &'a Compiled,
    constants: &'a [Symbol],
    limits: &'a Limits<'a>,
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

impl<'a> Run<'a> {
    pub fn new(
        rules: &'a Compiled,
        constants: &'a [Symbol],
        limits: &'a Limits<'a>,
        clock: u64,
    ) -> Self {
        Self { rules, constants, limits, plans: HashMap::default(), derived: 0, clock }
    }

    /// Applies a clause to all that `done` lets it see.
    pub fn apply_naively(
        &mut self,
        index: usize,
        target: Target<'_>,
        done: &Done,
    ) -> Result<(), Stopped> {
        let relations = target.relations();
        let atoms = self.rules.clauses[index].positive.iter().enumerate();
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
            Rc::new(Plan::new(clause, driver, |id| {
                if is_growing(id) { usize::MAX } else { target.relations()[id].len() }
            }))
        }));
        let (mut registers, mut batch, mut next) =
            (Registers::new(clause, self.constants), Tuples::new(clause.head.slots.len()), 0);
        while next < input.len() {
            let (relations, known) = match &target {
                Target::InPlace(relations) => (&**relations, &relations[clause.head.relation]),
                Target::Apart(relations, own) => (*relations, &**own),
            };
            let join = Join::new(&plan, relations, &top_end);
            let mut sink = Collector {
                run: self,
                clause,
                known,
                batch: &mut batch,
                flood: None,
                once: driver == Driver::Head,
                stop: Ok(()),
            };
            while next < input.len()
                && sink.batch.len() < BATCH
                && sink.flood.is_none()
                && sink.stop.is_ok()
            {
                let _ = join.feed(input.get(next), &mut registers, &mut sink);
                next += 1;
            }
            let Collector { flood, stop, .. } = sink;
            drop(join);
            stop?;
            self.clock += 1;
            let head = match &mut target {
                Target::InPlace(relations) => &mut relations[clause.head.relation],
                Target::Apart(_, own) => own,
            };
            for tuples in flood.iter().map(|set| &set.tuples).chain([&batch]) {
                self.derived += head.extend(tuples, self.clock) as u64;
            }
            batch.clear();
            self.limits.check(self.derived)?;
        }
        Ok(())
    }

    /// Lets the stratum's relations grow, and counts all that they hold as done.
    pub fn open(stratum: &Stratum, relations: &mut [Relation]) -> Done {
        let rows = |tuples: &Tuples| Row::try_from(tuples.len()).unwrap_or(Row::MAX);
        stratum.relations.iter().map(|&id| (id, rows(relations[id].open()))).collect()
    }

    /// Joins the rows beyond `done`, wave by wave, until there are none. Each combination of facts
    /// meets once: when the last of them is in the wave.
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
            let end = Row::try_from(rows.len()).unwrap_or(Row::MAX).min(start.saturating_add(WAVE));
            if start == end {
                continue;
            }
            let mut wave = Tuples::new(rows.arity);
            (start..end).for_each(|row| wave.push(rows.get(row as usize).iter().copied()));
            done.insert(id, end);
            let top_end = |lookup: &Lookup| match done.get(&lookup.relation) {
                Some(_) if lookup.relation == id && lookup.precedes_driver => start,
                rows => rows.copied().unwrap_or(Row::MAX),
            };
            for &(index, position) in &self.rules.recursive_uses[id] {
                self.apply(
                    index,
                    Driver::Positive(position),
                    &wave,
                    Target::InPlace(relations),
                    top_end,
                )?;
                let head = self.rules.clauses[index].head.relation;
                waiting.extend(is_waiting.insert(head).then_some(head));
            }
            waiting.extend(is_waiting.insert(id).then_some(id));
        }
        Ok(())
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

struct Collector<'c> {
    run: &'c Run<'c>,
    clause: &'c Clause,
    known: &'c Relation,
    batch: &'c mut Tuples,
    flood: Option<Segment>,
    once: bool,
    stop: Result<(), Stopped>,
}

impl Sink for Collector<'_> {
    #[inline(always)]
    fn solution(&mut self, slots: &[Symbol]) -> ControlFlow<()> {
        match self.clause.head.slots[..] {
            [first, second] => self.batch.push([slots[first], slots[second]]),
            ref head => self.batch.push(head.iter().map(|&slot| slots[slot])),
        }
        if self.batch.len() == FLOOD {
            self.drain()?;
        }
        if self.once { Break(()) } else { Continue(()) }
    }

    fn pause(&mut self) -> ControlFlow<()> {
        self.stop = self
            .run
            .limits
            .check(self.run.derived + self.flood.as_ref().map_or(0, |set| set.len().into()));
        if self.stop.is_ok() { Continue(()) } else { Break(()) }
    }
}

impl Collector<'_> {
    #[cold]
    fn drain(&mut self) -> ControlFlow<()> {
        let flood = self.flood.get_or_insert_with(|| Segment::new(self.batch.arity));
        for tuple in self.batch.iter().filter(|tuple| !self.known.contains(tuple)) {
            flood.insert(tuple);
        }
        self.batch.clear();
        self.pause()
    }
}
