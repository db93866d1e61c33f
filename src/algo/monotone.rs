//! The priority queue of Dijkstra's algorithm, which never takes a priority below the last it gave.

use super::Weight;
use super::batch::chosen;
use super::frontier::Frontier;
use crate::Node;

const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 1 << DIGIT_BITS;
/// Below this size a binary heap is as quick, and needs no buckets.
const FEW: usize = 64;

/// A binary heap while it is small or the weights have no integer key, and a radix heap from then on.
pub(super) struct Monotone<W, T> {
    few: Frontier<W, T>,
    /// The key last given. An entry is on the level of the highest digit in which it differs.
    last: u64,
    len: usize,
    levels: Vec<Level<W, T>>,
}

struct Level<W, T> {
    occupied: u64,
    buckets: [Vec<(W, Node, T)>; DIGITS],
}

impl<W: Weight, T> Monotone<W, T> {
    pub fn new() -> Self {
        Self { few: Frontier::new(), last: 0, len: 0, levels: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn push(&mut self, priority: W, node: Node, payload: T) {
        self.len += 1;
        match priority.radix_key() {
            Some(key) if !self.levels.is_empty() || self.few.len() >= FEW => {
                self.file(key, (priority, node, payload));
            }
            _ => self.few.push(priority, node, payload),
        }
    }

    #[inline(always)]
    fn file(&mut self, key: u64, entry: (W, Node, T)) {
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
            self.file(entry.0.radix_key().unwrap_or(0), entry);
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

    /// Lists about the next `count` nodes to be given, or none while this is a binary heap.
    pub fn list_upcoming(&self, count: usize, nodes: &mut Vec<Node>) {
        nodes.clear();
        for level in &self.levels {
            for bucket in chosen(&level.buckets, level.occupied) {
                let first = bucket.len().saturating_sub(count - nodes.len());
                nodes.extend(bucket[first..].iter().map(|entry| entry.1));
                if nodes.len() == count {
                    return;
                }
            }
        }
    }

    /// Spreads the least bucket over the levels below it, until the lowest has an entry.
    #[inline(never)]
    fn spread(&mut self) -> Option<()> {
        let level = self.levels.iter().position(|level| level.occupied != 0)?;
        let digit = self.levels[level].occupied.trailing_zeros() as usize;
        self.levels[level].occupied &= !(1 << digit);
        let mut bucket = std::mem::take(&mut self.levels[level].buckets[digit]);
        self.last = bucket.iter().filter_map(|entry| entry.0.radix_key()).min()?;
        for entry in bucket.drain(..) {
            self.file(entry.0.radix_key()?, entry);
        }
        self.levels[level].buckets[digit] = bucket;
        Some(())
    }
}
