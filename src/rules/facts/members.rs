//! Telling whether a list of tuples has a tuple, and where.

use std::sync::OnceLock;

use super::pair_bits::PairBits;
use super::row_set::RowSet;
use super::tuples::{Row, Symbol, Tuples, hash, same};

/// How many lookups are started before the first is finished.
pub const STRIDE: usize = 128;
/// How many slots of the row set `sift` tries.
const SIFTED_SLOTS: usize = 2;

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

    /// Drops from `batch` most of the candidates that the list has, and returns the others.
    ///
    /// Most conclusions are known. This takes no branch on the data, so the cache misses overlap.
    #[inline]
    pub fn sift<'b, 'c>(
        &mut self,
        tuples: &Tuples,
        mut batch: &'b mut [usize],
        candidate: impl Fn(usize) -> &'c [Symbol],
    ) -> &'b [usize] {
        if let Some(pairs) = &self.pairs {
            return kept(batch, |_, index| !pairs.contains(candidate(index)));
        }
        if tuples.len() == 0 {
            return batch;
        }
        let (rows, mut guesses) = (self.rows(tuples), [0; STRIDE]);
        for step in 0..SIFTED_SLOTS {
            for (guess, &index) in guesses.iter_mut().zip(&*batch) {
                *guess = rows.guess(hash(candidate(index).iter().copied()), step);
            }
            batch = kept(batch, |position, index| {
                let tuple = candidate(index);
                let stored = &tuples.symbols()[guesses[position] as usize * tuple.len()..];
                tuple.iter().zip(stored).fold(0, |unlike, (a, b)| unlike | (a ^ b)) != 0
            });
        }
        batch
    }
}

/// Moves the items that `keep` accepts, given their position, to the front, and returns that part.
#[inline]
fn kept(items: &mut [usize], mut keep: impl FnMut(usize, usize) -> bool) -> &mut [usize] {
    let mut len = 0;
    for position in 0..items.len() {
        let item = items[position];
        items[len] = item;
        len += usize::from(keep(position, item));
    }
    &mut items[..len]
}

/// Filling a new set reads the tuples in order, where rehashing would jump about.
#[cold]
fn all_rows(tuples: &Tuples) -> RowSet {
    let mut rows = RowSet::with_room(tuples.len());
    let mut hashes = (0..).zip(tuples.iter().map(|tuple| hash(tuple.iter().copied())));
    let mut batch = Vec::with_capacity(STRIDE.min(tuples.len()));
    for _ in (0..tuples.len()).step_by(STRIDE) {
        batch.extend(hashes.by_ref().take(STRIDE));
        std::hint::black_box(batch.iter().fold(0, |sum, &(_, hash)| sum ^ rows.guess(hash, 0)));
        batch.drain(..).for_each(|(row, hash)| rows.insert(hash, row));
    }
    rows
}
