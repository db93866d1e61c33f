//! Keeping a stratum closed when facts come and go, by deleting and re-deriving.

use foldhash::HashMap;

use super::clause::RelationId;
use super::fixpoint::{Run, Target};
use super::plan::{Driver, Lookup};
use crate::rules::Stopped;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::tuples::{Row, Symbol, Tuples};
use crate::rules::rule_set::Stratum;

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

fn everything(_: &Lookup) -> Row {
    Row::MAX
}

impl Update<'_> {
    /// Returns whether the stratum was touched at all.
    pub fn carry_through(&mut self, run: &mut Run<'_>, stratum: &Stratum) -> Result<bool, Stopped> {
        let rules = run.rules;
        let read = stratum
            .clauses
            .iter()
            .map(|&index| &rules.clauses[index])
            .flat_map(|c| c.positive.iter().chain(&c.negative));
        let has_changed = |id| self.added.contains_key(&id) || self.removed.contains_key(&id);
        if !read.map(|goal| goal.relation).chain(stratum.relations.iter().copied()).any(has_changed)
        {
            return Ok(false);
        }
        let own = |changes: &mut Changes| {
            Changes::from_iter(stratum.relations.iter().filter_map(|id| changes.remove_entry(id)))
        };
        let (assumed, retracted) = (own(&mut self.added), own(&mut self.removed));

        let doomed = self.doom(run, stratum, retracted)?;
        for (&id, tuples) in &doomed {
            for tuple in tuples.iter() {
                self.new[id].remove(tuple);
            }
        }
        let done = Run::open(stratum, &mut self.new);
        let settled = |lookup: &Lookup| done.get(&lookup.relation).copied().unwrap_or(Row::MAX);
        for (&id, tuples) in &assumed {
            self.new[id].extend(tuples, run.clock);
        }
        for &index in &stratum.clauses {
            let clause = &rules.clauses[index];
            let comebacks = doomed.get(&clause.head.relation).map(|tuples| (Driver::Head, tuples));
            for (driver, input) in
                drivers(run, index, &self.added, &self.removed).into_iter().chain(comebacks)
            {
                run.apply(index, driver, input, Target::InPlace(&mut self.new), settled)?;
            }
        }
        run.saturate(stratum, &mut self.new, done.clone())?;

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

    /// The facts that are not given, and have some derivation that no longer stands.
    fn doom(
        &self,
        run: &mut Run<'_>,
        stratum: &Stratum,
        retracted: Changes,
    ) -> Result<Changes, Stopped> {
        let rules = run.rules;
        let mut suspects = HashMap::<_, Relation>::default();
        let mut suspect =
            |run: &mut Run<'_>, index: usize, driver, input: &Tuples, fresh: &mut Changes| {
                let head = rules.clauses[index].head.relation;
                let seen =
                    suspects.entry(head).or_insert_with(|| Relation::new(self.old[head].arity));
                let before = seen.open().len();
                run.apply(index, driver, input, Target::Apart(self.old, seen), everything)?;
                let rows = seen.open();
                let new = (before..rows.len()).map(|row| rows.get(row));
                new.filter(|tuple| !self.given[head].contains(tuple))
                    .for_each(|tuple| note(fresh, head, tuple));
                Ok(())
            };
        let (mut doomed, mut fresh) = (Changes::default(), retracted);
        for &index in &stratum.clauses {
            for (driver, input) in drivers(run, index, &self.removed, &self.added) {
                suspect(run, index, driver, input, &mut fresh)?;
            }
        }
        while !fresh.is_empty() {
            let mut wave = Vec::from_iter(std::mem::take(&mut fresh));
            wave.sort_unstable_by_key(|entry| entry.0);
            for (id, tuples) in wave {
                for &(index, position) in &rules.recursive_uses[id] {
                    suspect(run, index, Driver::Positive(position), &tuples, &mut fresh)?;
                }
                tuples.iter().for_each(|tuple| note(&mut doomed, id, tuple));
            }
        }
        Ok(doomed)
    }
}

/// The atoms of a clause that these changes touch, each with its tuples.
fn drivers<'c>(
    run: &Run<'_>,
    index: usize,
    for_positive: &'c Changes,
    for_negative: &'c Changes,
) -> Vec<(Driver, &'c Tuples)> {
    let clause = &run.rules.clauses[index];
    let positive = clause
        .positive
        .iter()
        .enumerate()
        .filter_map(|(i, goal)| Some((Driver::Positive(i), for_positive.get(&goal.relation)?)));
    let negative = clause
        .negative
        .iter()
        .enumerate()
        .filter_map(|(i, goal)| Some((Driver::Negative(i), for_negative.get(&goal.relation)?)));
    positive.chain(negative).collect()
}
