//! A persistent bit set of node ids.

use std::ops::ControlFlow;

use super::trie::Trie;
use super::{Node, set_bits};

const WORDS: usize = 16;
const IDS_PER_PAGE: u32 = 1024;

type Words = [u64; WORDS];
const NO_WORDS: &Words = &[0; WORDS];

#[inline]
fn word_index(node: Node) -> usize {
    (node / 64) as usize % WORDS
}

#[inline]
fn has_bit(words: &Words, node: Node) -> bool {
    words[word_index(node)] >> (node % 64) & 1 == 1
}

/// Pairs each word of a page with the id of its lowest bit.
fn with_bases(key: u32, words: &Words) -> impl DoubleEndedIterator<Item = (Node, u64)> {
    (0..IDS_PER_PAGE / 64)
        .map(move |index| (key * IDS_PER_PAGE + index * 64, words[index as usize]))
}

/// Holds no empty page.
#[derive(Clone)]
pub(crate) struct NodeSet(Trie<Words>);

impl NodeSet {
    pub const fn new() -> Self {
        Self(Trie::new())
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.0.get(node / IDS_PER_PAGE).is_some_and(|words| has_bit(words, node))
    }

    /// The members from `node` up to the next multiple of 64, as bits.
    pub(super) fn bits_from(&self, node: Node) -> u64 {
        self.0.get(node / IDS_PER_PAGE).map_or(0, |words| words[word_index(node)] >> (node % 64))
    }

    /// Like `contains`, but quicker on a series of ids that lie in about `PAGES` runs of 1024.
    #[inline]
    pub fn prober<const PAGES: usize>(&self) -> impl FnMut(Node) -> bool {
        let mut recent = [(u32::MAX, NO_WORDS); PAGES];
        move |node| {
            let key = node / IDS_PER_PAGE;
            let recent = &mut recent[key as usize % PAGES];
            if key != recent.0 {
                *recent = (key, self.0.get(key).unwrap_or(NO_WORDS));
            }
            has_bit(recent.1, node)
        }
    }

    pub fn insert(&mut self, node: Node) {
        self.0.page_mut(node / IDS_PER_PAGE)[word_index(node)] |= 1 << (node % 64);
    }

    /// Adds ids that come in ascending order, finding each page once.
    pub fn extend_sorted(&mut self, nodes: impl Iterator<Item = Node>) {
        let mut nodes = nodes.peekable();
        while let Some(key) = nodes.peek().map(|node| node / IDS_PER_PAGE) {
            let words = self.0.page_mut(key);
            while let Some(node) = nodes.next_if(|node| node / IDS_PER_PAGE == key) {
                words[word_index(node)] |= 1 << (node % 64);
            }
        }
    }

    #[inline]
    pub fn remove(&mut self, node: Node) {
        let words = self.0.page_mut(node / IDS_PER_PAGE);
        words[word_index(node)] &= !(1 << (node % 64));
        if words[word_index(node)] == 0 && words == NO_WORDS {
            self.0.remove(node / IDS_PER_PAGE);
        }
    }

    /// The first word with a member at or above `bound`, less the members below `bound`.
    fn word_from(&self, mut bound: Node) -> Option<(Node, u64)> {
        loop {
            let (key, words) = self.0.first_from(bound / IDS_PER_PAGE)?;
            let found = with_bases(key, words).find_map(|(base, word)| {
                let word = word & u64::MAX.checked_shl(bound.saturating_sub(base))?;
                (word != 0).then_some((base, word))
            });
            if found.is_some() {
                return found;
            }
            bound = (key + 1).checked_mul(IDS_PER_PAGE)?;
        }
    }

    pub fn first_from(&self, bound: Node) -> Option<Node> {
        self.word_from(bound).map(|(base, word)| base + word.trailing_zeros())
    }

    pub fn last(&self) -> Option<Node> {
        let (key, words) = self.0.last()?;
        with_bases(key, words).rev().find_map(|(base, word)| Some(base + word.checked_ilog2()?))
    }

    pub fn iter(&self) -> Members<'_> {
        let (base, word) = self.word_from(0).unwrap_or((Node::MAX, 0));
        Members { set: self, base, word }
    }

    /// Visits every word that has a member, with the id of its lowest bit.
    pub(super) fn for_each_word(&self, mut visit: impl FnMut(Node, u64)) {
        self.0.for_each(|key, words| {
            with_bases(key, words)
                .filter(|&(_, word)| word != 0)
                .for_each(|(base, word)| visit(base, word));
        });
    }

    /// Visits the ids that are in exactly one of the two sets.
    pub fn differences(
        &self,
        other: &Self,
        mut visit: impl FnMut(Node) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.0.unshared_pages(&other.0, |key, left, right| {
            with_bases(key, left.unwrap_or(NO_WORDS))
                .zip(right.unwrap_or(NO_WORDS))
                .flat_map(|((base, left), right)| set_bits(left ^ right).map(move |bit| base + bit))
                .try_for_each(&mut visit)
        })
    }
}

/// The members of a set, ascending.
#[derive(Clone)]
pub(crate) struct Members<'a> {
    set: &'a NodeSet,
    base: Node,
    word: u64,
}

impl Iterator for Members<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        if self.word == 0 {
            (self.base, self.word) = self.set.word_from(self.base.checked_add(64)?)?;
        }
        let node = self.base + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(node)
    }
}
