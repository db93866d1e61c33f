//! Laying out sorted adjacency entries as pages.
//!
//! Pages are made in batches, and all the targets of a batch before the rest. An allocator then tends
//! to put the targets end to end, and a search crosses far less memory.

use super::list_page::{ListPage, SLOTS};
use super::run::{Run, rehouse};
use super::trie::{Subtree, Trie};
use super::{Node, locate};

const BATCH: usize = 256;

pub(super) struct Builder<E> {
    leaves: Vec<Subtree<ListPage<E>>>,
    /// The page being filled, and the lengths of its lists.
    key: u32,
    lens: [usize; SLOTS],
    lists: Run<E>,
    /// Pages whose short lists are still in scratch space.
    drafts: Vec<(u32, ListPage<E>)>,
    spare: Vec<Run<E>>,
}

impl<E: Clone> Builder<E> {
    pub fn new() -> Self {
        let (lists, drafts, spare) = Default::default();
        Self { leaves: Vec::new(), key: 0, lens: [0; SLOTS], lists, drafts, spare }
    }

    /// `entries` are `(owner, target, label)`, and go on in sorted order.
    #[inline]
    pub fn extend(&mut self, entries: impl Iterator<Item = (Node, Node, E)>) {
        for (owner, target, label) in entries {
            let (key, slot) = locate(owner);
            if key != self.key {
                self.close_page();
                self.key = key;
            }
            self.lens[slot] += 1;
            self.lists.push(target, label);
        }
    }

    pub fn finish(mut self) -> Trie<ListPage<E>> {
        self.close_page();
        self.place_drafts();
        Trie::of_leaves(self.leaves)
    }

    fn close_page(&mut self) {
        if self.lists.len() > 0 {
            let lists = std::mem::replace(&mut self.lists, self.spare.pop().unwrap_or_default());
            self.drafts.push((self.key, ListPage::of_lists(std::mem::take(&mut self.lens), lists)));
        }
        if self.drafts.len() == BATCH {
            self.place_drafts();
        }
    }

    fn place_drafts(&mut self) {
        let first = self.spare.len();
        for (_, page) in &mut self.drafts {
            let targets = place(&mut page.packed_mut().targets);
            self.spare.push(Run { targets, labels: Vec::new() });
        }
        for ((key, mut page), spare) in self.drafts.drain(..).zip(&mut self.spare[first..]) {
            spare.labels = place(&mut page.packed_mut().labels);
            self.leaves.push(Subtree::leaf(key, page));
        }
    }
}

/// A little room to spare saves the first insertions another move.
fn place<T>(items: &mut Vec<T>) -> Vec<T> {
    rehouse(items, items.len() / 12)
}
