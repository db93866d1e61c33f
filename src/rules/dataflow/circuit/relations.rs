//! The relations of a dataflow that is being built, and the arrangements that its joins share.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

use differential_dataflow::consolidation::consolidate;
use foldhash::{HashMap, HashSet};

use super::context::Context;
use super::operators::{
    Arrangement, Mode, Rounds, Rows, Update, distinct, edit, edit_at_owner, keep_unseen,
};
use super::stage::Stage;
use crate::rules::dataflow::error::DataflowError;
use crate::rules::dataflow::row::{Row, Value};
use crate::rules::engine::clause::RelationId;
use crate::rules::engine::plan::{Column, Lookup};
use crate::rules::engine::strata::Compiled;

/// A relation, by some of its columns.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Index {
    pub relation: RelationId,
    pub arity: usize,
    pub key: Vec<usize>,
    /// Whether the other columns are its value. If not, it has each key once.
    pub has_values: bool,
}

impl Index {
    pub fn of(lookup: &Lookup, has_values: bool) -> Self {
        let (key, arity) = (lookup.columns.clone(), lookup.columns.len() + lookup.others.len());
        // With no other columns, the two kinds are the same.
        let has_values = has_values || lookup.others.is_empty();
        Self { relation: lookup.relation, arity, key, has_values }
    }

    pub fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.arity).filter(|column| !self.key.contains(column))
    }
}

pub struct Relations<'s, 'r> {
    pub rules: &'r Compiled,
    pub context: Rc<Context>,
    /// The empty row, once.
    pub unit: Rows<'s>,
    rows: Vec<Rows<'s>>,
    arrangements: HashMap<Index, Arrangement<'s>>,
}

impl<'s, 'r> Relations<'s, 'r> {
    pub fn new(
        rules: &'r Compiled,
        given: Vec<Rows<'s>>,
        unit: Rows<'s>,
        context: Rc<Context>,
    ) -> Self {
        Self { rules, context, unit, rows: given, arrangements: HashMap::default() }
    }

    pub fn get(&self, relation: RelationId) -> Rows<'s> {
        self.rows[relation].clone()
    }

    /// It must come before any rule reads the relation.
    pub fn set(&mut self, relation: RelationId, rows: Rows<'s>) {
        self.rows[relation] = rows;
    }

    /// The rows that `arranged` arranges.
    pub fn keyed(&self, index: &Index) -> Rows<'s> {
        let stage = Stage {
            inputs: [(0..index.arity).map(Column::Bind).collect(), Vec::new(), Vec::new()],
            key: index.key.clone(),
            value: index.others().filter(|_| index.has_values).collect(),
            ..Stage::new(vec![Value::default(); index.arity], 0, &self.context)
        };
        let rows = stage.apply_to(self.get(index.relation));
        if index.has_values { rows } else { distinct(rows, self.context.mode) }
    }

    pub fn arranged(&mut self, index: Index) -> Arrangement<'s> {
        if let Some(shared) = self.arrangements.get(&index) {
            return shared.clone();
        }
        let arrangement = self.keyed(&index).arrange_by_key();
        self.arrangements.insert(index, arrangement.clone());
        arrangement
    }
}

/// A worker's share of a relation that rules conclude.
#[derive(Default)]
pub struct Record {
    /// In `Mode::Once`.
    rows: HashSet<Row>,
    /// In `Mode::Running`, since they were last taken.
    changes: Vec<(Row, isize)>,
}

impl Record {
    /// The rows that were added, and those that were removed.
    pub fn into_lists(mut self) -> [Vec<Row>; 2] {
        consolidate(&mut self.changes);
        let mut lists = [Vec::from_iter(self.rows), Vec::new()];
        self.changes.into_iter().for_each(|(row, diff)| lists[usize::from(diff < 0)].push(row));
        lists
    }

    /// Each of the rows once, counted and recorded.
    pub fn keep<'s>(
        record: &Rc<RefCell<Self>>,
        rows: Rows<'s>,
        rounds: Rounds,
        context: &Rc<Context>,
    ) -> Rows<'s> {
        let (record, mode, context) = (Rc::clone(record), context.mode, Rc::clone(context));
        let count = move |updates: &[Update]| {
            let added = updates.iter().filter(|update| update.2 > 0).count();
            context.alarm.derived.fetch_add(added.try_into().unwrap_or(0), Relaxed);
            if updates.iter().any(|update| update.1.inner >= rounds.first + rounds.count - 1) {
                context.alarm.raise(DataflowError::TooManyRounds(rounds.count - 1));
            }
        };
        match mode {
            Mode::Once => edit_at_owner(rows, move |updates| {
                keep_unseen(updates, &mut record.borrow_mut().rows);
                count(updates);
            }),
            Mode::Running => edit(distinct(rows, mode), move |updates| {
                let changes = updates.iter().map(|((row, _), _, diff)| (row.clone(), *diff));
                record.borrow_mut().changes.extend(changes);
                count(updates);
            }),
        }
    }
}
