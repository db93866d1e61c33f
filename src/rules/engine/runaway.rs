//! Telling a recursion that has no end from one that is only large.
//!
//! A column that no recursive rule computes holds finitely many nodes. So a runaway must give ever more
//! facts that agree in all such columns.

use std::hash::Hash;

use derive_where::derive_where;
use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::clause::{Clause, RelationId};
use crate::rules::facts::tuples::Symbol;

/// How many facts that differ only in computed values a large recursion may conclude.
const LATE_VALUES: usize = 32;
/// A recursion is large beyond any of these. Each takes some seconds, and the facts some 500 MB.
const FREE_FACTS: u64 = 10_000_000;
const FREE_CONCLUSIONS: u64 = 50_000_000;
const FREE_ROUNDS: u64 = 2_500_000;
const FREE_NAME_BYTES: usize = 400_000_000;

/// How one stratum has grown in this run.
#[derive(Default)]
pub struct Growth {
    pub stratum: usize,
    pub facts: u64,
    /// Those of the rules that compute, with repeats.
    pub conclusions: u64,
    /// The batches in which such a rule has given a new fact.
    pub rounds: u64,
    /// What the run's new names took when the stratum began.
    pub bytes_before: usize,
    pub sample: Sample<Symbol>,
}

impl Growth {
    /// With facts that are not stored yet, and the bytes of all the run's new names.
    pub fn is_large(&self, pending: u64, name_bytes: usize) -> bool {
        self.facts + pending > FREE_FACTS
            || self.conclusions > FREE_CONCLUSIONS
            || self.rounds > FREE_ROUNDS
            || name_bytes - self.bytes_before > FREE_NAME_BYTES
    }
}

/// For each clause that is recursive and computes, whether each column of its conclusion may hold a value
/// that the recursion has computed. For the others, nothing.
pub fn unbounded_columns(clauses: &[Clause], stratum_of: &[usize]) -> Vec<Vec<bool>> {
    let is_own =
        |clause: &Clause, id: RelationId| stratum_of[id] == stratum_of[clause.head.relation];
    let is_recursive = |it: &&Clause| it.body.positive.iter().any(|goal| is_own(it, goal.relation));
    let computes =
        |clause: &&Clause| is_recursive(clause) && clause.computed_columns().next().is_some();
    let mut unbounded = HashSet::default();
    for clause in clauses.iter().filter(computes) {
        unbounded.extend(clause.computed_columns().map(|column| (clause.head.relation, column)));
    }
    let mut known = 0;
    while std::mem::replace(&mut known, unbounded.len()) < known {
        for clause in clauses.iter().filter(is_recursive) {
            for (column, slot) in clause.head.slots.iter().enumerate() {
                let mut uses = clause.body.positive.iter().flat_map(|goal| {
                    let columns = (0..goal.slots.len()).filter(|&at| goal.slots[at] == *slot);
                    columns.map(|at| (goal.relation, at))
                });
                if uses.all(|place| is_own(clause, place.0) && unbounded.contains(&place)) {
                    unbounded.insert((clause.head.relation, column));
                }
            }
        }
    }
    let columns = |clause: &Clause| {
        let all = (0..clause.head.slots.len()).filter(|_| computes(&clause));
        all.map(|column| unbounded.contains(&(clause.head.relation, column))).collect()
    };
    clauses.iter().map(columns).collect()
}

type Row<Value> = SmallVec<[Value; 4]>;

/// A sample of what one recursion has concluded since it grew large, by clause and bounded columns.
#[derive_where(Default)]
pub struct Sample<Value>(HashMap<(usize, Row<Value>), HashSet<Row<Value>>>);

impl<Value: Copy + Eq + Hash> Sample<Value> {
    /// Takes in some conclusions of a clause, of which the first is followed from now on.
    pub fn runs_away(
        &mut self,
        clause: usize,
        is_unbounded: &[bool],
        rows: impl Iterator<Item = impl AsRef<[Value]>>,
    ) -> bool {
        rows.enumerate().any(|(position, row)| {
            let bounded = row.as_ref().iter().zip(is_unbounded).filter(|column| !column.1);
            let key = (clause, bounded.map(|column| *column.0).collect());
            let alike = if position == 0 {
                Some(self.0.entry(key).or_default())
            } else {
                self.0.get_mut(&key)
            };
            alike
                .is_some_and(|alike| alike.insert(row.as_ref().into()) && alike.len() > LATE_VALUES)
        })
    }
}
