//! A radix heap: a priority queue that is never given a priority below the last that it gave.
//!
//! Entries wait in buckets by the highest digit in which their key differs from the last key given,
//! so an entry moves once for each digit at most, and none is compared with another.

use super::min_heap::MinHeap;
use crate::Node;
use crate::common::bits::SetBits;

/// What the heap orders by.
pub(crate) trait Priority: Clone + PartialOrd {
    /// An integer that orders as the value does. A type gives one for all its values or for none.
    fn key(&self) -> Option<u64>;
}

const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 1 << DIGIT_BITS;
/// Below this size a binary heap is as quick, and needs no buckets.
const FEW: usize = 64;

/// A binary heap while it is small or the weights have no integer key, and a radix heap from then on.
pub(super) struct RadixHeap<W, T> {
    few: MinHeap<W, T>,
    /// The key last given. An entry is on the level of the highest digit in which it differs.
    last: u64,
    len: usize,
    levels: Vec<Level<W, T>>,
}

struct Level<W, T> {
    /// A bit for each bucket that has an entry.
    occupied: u64,
    buckets: [Vec<(W, Node, T)>; DIGITS],
}

impl<W: Priority, T> RadixHeap<W, T> {
    pub fn new() -> Self {
        Self { few: MinHeap::new(), last: 0, len: 0, levels: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn push(&mut self, priority: W, node: Node, payload: T) {
        self.len += 1;
        match priority.key() {
            Some(key) if !self.levels.is_empty() || self.few.len() >= FEW => {
                self.put_in_bucket(key, (priority, node, payload));
            }
            _ => self.few.push(priority, node, payload),
        }
    }

    #[inline(always)]
    fn put_in_bucket(&mut self, key: u64, entry: (W, Node, T)) {
        let level = ((key ^ self.last) | 1).ilog2() / DIGIT_BITS;
        if self.levels.len() <= level as usize {
            self.add_levels(level as usize);
        }
        let (digit, level) =
            ((key >> (level * DIGIT_BITS)) % DIGITS as u64, &mut self.levels[level as usize]);
        level.occupied |= 1 << digit;
        level.buckets[usize::try_from(digit).unwrap_or(0)].push(entry);
    }

    #[cold]
    fn add_levels(&mut self, highest: usize) {
        self.levels.resize_with(highest + 1, || Level {
            occupied: 0,
            buckets: std::array::from_fn(|_| Vec::new()),
        });
        while let Some(entry) = self.few.pop() {
            self.put_in_bucket(entry.0.key().unwrap_or(0), entry);
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<(W, Node, T)> {
        self.len = self.len.checked_sub(1)?;
        if self.levels.is_empty() {
            return self.few.pop();
        }
        if self.levels[0].occupied == 0 {
            self.spread()?;
        }
        let Level { occupied, buckets } = &mut self.levels[0];
        let bucket = &mut buckets[occupied.trailing_zeros() as usize];
        *occupied &= *occupied - u64::from(bucket.len() == 1);
        bucket.pop()
    }

    /// The nodes in about the order in which they will be given; none while this is a binary heap.
    pub fn upcoming(&self) -> impl Iterator<Item = Node> {
        self.levels.iter().flat_map(|level| {
            let buckets = SetBits(level.occupied).map(|digit| &level.buckets[digit as usize]);
            buckets.flat_map(|bucket| bucket.iter().rev().map(|entry| entry.1))
        })
    }

    /// Spreads the least bucket over the levels below it, until the lowest has an entry.
    #[inline(never)]
    fn spread(&mut self) -> Option<()> {
        let level = self.levels.iter().position(|level| level.occupied != 0)?;
        let digit = self.levels[level].occupied.trailing_zeros() as usize;
        self.levels[level].occupied &= !(1 << digit);
        let mut bucket = std::mem::take(&mut self.levels[level].buckets[digit]);
        self.last = bucket.iter().filter_map(|entry| entry.0.key()).min()?;
        for entry in bucket.drain(..) {
            self.put_in_bucket(entry.0.key()?, entry);
        }
        self.levels[level].buckets[digit] = bucket;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priorities_come_in_order_before_and_after_the_buckets_are_made() {
        let (mut heap, mut model) = (RadixHeap::<u64, ()>::new(), MinHeap::new());
        let (mut rng, mut last) = (fastrand::Rng::with_seed(1), 0);
        for step in 0..6000 {
            if step < 3000 && rng.u8(..3) > 0 {
                let priority = last + (rng.u64(..1 << 40) >> rng.u32(..40));
                heap.push(priority, step, ());
                model.push(priority, step, ());
            } else {
                let least = model.pop().map(|entry| entry.0);
                assert_eq!(heap.pop().map(|entry| entry.0), least);
                last = least.unwrap_or(last);
            }
        }
        assert!(heap.levels.len() > 1 && heap.len() == 0);
    }
}
