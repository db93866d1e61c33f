//! The members of a node set that one traversal has not taken yet.

use std::ops::RangeInclusive;
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};

use foldhash::{HashMap, HashSet};

use super::{Node, NodeSet};
use crate::common::lock::locked;

/// How many words can be listed in the time that one take would spend in the trie.
const WORDS_PER_TAKE: usize = 16;

/// Starts as a hash set of the taken ids. Once enough are taken to pay for it, it lists those left as
/// words of bits: in an array, or in a hash map if the ids lie far apart. Its size so follows the nodes
/// visited, not the highest id.
///
/// One owner takes, and any number of others may read meanwhile.
pub(crate) struct Untaken<'a> {
    all: &'a NodeSet,
    /// The size of `all`.
    len: usize,
    first_word: u32,
    word_count: usize,
    dense: Vec<AtomicU64>,
    hashed: Hashed,
}

/// What is known of the ids that `dense` does not cover.
enum Hashed {
    Taken(Mutex<HashSet<Node>>),
    /// Words of bits, by their index.
    Left(HashMap<u32, AtomicU64>),
    NoneLeft,
}

#[inline(always)]
fn has_bit(word: &AtomicU64, node: Node) -> bool {
    word.load(Acquire) >> (node % 64) & 1 == 1
}

/// Says whether the bit was set. A load and a store will do, since there is one writer.
#[inline(always)]
fn clear_bit(word: &AtomicU64, node: Node) -> bool {
    let (before, bit) = (word.load(Acquire), 1 << (node % 64));
    word.store(before & !bit, Release);
    before & bit != 0
}

impl<'a> Untaken<'a> {
    #[inline]
    pub fn new(all: &'a NodeSet, len: usize, range: RangeInclusive<Node>) -> Self {
        let (first_word, last_word) = (range.start() / 64, range.end() / 64);
        let word_count = (last_word - first_word) as usize + 1;
        let (mut dense, mut hashed) = (Vec::new(), Hashed::NoneLeft);
        if word_count < WORDS_PER_TAKE {
            let word = |index| AtomicU64::new(all.bits_from(index * 64));
            dense = (first_word..=last_word).map(word).collect();
        } else {
            hashed = Hashed::Taken(Mutex::default());
        }
        Self { all, len, first_word, word_count, dense, hashed }
    }

    #[inline(always)]
    fn index(&self, node: Node) -> usize {
        (node / 64).wrapping_sub(self.first_word) as usize
    }

    #[inline(always)]
    pub fn contains(&self, node: Node) -> bool {
        match self.dense.get(self.index(node)) {
            Some(word) => has_bit(word, node),
            None => self.contains_hashed(node),
        }
    }

    #[cold]
    fn contains_hashed(&self, node: Node) -> bool {
        match &self.hashed {
            Hashed::Taken(taken) => !locked(taken).contains(&node) && self.all.contains(node),
            Hashed::Left(words) => words.get(&(node / 64)).is_some_and(|word| has_bit(word, node)),
            Hashed::NoneLeft => false,
        }
    }

    /// If this is true, nothing has been taken.
    pub fn is_untouched(&self) -> bool {
        matches!(&self.hashed, Hashed::Taken(taken) if locked(taken).is_empty())
    }

    /// Says whether `node` was there to take. It does nothing and gives `None` if `list` is due.
    #[inline(always)]
    pub fn take(&self, node: Node) -> Option<bool> {
        match self.dense.get(self.index(node)) {
            Some(word) => Some(clear_bit(word, node)),
            None => self.take_hashed(node),
        }
    }

    #[cold]
    fn take_hashed(&self, node: Node) -> Option<bool> {
        let words = match &self.hashed {
            Hashed::Taken(taken) => {
                let limit =
                    if self.is_dense() { self.word_count / WORDS_PER_TAKE } else { self.len / 32 };
                let mut taken = locked(taken);
                return (taken.len() < limit)
                    .then(|| self.all.contains(node) && taken.insert(node));
            }
            Hashed::Left(words) => words,
            Hashed::NoneLeft => return Some(false),
        };
        Some(words.get(&(node / 64)).is_some_and(|word| clear_bit(word, node)))
    }

    /// Whether a word of bits costs no more than a few hash entries.
    fn is_dense(&self) -> bool {
        self.word_count <= 4 * self.len
    }

    /// Lists the members that are left.
    pub fn list(&mut self) {
        let Hashed::Taken(taken) = &self.hashed else { return };
        let taken = std::mem::take(&mut *locked(taken));
        if self.is_dense() {
            let mut words = Vec::from_iter((0..self.word_count).map(|_| AtomicU64::new(0)));
            self.all.for_each_word(|base, word| words[self.index(base)] = word.into());
            (self.dense, self.hashed) = (words, Hashed::NoneLeft);
        } else {
            let mut words = HashMap::default();
            words.reserve(self.len);
            self.all.for_each_word(|base, word| _ = words.insert(base / 64, word.into()));
            self.hashed = Hashed::Left(words);
        }
        taken.into_iter().for_each(|node| _ = self.take(node));
    }
}

impl Clone for Untaken<'_> {
    fn clone(&self) -> Self {
        let copy = |word: &AtomicU64| AtomicU64::new(word.load(Acquire));
        let hashed = match &self.hashed {
            Hashed::Taken(taken) => Hashed::Taken(locked(taken).clone().into()),
            Hashed::Left(words) => {
                Hashed::Left(words.iter().map(|(&index, word)| (index, copy(word))).collect())
            }
            Hashed::NoneLeft => Hashed::NoneLeft,
        };
        Self { dense: self.dense.iter().map(copy).collect(), hashed, ..*self }
    }
}
