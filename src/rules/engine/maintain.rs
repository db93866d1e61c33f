//! Keeping a stratum closed when facts come and go, by deleting and re-deriving.

use foldhash::HashMap;

use super::clause::RelationId;
use super::fixpoint::{Evaluation, Target};
use super::plan::{Driver, Lookup};
use super::strata::Stratum;
use crate::rules::Stopped;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::tuples::{Row, Symbol, Tuples};

/// The tuples that each relation has gained or lost.
pub type Changes = HashMap<RelationId, Tuples>;

pub fn note(changes: &mut Changes, id: RelationId, tuple: &[Symbol]) {
    changes.entry(id).or_insert_with(|| Tuples::new(tuple.len())).push(tuple.iter().copied());
}

pub struct Update<'u> {
    pub old: &'u [Relation],
    pub new: Vec<Relation>,
    /// The given facts, after the update.
    pub given: &'u [Relation],
    /// For the strata that are done, the net changes; for the others, those of the given facts.
    pub added: Changes,
    pub removed: Changes,
}

/// A clause, and the input on which it must be applied again because an aggregate has changed.
type Groups = (usize, Driver, Tuples);

/// Runs joins on the old version, whose aggregates and faults are not those of the new one.
fn in_the_past<'e, T>(
    evaluation: &mut Evaluation<'e>,
    run: impl FnOnce(&mut Evaluation<'e>) -> T,
) -> T {
    evaluation.set_past(true);
    let outcome = run(evaluation);
    evaluation.set_past(false);
    outcome
}

fn everything(_: &Lookup) -> Row {
    Row::MAX
}

impl Update<'_> {
    /// Returns whether the stratum was touched at all.
    pub fn carry_through(
        &mut self,
        evaluation: &mut Evaluation<'_>,
        stratum: &Stratum,
    ) -> Result<bool, Stopped> {
        let rules = evaluation.rules;
        let read = stratum.clauses.iter().flat_map(|&index| rules.clauses[index].body.relations());
        let mut involved = read.chain(stratum.relations.iter().copied());
        if !involved.any(|id| self.has_changed(id)) {
            return Ok(false);
        }
        let own = |changes: &mut Changes| {
            Changes::from_iter(stratum.relations.iter().filter_map(|id| changes.remove_entry(id)))
        };
        let (assumed, retracted) = (own(&mut self.added), own(&mut self.removed));

        let groups = self.touched_groups(evaluation, stratum)?;
        let doomed = in_the_past(evaluation, |past| self.doom(past, stratum, retracted, &groups))?;
        for (&id, tuples) in &doomed {
            for tuple in tuples.iter() {
                self.new[id].remove(tuple);
            }
        }
        let done = Evaluation::open(stratum, &mut self.new);
        let settled = |lookup: &Lookup| done.get(&lookup.relation).copied().unwrap_or(Row::MAX);
        for (&id, tuples) in &assumed {
            self.new[id].extend(tuples, evaluation.clock);
        }
        for &index in &stratum.clauses {
            let clause = &rules.clauses[index];
            let comebacks = doomed.get(&clause.head.relation).map(|tuples| (Driver::Head, tuples));
            for (driver, input) in
                drivers(evaluation, index, &self.added, &self.removed).into_iter().chain(comebacks)
            {
                evaluation.apply(index, driver, input, Target::InPlace(&mut self.new), settled)?;
            }
        }
        for (index, driver, keys) in &groups {
            evaluation.apply(*index, *driver, keys, Target::InPlace(&mut self.new), settled)?;
        }
        evaluation.saturate(stratum, &mut self.new, done.clone())?;

        for &id in &stratum.relations {
            let grown = self.new[id].open().iter().skip(done[&id] as usize);
            grown
                .filter(|tuple| !self.old[id].contains(tuple))
                .for_each(|tuple| note(&mut self.added, id, tuple));
            let gone = doomed
                .get(&id)
                .into_iter()
                .flat_map(Tuples::iter)
                .filter(|tuple| !self.new[id].contains(tuple));
            gone.for_each(|tuple| note(&mut self.removed, id, tuple));
            self.new[id].settle();
        }
        Ok(true)
    }

    fn has_changed(&self, id: RelationId) -> bool {
        self.added.contains_key(&id) || self.removed.contains_key(&id)
    }

    /// The groups of the stratum's aggregates that may have gained or lost a solution.
    fn touched_groups(
        &self,
        evaluation: &mut Evaluation<'_>,
        stratum: &Stratum,
    ) -> Result<Vec<Groups>, Stopped> {
        let (rules, mut touched) = (evaluation.rules, Vec::new());
        for &index in &stratum.clauses {
            for (position, aggregate) in rules.clauses[index].body.aggregates().enumerate() {
                if aggregate.body.aggregated().into_iter().any(|id| self.has_changed(id)) {
                    let mut everything = Tuples::new(0);
                    everything.push([]);
                    touched.push((index, Driver::Nothing, everything));
                    continue;
                }
                let mut keys = Relation::new(aggregate.joined_keys().len());
                for (goal, atom) in aggregate.body.goals().enumerate() {
                    let (losing, gaining) = if goal < aggregate.body.positive.len() {
                        (&self.removed, &self.added)
                    } else {
                        (&self.added, &self.removed)
                    };
                    let driver = Driver::Member { aggregate: position, goal };
                    for (changes, version) in [(losing, self.old), (gaining, &self.new)] {
                        if let Some(tuples) = changes.get(&atom.relation) {
                            let target = Target::Apart(version, &mut keys);
                            evaluation.apply(index, driver, tuples, target, everything)?;
                            evaluation.computed.forget();
                        }
                    }
                }
                touched.push((index, Driver::Group(position), keys.open().clone()));
            }
        }
        Ok(touched)
    }

    /// The facts that are not given, and have some derivation that no longer stands.
    fn doom(
        &self,
        evaluation: &mut Evaluation<'_>,
        stratum: &Stratum,
        retracted: Changes,
        groups: &[Groups],
    ) -> Result<Changes, Stopped> {
        let rules = evaluation.rules;
        let mut suspects = HashMap::<_, Relation>::default();
        let mut suspect = |evaluation: &mut Evaluation<'_>,
                           index: usize,
                           driver,
                           input: &Tuples,
                           fresh: &mut Changes| {
            let head = rules.clauses[index].head.relation;
            let seen = suspects.entry(head).or_insert_with(|| Relation::new(self.old[head].arity));
            let before = seen.open().len();
            evaluation.apply(index, driver, input, Target::Apart(self.old, seen), everything)?;
            let rows = seen.open();
            let new = (before..rows.len()).map(|row| rows.get(row));
            new.filter(|tuple| !self.given[head].contains(tuple))
                .for_each(|tuple| note(fresh, head, tuple));
            Ok(())
        };
        let (mut doomed, mut fresh) = (Changes::default(), retracted);
        for &index in &stratum.clauses {
            for (driver, input) in drivers(evaluation, index, &self.removed, &self.added) {
                suspect(evaluation, index, driver, input, &mut fresh)?;
            }
        }
        for (index, driver, keys) in groups {
            suspect(evaluation, *index, *driver, keys, &mut fresh)?;
        }
        while !fresh.is_empty() {
            let mut wave = Vec::from_iter(std::mem::take(&mut fresh));
            wave.sort_unstable_by_key(|entry| entry.0);
            for (id, tuples) in wave {
                for &(index, position) in &rules.recursive_uses[id] {
                    suspect(evaluation, index, Driver::Positive(position), &tuples, &mut fresh)?;
                }
                tuples.iter().for_each(|tuple| note(&mut doomed, id, tuple));
            }
        }
        Ok(doomed)
    }
}

/// The atoms of a clause that these changes touch, each with its tuples.
fn drivers<'c>(
    evaluation: &Evaluation<'_>,
    index: usize,
    for_positive: &'c Changes,
    for_negative: &'c Changes,
) -> Vec<(Driver, &'c Tuples)> {
    let body = &evaluation.rules.clauses[index].body;
    let positive = body
        .positive
        .iter()
        .enumerate()
        .filter_map(|(i, goal)| Some((Driver::Positive(i), for_positive.get(&goal.relation)?)));
    let negative = body
        .negative
        .iter()
        .enumerate()
        .filter_map(|(i, goal)| Some((Driver::Negative(i), for_negative.get(&goal.relation)?)));
    positive.chain(negative).collect()
}
