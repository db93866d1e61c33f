//! A worker's share of the given facts. They are a set, where the dataflow would count repeats.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::messages::RelationName;
use super::row::Row;

/// What a batch does to one relation.
#[derive(Default)]
pub struct Edit {
    pub added: HashSet<Row>,
    pub removed: HashSet<Row>,
}

pub type Edits = BTreeMap<RelationName, Edit>;

#[derive(Default)]
pub struct Ledger(BTreeMap<RelationName, HashSet<Row>>);

impl Ledger {
    /// Removes and then adds. Only what made a difference is left in `edits`.
    pub fn apply(&mut self, edits: &mut Edits) {
        for (relation, Edit { added, removed }) in edits {
            let given = self.0.entry(relation.clone()).or_default();
            removed.retain(|row| !added.contains(row) && given.remove(row));
            added.retain(|row| given.insert(row.clone()));
        }
    }

    /// Leaves in `edits` only the additions that would make a difference.
    pub fn drop_known(&self, edits: &mut Edits) {
        for (relation, given) in &self.0 {
            edits.entry(relation.clone()).or_default().added.retain(|row| !given.contains(row));
        }
    }
}
