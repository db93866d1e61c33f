//! A flat index of an adjacency map, for one long traversal.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::block::Block;
use super::guesses::Guesses;
use super::list_page::Bounds;
use super::{Adjacency, Entries, Node, PAGE_WIDTH, locate};

/// All that is needed to find a short list.
struct PageView<'a, E> {
    bounds: Bounds,
    /// A bit for each slot whose list is long, or in a patch.
    elsewhere: u16,
    targets: &'a [Node],
    labels: &'a [E],
}

/// Finds lists through the trie, and through an array once enough have been asked for to pay for one.
pub(crate) struct Directory<'a, E> {
    lists: &'a Adjacency<E>,
    is_flat: bool,
    first_key: u32,
    pages: Vec<PageView<'a, E>>,
    /// Lets the cache miss in a list overlap the one in `pages`.
    guesses: Guesses,
    lookups_until_due: AtomicUsize,
}

impl<'a, E> Directory<'a, E> {
    /// `span` is the lowest id and how many lie from there to the highest, unless most are gaps.
    #[inline]
    pub fn new(lists: &'a Adjacency<E>, span: Option<(Node, usize)>) -> Self {
        let lookups_until_due = span.map_or(usize::MAX, |(_, len)| 20 + len / 64).into();
        let (pages, guesses) = Default::default();
        Self { lists, is_flat: false, first_key: 0, pages, guesses, lookups_until_due }
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.lookups_until_due.load(Relaxed) == 0
    }

    pub fn is_flat_or_due(&self) -> bool {
        self.is_flat || self.is_due()
    }

    /// Indexes the lists of the ids in a span.
    #[cold]
    pub fn flatten(&mut self, span: Option<(Node, usize)>) {
        self.lookups_until_due = usize::MAX.into();
        let Some((first, len)) = span.filter(|_| !self.is_flat) else { return };
        self.is_flat = true;
        let count = len / PAGE_WIDTH as usize + 2;
        let absent =
            || PageView { bounds: Bounds::default(), elsewhere: 0, targets: &[], labels: &[] };
        self.first_key = locate(first).0;
        self.pages.reserve_exact(count);
        self.lists.for_each_page(&mut |key, page| {
            let index = key.wrapping_sub(self.first_key) as usize;
            if index < count {
                self.pages.resize_with(index, absent);
                let (bulk, patched) = page.bulk();
                let (&bounds, Block { targets, labels }) = bulk.short_lists();
                let elsewhere = bulk.roped() | patched;
                self.pages.push(PageView { bounds, elsewhere, targets, labels });
            }
        });
        self.guesses = Guesses::new(self.pages.iter().map(|page| page.targets));
    }

    #[inline(always)]
    pub fn list(&self, owner: Node) -> Entries<'a, E> {
        let (key, slot) = locate(owner);
        let index = key.wrapping_sub(self.first_key) as usize;
        self.guesses.prefetch(index, slot);
        if let Some(page) = self.pages.get(index).filter(|page| page.elsewhere >> slot & 1 == 0) {
            let span = usize::from(page.bounds[slot])..usize::from(page.bounds[slot + 1]);
            return Entries::of_slices(page.targets, page.labels, span);
        }
        let lookups = &self.lookups_until_due;
        lookups.store(lookups.load(Relaxed).saturating_sub(1), Relaxed);
        self.lists.list(owner)
    }
}
