//! Telling a recursion that has no end from one that is only large.
//!
//! Over finitely many nodes every closure is finite, so a runaway must keep computing values. One that
//! counts a few steps, or computes nothing, may grow as it likes.

use std::hash::Hash;

use foldhash::HashSet;

/// The facts that any recursion may derive. They take some 500 MB.
pub const FREE_FACTS: u64 = 10_000_000;
/// The different values that it may compute after that.
const LATE_VALUES: usize = 32;

/// The values that one recursion has computed since it grew large.
pub struct LateValues<Value>(HashSet<Value>);

impl<Value> Default for LateValues<Value> {
    fn default() -> Self {
        Self(HashSet::default())
    }
}

impl<Value: Eq + Hash> LateValues<Value> {
    pub fn are_too_many_with(&mut self, mut values: impl Iterator<Item = Value>) -> bool {
        values.any(|value| self.0.insert(value) && self.0.len() > LATE_VALUES)
    }
}
