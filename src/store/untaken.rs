//! The members of a node set that one traversal has not taken yet.

use foldhash::HashSet;

use super::{Node, NodeSet};

/// Starts as a hash set of the taken ids, and becomes a flat bit set of those left once enough
/// are taken to pay for it. Its size so follows the nodes visited, not the highest id.
#[derive(Clone)]
pub(crate) struct Untaken<'a> {
    all: &'a NodeSet,
    taken: HashSet<Node>,
    flat: Vec<u64>,
    first_word: u32,
    word_count: usize,
    flatten_at: usize,
}

impl<'a> Untaken<'a> {
    pub fn new(all: &'a NodeSet, len: usize) -> Self {
        let first_word = all.first_from(0).unwrap_or(0) / 64;
        let word_count = (all.last().unwrap_or(0) / 64 - first_word) as usize + 1;
        let flatten_at = if word_count <= 4 * len { word_count / 16 } else { usize::MAX };
        let (taken, flat) = Default::default();
        Self { all, taken, flat, first_word, word_count, flatten_at }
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
        self.flat.is_empty() && !self.taken.contains(&node) && self.all.contains(node)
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
        if !self.contains_hashed(node) {
            return false;
        }
        if self.taken.len() < self.flatten_at {
            return self.taken.insert(node);
        }
        self.flat = vec![0; self.word_count];
        self.all.for_each_word(|base, word| {
            let index = self.word_index(base);
            self.flat[index] = word;
        });
        for taken in std::mem::take(&mut self.taken) {
            self.take(taken);
        }
        self.take(node)
    }
}
