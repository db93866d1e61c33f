//! Sharing out a join that has no key, whose rows would otherwise all meet at one worker.

use differential_dataflow::Hashable;

use super::operators::{Rows, edit};
use crate::rules::dataflow::row::{Row, Value};

/// The workers stand in a grid, and each has a key. A left row goes to one of its lines and a right
/// row to one of its columns, so any two meet once.
pub struct Grid {
    lines: Vec<Vec<Row>>,
    columns: Vec<Vec<Row>>,
}

impl Grid {
    /// A side that has no values is at most one row, so it is the one to copy.
    pub fn new(workers: usize, left_has_values: bool, right_has_values: bool) -> Self {
        let width = match (left_has_values, right_has_values) {
            (_, false) => 1,
            (false, true) => workers,
            (true, true) => workers.isqrt(),
        };
        let key_of = |worker| {
            let mut keys = (0..u64::MAX).map(|id| Row::new([Value::of_id(id)].into_iter()));
            keys.find(|key| key.owner(workers) == worker).expect("each worker owns some key")
        };
        let keys = Vec::from_iter((0..workers).map(key_of));
        let lines = Vec::from_iter(keys.chunks_exact(width).map(<[Row]>::to_vec));
        let column = |at: usize| lines.iter().map(|line| line[at].clone()).collect();
        Self { columns: (0..width).map(column).collect(), lines }
    }

    pub fn left<'s>(&self, rows: Rows<'s>) -> Rows<'s> {
        copy_along(rows, self.lines.clone())
    }

    pub fn right<'s>(&self, rows: Rows<'s>) -> Rows<'s> {
        copy_along(rows, self.columns.clone())
    }
}

#[expect(clippy::cast_possible_truncation, reason = "it is a remainder")]
fn copy_along(rows: Rows<'_>, choices: Vec<Vec<Row>>) -> Rows<'_> {
    edit(rows, move |updates| {
        for ((_, value), time, diff) in std::mem::take(updates) {
            let keys = &choices[(value.hashed() % choices.len() as u64) as usize];
            updates.extend(keys.iter().map(|key| ((key.clone(), value.clone()), time, diff)));
        }
    })
}
