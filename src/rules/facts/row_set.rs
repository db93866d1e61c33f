//! A hash set of row numbers, for telling whether a segment has a tuple.
//!
//! It takes four bytes a slot, and a lookup that fails reads nothing else.

use super::tuples::Row;

/// Open addressing. A slot is 0, or holds its row plus 1 in the bits of `mask` and part of the hash
/// in the others.
pub struct RowSet {
    slots: Vec<u32>,
    mask: u32,
}

#[expect(clippy::cast_possible_truncation, reason = "each half of a hash is a hash")]
impl RowSet {
    /// An empty set with room for more than `rows` rows.
    pub fn with_room(rows: usize) -> Self {
        let len = (rows + rows / 2 + 2).next_power_of_two();
        Self {
            slots: vec![0; len],
            mask: u32::try_from(len - 1).expect("a relation has fewer than 2^31 facts"),
        }
    }

    #[inline]
    pub fn has_room(&self, rows: usize) -> bool {
        rows + rows / 2 < self.slots.len()
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash as u32 & self.mask) as usize
    }

    #[inline]
    fn tag(&self, hash: u64) -> u32 {
        (hash >> 32) as u32 & !self.mask
    }

    #[inline]
    pub fn find(&self, hash: u64, is_it: impl Fn(Row) -> bool) -> Option<Row> {
        let mut position = self.home(hash);
        loop {
            let slot = self.slots[position];
            let row = (slot & self.mask).checked_sub(1)?;
            if slot & !self.mask == self.tag(hash) && is_it(row) {
                return Some(row);
            }
            position = (position + 1) & self.mask as usize;
        }
    }

    #[inline]
    pub fn insert(&mut self, hash: u64, row: Row) {
        let mut position = self.home(hash);
        while self.slots[position] != 0 {
            position = (position + 1) & self.mask as usize;
        }
        self.slots[position] = self.tag(hash) | (row + 1);
    }
}
