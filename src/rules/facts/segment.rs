//! A list of tuples with its indexes: the unit that versions share.

use super::index::{Index, Indexes};
use super::members::{Members, STRIDE};
use super::tuples::{Row, Symbol, Tuples};

/// It only grows, and only while it has one owner. Versions that share it share its indexes too,
/// whichever of them first needs one.
pub struct Segment {
    pub tuples: Tuples,
    members: Members,
    indexes: Indexes,
    /// The first row of each run of rows that were derived at one time, and that time.
    stamps: Vec<(Row, u64)>,
}

impl Segment {
    pub fn new(arity: usize) -> Self {
        let (members, indexes, stamps) = Default::default();
        Self { tuples: Tuples::new(arity), members, indexes, stamps }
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
        // A known arity turns the loops over a tuple into straight code.
        match tuples.arity {
            1 => self.extend_with_arity::<1>(tuples, stamp, is_wanted),
            2 => self.extend_with_arity::<2>(tuples, stamp, is_wanted),
            _ => self.extend_with_arity::<0>(tuples, stamp, is_wanted),
        }
    }

    /// `ARITY` is 0 if it is not known.
    fn extend_with_arity<const ARITY: usize>(
        &mut self,
        tuples: &Tuples,
        stamp: u64,
        is_wanted: impl Fn(&[Symbol]) -> bool,
    ) {
        let arity = if ARITY == 0 { tuples.arity } else { ARITY };
        let tuple = |index: usize| &tuples.symbols()[index * arity..][..arity];
        for start in (0..tuples.len()).step_by(STRIDE) {
            let mut batch: [usize; STRIDE] = std::array::from_fn(|offset| start + offset);
            let batch = &mut batch[..STRIDE.min(tuples.len() - start)];
            for &index in self.members.sift(&self.tuples, batch, tuple) {
                if !self.contains(tuple(index)) && is_wanted(tuple(index)) {
                    self.push(tuple(index), stamp);
                }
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
        if self.stamps.last().is_none_or(|last| last.1 != stamp) {
            self.stamps.push((row, stamp));
        }
    }

    pub fn stamp(&self, row: Row) -> u64 {
        self.stamps[self.stamps.partition_point(|run| run.0 <= row) - 1].1
    }

    /// The index on these ascending columns.
    pub fn index(&self, columns: &[usize]) -> &Index {
        self.indexes.on(&self.tuples, columns)
    }
}
