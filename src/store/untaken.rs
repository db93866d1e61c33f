//! The members of a node set that one traversal has not taken yet.

use std::ops::RangeInclusive;

use foldhash::HashSet;

use super::{Node, NodeSet};
use crate::common::bits::SetBits;

/// Starts as a hash set of the taken ids. Once enough are taken to pay for it, it lists those left:
/// as a flat bit set, or as a hash set if the ids lie far apart. Its size so follows the nodes
/// visited, not the highest id.
#[derive(Clone)]
pub(crate) struct Untaken<'a> {
    all: &'a NodeSet,
    /// The size of `all`.
    len: usize,
    hashed: Hashed,
    flat: Vec<u64>,
    first_word: u32,
    word_count: usize,
}

/// What is known of the ids that `flat` does not cover.
#[derive(Clone)]
enum Hashed {
    Taken(HashSet<Node>),
    Left(HashSet<Node>),
}

impl<'a> Untaken<'a> {
    pub fn new(all: &'a NodeSet, len: usize, range: RangeInclusive<Node>) -> Self {
        let first_word = range.start() / 64;
        let word_count = (range.end() / 64 - first_word) as usize + 1;
        let hashed = Hashed::Taken(HashSet::default());
        Self { all, len, hashed, flat: Vec::new(), first_word, word_count }
    }

    #[inline]
    fn word_index(&self, node: Node) -> usize {
        (node / 64).wrapping_sub(self.first_word) as usize
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        match self.flat.get(self.word_index(node)) {
            Some(word) => word >> (node % 64) & 1 == 1,
            None => self.contains_hashed(node),
        }
    }

    #[cold]
    fn contains_hashed(&self, node: Node) -> bool {
        match &self.hashed {
            Hashed::Taken(taken) => !taken.contains(&node) && self.all.contains(node),
            Hashed::Left(left) => left.contains(&node),
        }
    }

    /// If this is true, nothing has been taken.
    pub fn is_untouched(&self) -> bool {
        matches!(&self.hashed, Hashed::Taken(taken) if taken.is_empty())
    }

    /// Says whether `node` was there to take.
    #[inline]
    pub fn take(&mut self, node: Node) -> bool {
        let index = self.word_index(node);
        let Some(word) = self.flat.get_mut(index) else { return self.take_hashed(node) };
        let bit = 1 << (node % 64);
        let was_there = *word & bit != 0;
        *word &= !bit;
        was_there
    }

    #[cold]
    fn take_hashed(&mut self, node: Node) -> bool {
        // A word of bits then costs no more than a few hash entries.
        let is_dense = self.word_count <= 4 * self.len;
        // Listing writes a word or a hash entry for each, far quicker than a take uses the trie.
        let takes_before_listing = if is_dense { self.word_count / 16 } else { self.len / 32 };
        let taken = match &mut self.hashed {
            Hashed::Left(left) => return left.remove(&node),
            Hashed::Taken(taken) if taken.len() < takes_before_listing => {
                return self.all.contains(node) && taken.insert(node);
            }
            Hashed::Taken(taken) => std::mem::take(taken),
        };
        let mut left = HashSet::default();
        if is_dense {
            self.flat = vec![0; self.word_count];
            self.all.for_each_word(|base, word| {
                let index = self.word_index(base);
                self.flat[index] = word;
            });
        } else {
            left.reserve(self.len);
            self.all.for_each_word(|base, word| left.extend(SetBits(word).map(|bit| base + bit)));
        }
        self.hashed = Hashed::Left(left);
        for taken in taken {
            self.take(taken);
        }
        self.take(node)
    }
}
