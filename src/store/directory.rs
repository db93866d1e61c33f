//! A flat index of an adjacency map, for one long traversal.

use std::sync::atomic::{AtomicBool, Ordering};

use super::guesses::Guesses;
use super::list_page::Bounds;
use super::{Adjacency, Entries, Node, locate};

/// All that is needed to find a short list.
struct PageView<'a, E> {
    bounds: Bounds,
    has_ropes: bool,
    targets: &'a [Node],
    labels: &'a [E],
}

/// Finds lists through the trie until `flatten` is called, and through an array from then on.
pub(crate) struct Directory<'a, E> {
    lists: &'a Adjacency<E>,
    first_key: u32,
    pages: Vec<PageView<'a, E>>,
    /// Lets the cache miss in a list overlap the one in `pages`.
    guesses: Guesses,
    /// Until a list is asked for, `flatten` does nothing: most traversals read one direction only.
    /// Atomic, so that a remainder is `Sync`.
    is_in_use: AtomicBool,
}

impl<'a, E> Directory<'a, E> {
    pub fn new(lists: &'a Adjacency<E>) -> Self {
        Self {
            lists,
            first_key: 0,
            pages: Vec::new(),
            guesses: Guesses::default(),
            is_in_use: AtomicBool::new(false),
        }
    }

    /// Indexes the lists of the ids from `first` to `last`, if any has been asked for.
    #[cold]
    pub fn flatten(&mut self, first: Node, last: Node) {
        if !self.pages.is_empty() || !*self.is_in_use.get_mut() {
            return;
        }
        let keys = locate(first).0..=locate(last).0;
        self.first_key = *keys.start();
        self.pages.reserve_exact((keys.end() - keys.start()) as usize + 1);
        self.lists.for_each_page(|key, bounds, block, has_ropes| {
            if keys.contains(&key) {
                let absent = || PageView {
                    bounds: Bounds::default(),
                    has_ropes: false,
                    targets: &[],
                    labels: &[],
                };
                self.pages.resize_with((key - self.first_key) as usize, absent);
                self.pages.push(PageView {
                    bounds: *bounds,
                    has_ropes,
                    targets: &block.targets,
                    labels: &block.labels,
                });
            }
        });
        self.guesses = Guesses::new(self.pages.iter().map(|page| page.targets));
    }

    #[inline]
    pub fn list(&self, owner: Node) -> Entries<'a, E> {
        let (key, slot) = locate(owner);
        let index = key.wrapping_sub(self.first_key) as usize;
        self.guesses.prefetch(index, slot);
        if let Some(page) = self.pages.get(index) {
            let span = usize::from(page.bounds[slot])..usize::from(page.bounds[slot + 1]);
            if !(page.has_ropes && span.is_empty()) {
                return Entries::of_slices(page.targets, page.labels, span);
            }
        }
        self.is_in_use.store(true, Ordering::Relaxed);
        self.lists.list(owner)
    }
}
