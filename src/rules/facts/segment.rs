//! Tuples packed end to end, with hash indexes over them.

use std::sync::OnceLock;

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::pair_bits::PairBits;
use super::row_set::RowSet;

/// An interned node name.
pub type Symbol = u32;
/// A tuple's position in its segment.
pub type Row = u32;

/// How many lookups are started before the first is finished.
const STRIDE: usize = 128;
const SIFTED_SLOTS: usize = 2;

#[inline]
fn hash(symbols: impl IntoIterator<Item = Symbol>) -> u64 {
    symbols.into_iter().fold(0, |state: u64, symbol| {
        let mixed = (state ^ u64::from(symbol)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ (mixed >> 29)
    })
}

/// Not `==`, which calls `memcmp` for a word or two.
#[inline]
fn same(a: &[Symbol], b: &[Symbol]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

/// A list of tuples of one arity, which may be 0.
#[derive(Clone, Default)]
pub struct Tuples {
    pub arity: usize,
    len: usize,
    symbols: Vec<Symbol>,
}

impl Tuples {
    pub fn new(arity: usize) -> Self {
        Self { arity, len: 0, symbols: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[Symbol] {
        &self.symbols[index * self.arity..][..self.arity]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Symbol]> {
        (0..self.len).map(|index| self.get(index))
    }

    #[inline]
    pub fn push(&mut self, tuple: impl IntoIterator<Item = Symbol>) {
        self.symbols.extend(tuple);
        self.len += 1;
    }

    pub fn clear(&mut self) {
        self.symbols.clear();
        self.len = 0;
    }
}

/// It only grows, and only while it has one owner. Versions that share it share its indexes too,
/// whichever of them first needs one.
pub struct Segment {
    pub tuples: Tuples,
    rows: RowSet,
    /// Some of the rows again, dead ones too, if they are pairs and dense.
    pairs: Option<PairBits>,
    indexes: OnceLock<Box<Index>>,
    /// The first row of each run of rows that were derived at one time, and that time.
    stamps: Vec<(Row, u64)>,
}

impl Segment {
    pub fn new(arity: usize) -> Self {
        Self {
            tuples: Tuples::new(arity),
            rows: RowSet::default(),
            pairs: None,
            indexes: OnceLock::new(),
            stamps: Vec::new(),
        }
    }

    pub fn len(&self) -> Row {
        Row::try_from(self.tuples.len).expect("a relation has fewer than 2^32 facts")
    }

    /// The row of `tuple` that `is_live` accepts. A tuple that was removed and added again has more.
    #[inline]
    pub fn find(&self, tuple: &[Symbol], is_live: impl Fn(Row) -> bool) -> Option<Row> {
        self.find_hashed(hash(tuple.iter().copied()), tuple, is_live)
    }

    #[inline]
    fn find_hashed(
        &self,
        hash: u64,
        tuple: &[Symbol],
        is_live: impl Fn(Row) -> bool,
    ) -> Option<Row> {
        let symbols = &self.tuples.symbols;
        self.rows
            .find(hash, |row| same(tuple, &symbols[row as usize * tuple.len()..]) && is_live(row))
    }

    /// Adds each tuple that has no live row here and that `is_wanted` accepts. Without `is_live`,
    /// every row is live.
    pub fn extend(
        &mut self,
        tuples: &Tuples,
        stamp: u64,
        is_live: Option<&impl Fn(Row) -> bool>,
        is_wanted: impl Fn(&[Symbol]) -> bool,
    ) {
        // A known arity turns the loops over a tuple into straight code.
        match tuples.arity {
            1 => self.extend_with_arity::<1>(tuples, stamp, is_live, is_wanted),
            2 => self.extend_with_arity::<2>(tuples, stamp, is_live, is_wanted),
            _ => self.extend_with_arity::<0>(tuples, stamp, is_live, is_wanted),
        }
    }

    /// `ARITY` is 0 if it is not known.
    fn extend_with_arity<const ARITY: usize>(
        &mut self,
        tuples: &Tuples,
        stamp: u64,
        is_live: Option<&impl Fn(Row) -> bool>,
        is_wanted: impl Fn(&[Symbol]) -> bool,
    ) {
        let arity = if ARITY == 0 { tuples.arity } else { ARITY };
        let tuple = |index: usize| &tuples.symbols[index * arity..][..arity];
        let (mut batch, mut rows) = ([(0, 0); STRIDE], [0; STRIDE]);
        for start in (0..tuples.len).step_by(STRIDE) {
            // Most tuples are known. Sifting them out takes no branch on the data, so that the
            // cache misses overlap.
            let (pairs, mut open) = (self.pairs.as_ref().filter(|_| is_live.is_none()), 0);
            for index in start..tuples.len.min(start + STRIDE) {
                batch[open] = (index, hash(tuple(index).iter().copied()));
                open += usize::from(!pairs.is_some_and(|pairs| pairs.contains(tuple(index))));
            }
            for step in 0..if self.tuples.len == 0 || is_live.is_some() { 0 } else { SIFTED_SLOTS }
            {
                for (slot, &(_, hash)) in rows.iter_mut().zip(&batch[..open]) {
                    *slot = self.rows.slot(hash, step);
                }
                if pairs.is_some() {
                    std::hint::black_box(&rows);
                    break;
                }
                for (row, &(_, hash)) in rows.iter_mut().zip(&batch[..open]) {
                    *row = self.rows.guess(hash, *row);
                }
                for (position, &row) in rows[..std::mem::take(&mut open)].iter().enumerate() {
                    let entry = batch[position];
                    let stored = &self.tuples.symbols[row as usize * arity..][..arity];
                    let unlike =
                        stored.iter().zip(tuple(entry.0)).fold(0, |bits, (a, b)| bits | (a ^ b));
                    batch[open] = entry;
                    open += usize::from(unlike != 0);
                }
            }
            for &(index, hash) in &batch[..open] {
                let is_live = |row| is_live.is_none_or(|is_live| is_live(row));
                if self.find_hashed(hash, tuple(index), is_live).is_none()
                    && is_wanted(tuple(index))
                {
                    self.push_hashed(hash, tuple(index), stamp);
                }
            }
        }
    }

    /// Adds `tuple` unless it is there, for a segment that is used as a plain set.
    pub fn insert(&mut self, tuple: &[Symbol]) -> bool {
        self.find(tuple, |_| true).is_none().then(|| self.push(tuple, 0)).is_some()
    }

    pub fn push(&mut self, tuple: &[Symbol], stamp: u64) {
        self.push_hashed(hash(tuple.iter().copied()), tuple, stamp);
    }

    #[inline]
    fn push_hashed(&mut self, hash: u64, tuple: &[Symbol], stamp: u64) {
        let row = self.len();
        if !self.rows.has_room(self.tuples.len + 1) {
            self.grow();
        }
        self.rows.insert(hash, row);
        self.tuples.push(tuple.iter().copied());
        if let Some(pairs) = &mut self.pairs {
            pairs.insert(tuple);
        }
        if self.stamps.last().is_none_or(|last| last.1 != stamp) {
            self.stamps.push((row, stamp));
        }
        let mut next = self.indexes.get_mut();
        while let Some(index) = next {
            index.add(&self.tuples, row);
            next = index.next.get_mut();
        }
    }

    /// Refilling reads the tuples in order, where rehashing would jump about, and never holds two
    /// tables at once.
    #[cold]
    fn grow(&mut self) {
        self.rows = RowSet::default();
        if self.tuples.arity == 2 {
            self.pairs = PairBits::of_dense(&self.tuples.symbols);
        }
        self.rows = RowSet::with_room(self.tuples.len + 1);
        let mut hashes = (0..).zip(self.tuples.iter().map(|tuple| hash(tuple.iter().copied())));
        let mut batch = Vec::with_capacity(STRIDE.min(self.tuples.len));
        for _ in (0..self.tuples.len).step_by(STRIDE) {
            batch.extend(hashes.by_ref().take(STRIDE));
            std::hint::black_box(
                batch.iter().fold(0, |sum, &(_, hash)| sum ^ self.rows.slot(hash, 0)),
            );
            batch.drain(..).for_each(|(row, hash)| self.rows.insert(hash, row));
        }
    }

    pub fn stamp(&self, row: Row) -> u64 {
        self.stamps[self.stamps.partition_point(|run| run.0 <= row) - 1].1
    }

    /// The index on these ascending columns, built now if it is the first call for them.
    pub fn index(&self, columns: &[usize]) -> &Index {
        let mut slot = &self.indexes;
        loop {
            let index = slot.get_or_init(|| Box::new(Index::new(self, columns)));
            if *index.columns == *columns {
                return index;
            }
            slot = &index.next;
        }
    }
}

/// The rows of a segment, grouped by some of their columns.
pub struct Index {
    columns: Box<[usize]>,
    others: Box<[usize]>,
    groups: HashTable<Group>,
    next: OnceLock<Box<Index>>,
}

struct Group {
    /// The key itself if it is one column, and otherwise its hash.
    tag: u32,
    /// For each row, its number and then its other columns, so that a join reads them in one run.
    entries: SmallVec<[u32; 4]>,
}

#[inline]
#[expect(clippy::cast_possible_truncation, reason = "half a hash is a hash")]
fn tag_of(mut key: impl ExactSizeIterator<Item = Symbol>) -> u32 {
    if key.len() == 1 { key.next().unwrap_or(0) } else { hash(key) as u32 }
}

impl Index {
    fn new(segment: &Segment, columns: &[usize]) -> Self {
        let others = (0..segment.tuples.arity).filter(|column| !columns.contains(column)).collect();
        let mut index = Self {
            columns: columns.into(),
            others,
            groups: HashTable::new(),
            next: OnceLock::new(),
        };
        (0..segment.len()).for_each(|row| index.add(&segment.tuples, row));
        index
    }

    #[inline]
    fn has_key(
        columns: &[usize],
        tuples: &Tuples,
        group: &Group,
        key: impl Iterator<Item = Symbol>,
    ) -> bool {
        columns.len() == 1
            || columns.iter().map(|&column| tuples.get(group.entries[0] as usize)[column]).eq(key)
    }

    fn add(&mut self, tuples: &Tuples, row: Row) {
        let tuple = tuples.get(row as usize);
        let key = self.columns.iter().map(|&column| tuple[column]);
        let tag = tag_of(key.clone());
        let is_it = |group: &Group| {
            group.tag == tag && Self::has_key(&self.columns, tuples, group, key.clone())
        };
        let group = self.groups.entry(hash([tag]), is_it, |group| hash([group.tag]));
        let entries = &mut group
            .or_insert_with(|| Group { tag, entries: SmallVec::new() })
            .into_mut()
            .entries;
        if entries.len() + self.others.len() >= entries.capacity() {
            entries.reserve_exact(4 * (1 + self.others.len()) + entries.len() / 2);
        }
        entries.push(row);
        self.others.iter().for_each(|&column| entries.push(tuple[column]));
    }

    /// For each row with this key, ascending: its number and its other columns, end to end.
    #[inline]
    pub fn entries(&self, tuples: &Tuples, key: &[Symbol]) -> &[u32] {
        let tag = tag_of(key.iter().copied());
        let is_it = |group: &Group| {
            group.tag == tag && Self::has_key(&self.columns, tuples, group, key.iter().copied())
        };
        self.groups.find(hash([tag]), is_it).map_or(&[], |group| &group.entries)
    }
}
