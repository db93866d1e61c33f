//! Rules as a dataflow.
//!
//! All strata run in one loop, each in a range of rounds of its own, after those that it reads. So
//! there is one type of time, each operator is compiled once, and joins of any strata can share an
//! arrangement.

mod clause;
mod constants;
mod context;
mod grid;
mod growth;
mod join;
mod numbers;
mod operators;
mod relations;
mod stage;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use differential_dataflow::AsCollection;
use differential_dataflow::operators::iterate::Variable;
use timely::dataflow::operators::Enter;
use timely::dataflow::operators::vec::Input;
use timely::dataflow::operators::vec::input::Handle;
use timely::dataflow::{ProbeHandle, Scope};
use timely::worker::Worker;

use super::alarm::Alarm;
use super::names::Constants;
use super::row::Row;
use crate::rules::engine::clause::RelationId;
use crate::rules::engine::strata::{Compiled, Stratum};
pub use constants::constants;
use context::Context;
pub use context::{Failure, fault};
pub use operators::Mode;
use operators::{Rounds, Rows, Time, Update};
use relations::{Record, Relations};

/// One worker's part of the dataflow.
pub struct Circuit {
    /// For each relation.
    inputs: Vec<Handle<u32, Update>>,
    /// For each relation that a rule concludes.
    pub records: Vec<Option<Rc<RefCell<Record>>>>,
    pub context: Rc<Context>,
    probe: ProbeHandle<Time>,
    /// The number of the batch that is being fed.
    batch: u32,
}

impl Circuit {
    pub fn new(
        worker: &mut Worker,
        rules: &Compiled,
        constants: Arc<Constants>,
        mode: Mode,
        alarm: Arc<Alarm>,
    ) -> Self {
        let context = Rc::new(Context { mode, constants, alarm, failures: RefCell::default() });
        let (records, probe) = (vec![None; rules.schema.len()], ProbeHandle::new());
        let mut circuit = Self { inputs: Vec::new(), records, context, probe, batch: 0 };
        let is_first = worker.index() == 0;
        worker.dataflow(|outer: Scope<'_, u32>| {
            outer.iterative(|scope| {
                let input = || {
                    let (handle, stream) = outer.new_input();
                    (handle, stream.enter(scope).as_collection())
                };
                let (mut truth, unit) = input();
                if is_first {
                    truth.send(((Row::EMPTY, Row::EMPTY), Time::new(0, 0), 1));
                }
                let (inputs, given) = (0..rules.schema.len()).map(|_| input()).unzip();
                circuit.inputs = inputs;
                let mut relations = Relations::new(rules, given, unit, Rc::clone(&circuit.context));
                for (stratum, rounds) in schedule(rules) {
                    circuit.add_stratum(stratum, rounds, &mut relations);
                }
            });
        });
        circuit
    }

    fn add_stratum(
        &mut self,
        stratum: &Stratum,
        rounds: Rounds,
        relations: &mut Relations<'_, '_>,
    ) {
        let rules = relations.rules;
        let mut growing = Vec::from_iter(stratum.relations.iter().map(|&id| {
            let given = relations.get(id);
            let variable = (!rules.recursive_uses[id].is_empty()).then(|| {
                let (variable, so_far) = Variable::new(given.scope(), Time::new(0, 1));
                relations.set(id, so_far);
                variable
            });
            (id, variable, given, Vec::<Rows<'_>>::new())
        }));
        growing.sort_by_key(|relation| relation.0);
        for clause in &stratum.clauses {
            let head = rules.clauses[*clause].head.relation;
            let position = growing.partition_point(|relation| relation.0 < head);
            let rows = clause::conclusions(*clause, rounds.first, relations);
            growing[position].3.push(growth::watched(
                rows,
                *clause,
                rounds.first,
                rules,
                &self.context,
            ));
        }
        for (id, variable, given, conclusions) in growing {
            let record = self.records[id].insert(Rc::default());
            let all = Record::keep(record, given.concatenate(conclusions), rounds, &self.context);
            let all = all.probe_with(&self.probe);
            match variable {
                Some(variable) => variable.set(all),
                None => relations.set(id, all),
            }
        }
    }

    pub fn feed(&mut self, relation: RelationId, row: Row, is_added: bool) {
        let (time, diff) = (Time::new(self.batch, 0), if is_added { 1 } else { -1 });
        self.inputs[relation].send(((row, Row::EMPTY), time, diff));
    }

    pub fn end_batch(&mut self) {
        self.batch += 1;
        match self.context.mode {
            // Each arrangement is then freed as soon as its last join is done.
            Mode::Once => self.inputs.clear(),
            Mode::Running => self.inputs.iter_mut().for_each(|input| input.advance_to(self.batch)),
        }
    }

    pub fn has_caught_up(&self) -> bool {
        self.probe.with_frontier(|times| times.iter().all(|time| time.outer >= self.batch))
    }
}

/// Each stratum that has rules, and its rounds. Strata that do not read each other may share them.
fn schedule(rules: &Compiled) -> Vec<(&Stratum, Rounds)> {
    let mut depths = Vec::<u32>::new();
    for stratum in &rules.strata {
        let read = stratum.clauses.iter().flat_map(|&index| rules.clauses[index].body.relations());
        let below = read.filter_map(|relation| depths.get(rules.stratum_of[relation])).max();
        depths.push(below.copied().unwrap_or(0) + u32::from(!stratum.clauses.is_empty()));
    }
    let count = u32::MAX / depths.iter().copied().fold(1, u32::max);
    let with_rules = rules.strata.iter().zip(depths).filter(|(_, depth)| *depth > 0);
    with_rules
        .map(|(stratum, depth)| (stratum, Rounds { first: (depth - 1) * count, count }))
        .collect()
}
