//! A persistent bit set of node ids.

use std::ops::ControlFlow;

use triomphe::Arc;

use super::Node;
use super::trie::Trie;
use crate::common::bits::SetBits;

const WORDS: usize = 16;
const IDS_PER_PAGE: u32 = 1024;

type Words = [u64; WORDS];
const NO_WORDS: &Words = &[0; WORDS];
const FULL_WORDS: &Words = &[u64::MAX; WORDS];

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

#[derive(Clone)]
pub(crate) struct NodeSet {
    /// No page is empty.
    pages: Trie<Words>,
    /// The keys of the pages that lack no id, so that the first gap is found without a scan.
    full_pages: Option<Arc<NodeSet>>,
}

impl NodeSet {
    pub const fn new() -> Self {
        Self { pages: Trie::new(), full_pages: None }
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.pages.ptr_eq(&other.pages)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.pages.get(node / IDS_PER_PAGE).is_some_and(|words| has_bit(words, node))
    }

    /// `contains`, for a caller that will ask about so many ids. It lists the lowest pages in an
    /// array, as many as those questions pay for.
    pub fn contains_for_many(&self, questions: usize) -> impl Fn(Node) -> bool {
        let last_key = self.pages.last().map_or(0, |(key, _)| key);
        let pages = (0..=last_key).map(|key| self.pages.get(key).unwrap_or(NO_WORDS));
        let listed = Vec::from_iter(pages.take(questions / 16));
        move |node| match listed.get((node / IDS_PER_PAGE) as usize) {
            Some(words) => has_bit(words, node),
            None => self.contains(node),
        }
    }

    /// The members from `node` up to the next multiple of 64, as bits.
    pub(super) fn bits_from(&self, node: Node) -> u64 {
        self.pages
            .get(node / IDS_PER_PAGE)
            .map_or(0, |words| words[word_index(node)] >> (node % 64))
    }

    pub fn insert(&mut self, node: Node) {
        let (key, index) = (node / IDS_PER_PAGE, word_index(node));
        let words = self.pages.page_mut(key);
        words[index] |= 1 << (node % 64);
        if words[index] == u64::MAX && words == FULL_WORDS {
            self.full_pages_mut().insert(key);
        }
    }

    /// Adds ids that come in ascending order, finding each page once.
    #[inline]
    pub fn extend_sorted(&mut self, nodes: impl Iterator<Item = Node>) {
        let mut nodes = nodes.peekable();
        while let Some(key) = nodes.peek().map(|node| node / IDS_PER_PAGE) {
            let words = self.pages.page_mut(key);
            while let Some(node) = nodes.next_if(|node| node / IDS_PER_PAGE == key) {
                words[word_index(node)] |= 1 << (node % 64);
            }
            if words[WORDS - 1] == u64::MAX && words == FULL_WORDS {
                self.full_pages_mut().insert(key);
            }
        }
    }

    /// `node` must be a member.
    #[inline]
    pub fn remove(&mut self, node: Node) {
        let (key, index) = (node / IDS_PER_PAGE, word_index(node));
        let words = self.pages.page_mut(key);
        let was_full = words[index] == u64::MAX && words == FULL_WORDS;
        words[index] &= !(1 << (node % 64));
        if words[index] == 0 && words == NO_WORDS {
            self.pages.remove(key);
        } else if was_full {
            self.full_pages_mut().remove(key);
        }
    }

    #[cold]
    fn full_pages_mut(&mut self) -> &mut Self {
        Arc::make_mut(self.full_pages.get_or_insert_with(|| Arc::new(Self::new())))
    }

    /// The lowest id that is no member, unless all are.
    pub fn first_absent(&self) -> Option<Node> {
        let key = self.full_pages.as_ref().map_or(Some(0), |full| full.first_absent())?;
        if key > Node::MAX / IDS_PER_PAGE {
            return None;
        }
        with_bases(key, self.pages.get(key).unwrap_or(NO_WORDS))
            .find_map(|(base, word)| Some(base + SetBits(!word).next()?))
    }

    pub fn check_invariants(&self) {
        let mut full = Vec::new();
        self.pages.check_invariants(|key, words| {
            assert_ne!(words, NO_WORDS, "an empty page is kept");
            full.extend((words == FULL_WORDS).then_some(key));
        });
        let listed = self.full_pages.iter().flat_map(|set| set.iter());
        assert!(listed.eq(full), "the list of full pages is outdated");
        self.full_pages.iter().for_each(|set| set.check_invariants());
    }

    /// The first word with a member at or above `bound`, less the members below `bound`.
    fn word_from(&self, mut bound: Node) -> Option<(Node, u64)> {
        loop {
            let (key, words) = self.pages.first_from(bound / IDS_PER_PAGE)?;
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
        let (key, words) = self.pages.last()?;
        with_bases(key, words).rev().find_map(|(base, word)| Some(base + word.checked_ilog2()?))
    }

    pub fn iter(&self) -> Members<'_> {
        Members { set: self, base: None, bits: SetBits(0) }
    }

    pub fn iter_from(&self, bound: Node) -> Members<'_> {
        let (base, word) = self.word_from(bound).unwrap_or((Node::MAX, 0));
        Members { set: self, base: Some(base), bits: SetBits(word) }
    }

    /// Visits every word that has a member, with the id of its lowest bit.
    pub(super) fn for_each_word(&self, mut visit: impl FnMut(Node, u64)) {
        self.pages.for_each(&mut |key, words| {
            with_bases(key, words)
                .filter(|&(_, word)| word != 0)
                .for_each(|(base, word)| visit(base, word));
        });
    }

    /// Visits the ids that are in exactly one of the two sets.
    pub fn differences(
        &self,
        other: &Self,
        visit: &mut dyn FnMut(Node) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.pages.unshared_pages(&other.pages, &mut |key, left, right| {
            with_bases(key, left.unwrap_or(NO_WORDS))
                .zip(right.unwrap_or(NO_WORDS))
                .flat_map(|((base, left), right)| SetBits(left ^ right).map(move |bit| base + bit))
                .try_for_each(&mut *visit)
        })
    }
}

/// The members of a set, ascending.
#[derive(Clone)]
pub(crate) struct Members<'a> {
    set: &'a NodeSet,
    /// The id of the lowest bit in the current word, once there is one.
    base: Option<Node>,
    bits: SetBits,
}

impl Iterator for Members<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        if self.bits.0 == 0 {
            let bound = self.base.map_or(Some(0), |base| base.checked_add(64))?;
            let (base, word) = self.set.word_from(bound)?;
            (self.base, self.bits) = (Some(base), SetBits(word));
        }
        Some(self.base? + self.bits.next()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn listing_pages_changes_no_answer() {
        let mut set = NodeSet::new();
        set.extend_sorted([0, 1023, 3000, 70_000, Node::MAX].into_iter());
        for questions in [0, 40, 5000] {
            let (contains, mut ids) =
                (set.contains_for_many(questions), (0..80_000).chain([Node::MAX]));
            assert!(ids.all(|node| contains(node) == set.contains(node)));
        }
    }

    #[test]
    fn the_first_gap_is_found_among_full_pages_of_full_pages() {
        const END: Node = 3 << 20;
        let (mut whole, mut rng) = (NodeSet::new(), fastrand::Rng::with_seed(1));
        assert_eq!(whole.first_absent(), Some(0));
        whole.extend_sorted(0..END);
        for _ in 0..20 {
            let (mut set, mut gaps) = (whole.clone(), [0; 5].map(|_| rng.u32(..END)));
            gaps.iter().for_each(|&gap| set.remove(gap));
            set.check_invariants();
            gaps.sort_unstable();
            for gap in gaps {
                assert_eq!(set.first_absent(), Some(gap));
                set.insert(gap);
            }
            assert_eq!(set.first_absent(), Some(END));
        }
    }
}
