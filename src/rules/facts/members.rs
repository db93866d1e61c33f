//! Telling whether a list of tuples has a tuple, and where.

use std::sync::OnceLock;

use super::pair_bits::PairBits;
use super::row_set::RowSet;
use super::tuples::{Row, Symbol, Tuples, hash, same};

/// Every method takes the list that it describes.
#[derive(Default)]
pub struct Members {
    /// All the tuples, if they are pairs and dense.
    pairs: Option<PairBits>,
    /// Built when it is needed, which beside `pairs` is seldom.
    rows: OnceLock<RowSet>,
}

impl Members {
    #[inline]
    pub fn contains(&self, tuples: &Tuples, tuple: &[Symbol]) -> bool {
        match &self.pairs {
            Some(pairs) => pairs.contains(tuple),
            None => self.find(tuples, tuple, |_| true).is_some(),
        }
    }

    /// The row of `tuple` that `is_live` accepts.
    #[inline]
    pub fn find(
        &self,
        tuples: &Tuples,
        tuple: &[Symbol],
        is_live: impl Fn(Row) -> bool,
    ) -> Option<Row> {
        if tuples.len() == 0 || self.pairs.as_ref().is_some_and(|pairs| !pairs.contains(tuple)) {
            return None;
        }
        self.rows(tuples).find(hash(tuple.iter().copied()), |row| {
            same(tuple, &tuples.symbols()[row as usize * tuple.len()..]) && is_live(row)
        })
    }

    #[inline]
    fn rows(&self, tuples: &Tuples) -> &RowSet {
        self.rows.get_or_init(|| all_rows(tuples))
    }

    /// Records that `tuple` has been added to the list, as `row`.
    #[inline]
    pub fn add(&mut self, tuples: &Tuples, tuple: &[Symbol], row: Row) {
        if self.pairs.as_mut().is_some_and(|pairs| !pairs.insert(tuple, tuples.len())) {
            // The old bits go first, so that two layouts are never held at once.
            self.pairs = None;
            self.pairs = PairBits::of_dense(tuples);
        }
        match self.rows.get_mut() {
            Some(rows) if rows.has_room(tuples.len()) => {
                rows.insert(hash(tuple.iter().copied()), row);
            }
            Some(_) => {
                self.rows.take();
                self.pairs = self.pairs.take().or_else(|| PairBits::of_dense(tuples));
            }
            None => {}
        }
    }
}

/// Filling a new set reads the tuples in order, where rehashing would jump about.
#[cold]
fn all_rows(tuples: &Tuples) -> RowSet {
    let mut rows = RowSet::with_room(tuples.len());
    (0..).zip(tuples.iter()).for_each(|(row, tuple)| rows.insert(hash(tuple.iter().copied()), row));
    rows
}
