//! A list of tuples with its indexes: the unit that versions share.

use std::sync::Mutex;

use super::index::{Index, Indexes};
use super::members::Members;
use super::names::Names;
use super::tuples::{Row, Symbol, Tuples};
use crate::common::lock::locked;

/// It only grows, and only while it has one owner. Versions that share it share its indexes too,
/// whichever of them first needs one.
pub struct Segment {
    pub tuples: Tuples,
    members: Members,
    indexes: Indexes,
    stamps: Vec<Run>,
    /// For each column, how many of the first rows are known to hold a number there.
    numbers: Mutex<Vec<usize>>,
}

/// Rows that were derived at one time, or one at a time as by a rule that counts.
struct Run {
    first: Row,
    stamp: u64,
    /// How much later each row is than the one before.
    step: u32,
}

impl Run {
    #[inline]
    fn stamp(&self, row: Row) -> u64 {
        self.stamp + u64::from(row - self.first) * u64::from(self.step)
    }
}

impl Segment {
    pub fn new(arity: usize) -> Self {
        let (members, indexes, stamps, numbers) = Default::default();
        Self { tuples: Tuples::new(arity), members, indexes, stamps, numbers }
    }

    #[inline]
    pub fn len(&self) -> Row {
        Row::try_from(self.tuples.len()).expect("a relation has fewer than 2^32 facts")
    }

    /// Whether `tuple` has a row, live or not.
    #[inline]
    pub fn contains(&self, tuple: &[Symbol]) -> bool {
        self.members.contains(&self.tuples, tuple)
    }

    /// The row of `tuple` that `is_live` accepts. A tuple that was removed and added again has more.
    #[inline]
    pub fn find(&self, tuple: &[Symbol], is_live: impl Fn(Row) -> bool) -> Option<Row> {
        self.members.find(&self.tuples, tuple, is_live)
    }

    /// Adds each tuple that has no row here and that `is_wanted` accepts.
    pub fn extend(&mut self, tuples: &Tuples, stamp: u64, is_wanted: impl Fn(&[Symbol]) -> bool) {
        for tuple in tuples.iter() {
            if !self.contains(tuple) && is_wanted(tuple) {
                self.push(tuple, stamp);
            }
        }
    }

    /// Adds `tuple` unless it is there, for a segment that is used as a plain set.
    pub fn insert(&mut self, tuple: &[Symbol]) -> bool {
        (!self.contains(tuple)).then(|| self.push(tuple, 0)).is_some()
    }

    #[inline(always)]
    pub fn push(&mut self, tuple: &[Symbol], stamp: u64) {
        let row = self.len();
        self.tuples.push(tuple.iter().copied());
        self.members.add(&self.tuples, tuple, row);
        self.indexes.add(&self.tuples, row);
        if self.stamps.last().is_none_or(|last| last.stamp(row) != stamp) {
            self.start_run(row, stamp);
        }
    }

    fn start_run(&mut self, row: Row, stamp: u64) {
        if let Some(last) = self.stamps.last_mut().filter(|last| last.first + 1 == row)
            && let Some(step) = stamp.checked_sub(last.stamp).and_then(|it| it.try_into().ok())
        {
            last.step = step;
        } else {
            self.stamps.push(Run { first: row, stamp, step: 0 });
        }
    }

    pub fn stamp(&self, row: Row) -> u64 {
        self.stamps[self.stamps.partition_point(|run| run.first <= row) - 1].stamp(row)
    }

    /// Whether every row, live or not, has a number in this column. Each is read only once.
    pub fn has_only_numbers(&self, column: usize, names: &Names) -> bool {
        let mut known = locked(&self.numbers);
        known.resize(self.tuples.arity, 0);
        let is_number = |&row: &usize| names.is_number(self.tuples.get(row)[column]);
        known[column] += (known[column]..self.tuples.len()).take_while(is_number).count();
        known[column] == self.tuples.len()
    }

    /// The index on these ascending columns.
    pub fn index(&self, columns: &[usize]) -> &Index {
        self.indexes.on(&self.tuples, columns)
    }
}
