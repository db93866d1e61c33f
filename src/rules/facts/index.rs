//! Hash indexes over some of the columns of a list of tuples.

use std::sync::OnceLock;

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::tuples::{Row, Symbol, Tuples, hash};

/// A list to which a reader can add.
#[derive(Default)]
pub struct Indexes(OnceLock<Box<Index>>);

impl Indexes {
    /// The index on these ascending columns, built now if it is the first call for them.
    pub fn on(&self, tuples: &Tuples, columns: &[usize]) -> &Index {
        let mut list = self;
        loop {
            let index = list.0.get_or_init(|| Box::new(Index::new(tuples, columns)));
            if *index.columns == *columns {
                return index;
            }
            list = &index.next;
        }
    }

    #[inline]
    pub fn add(&mut self, tuples: &Tuples, row: Row) {
        let mut next = self.0.get_mut();
        while let Some(index) = next {
            index.add(tuples, row);
            next = index.next.0.get_mut();
        }
    }
}

/// The rows of a segment, grouped by some of their columns.
pub struct Index {
    columns: Box<[usize]>,
    others: Box<[usize]>,
    groups: HashTable<Group>,
    next: Indexes,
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
    fn new(tuples: &Tuples, columns: &[usize]) -> Self {
        let others = (0..tuples.arity).filter(|column| !columns.contains(column)).collect();
        let mut index = Self {
            columns: columns.into(),
            others,
            groups: HashTable::new(),
            next: Indexes::default(),
        };
        (0..).take(tuples.len()).for_each(|row| index.add(tuples, row));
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
    #[inline(always)]
    pub fn entries(&self, tuples: &Tuples, key: &[Symbol]) -> &[u32] {
        let tag = tag_of(key.iter().copied());
        let is_it = |group: &Group| {
            group.tag == tag && Self::has_key(&self.columns, tuples, group, key.iter().copied())
        };
        self.groups.find(hash([tag]), is_it).map_or(&[], |group| &group.entries)
    }
}
