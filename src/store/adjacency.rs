//! A persistent map from node id to a list of `(target, label)`, sorted by target.

use std::ops::ControlFlow;

use derive_where::derive_where;

use super::block::Block;
use super::builder::pages_of;
use super::entries::Entries;
use super::list_page::{ListPage, Window};
use super::patched_page::PatchedPage;
use super::rope::Rope;
use super::trie::Trie;
use super::{Node, NodeSet, PAGE_WIDTH, locate};
use crate::common::bits::SetBits;

#[derive_where(Clone)]
pub(crate) struct Adjacency<E>(Trie<PatchedPage<E>>);

impl<E> Adjacency<E> {
    pub const fn new() -> Self {
        Self(Trie::new())
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }

    #[inline]
    fn page(&self, owner: Node) -> Option<(&PatchedPage<E>, usize)> {
        let (key, slot) = locate(owner);
        Some((self.0.get(key)?, slot))
    }

    #[inline(always)]
    pub fn list(&self, owner: Node) -> Entries<'_, E> {
        self.page(owner).map_or_else(Entries::empty, |(page, slot)| page.list(slot))
    }

    pub fn targets(&self, owner: Node) -> Vec<Node> {
        self.list(owner).map(|entry| entry.1).collect()
    }

    /// Visits the ids that have a list and are not `known`, ascending.
    pub fn for_each_owner_outside(&self, known: &NodeSet, mut visit: impl FnMut(Node)) {
        self.0.for_each(&mut |key, page| {
            let base = key * PAGE_WIDTH;
            SetBits(u64::from(page.occupied()) & !known.bits_from(base))
                .for_each(|slot| visit(base + slot));
        });
    }

    /// Visits the ids whose list is longer than `len`. It looks only at ropes, so `len` must be 32 or more.
    pub fn for_each_longer_than(&self, len: usize, mut visit: impl FnMut(Node)) {
        self.0.for_each(&mut |key, page| {
            let (bulk, patched) = page.bulk();
            let slots = SetBits((bulk.roped() | patched).into());
            let long = slots.filter(|&slot| page.list(slot as usize).len() > len);
            long.for_each(|slot| visit(key * PAGE_WIDTH + slot));
        });
    }

    /// Folds every `(owner, target, label)` in order, with no branch at the end of each list.
    pub fn fold_entries<'a, B>(
        &'a self,
        start: B,
        mut step: impl FnMut(B, Node, Node, &'a E) -> B,
    ) -> B {
        const PUT_BACK: &str = "each window puts a value back";
        let mut kept = Some(start);
        self.for_each_window(&mut |Window { first_owner: mut owner, steps, targets, labels }| {
            let mut folded = kept.take().expect(PUT_BACK);
            for ((&gap, &target), label) in steps.iter().zip(targets).zip(labels) {
                owner += Node::from(gap);
                folded = step(folded, owner, target, label);
            }
            kept = Some(folded);
        });
        kept.expect(PUT_BACK)
    }

    fn for_each_window<'a>(&'a self, visit: &mut dyn FnMut(Window<'a, '_, E>)) {
        self.0.for_each(&mut |key, page| page.for_each_window(key * PAGE_WIDTH, visit));
    }

    pub(super) fn for_each_page<'a>(&'a self, visit: &mut dyn FnMut(u32, &'a PatchedPage<E>)) {
        self.0.for_each(visit);
    }

    pub fn check_invariants(&self) {
        self.0.check_invariants(|_, page| page.check_invariants());
    }

    /// Visits each `(owner, target)` whose labels may differ between the two maps: all that do,
    /// and few that do not.
    pub fn differences(
        &self,
        other: &Self,
        is_same: &impl Fn(&E, &E) -> bool,
        visit: &mut dyn FnMut(Node, Node) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let absent = PatchedPage::default();
        self.0.unshared_pages(&other.0, &mut |key, left, right| {
            let (left, right) = (left.unwrap_or(&absent), right.unwrap_or(&absent));
            for offset in 0..PAGE_WIDTH {
                let (owner, slot) = (key * PAGE_WIDTH + offset, offset as usize);
                let visit = &mut |target| visit(owner, target);
                let (left, right) = (left.holder(slot), right.holder(slot));
                match (left.rope(slot), right.rope(slot)) {
                    _ if std::ptr::eq(left, right) => {}
                    (Some(left), Some(right)) if left.ptr_eq(right) => {}
                    (Some(left), Some(right)) => rope_differences(left, right, is_same, visit)?,
                    _ => mismatched_targets(left.list(slot), right.list(slot), is_same, visit)?,
                }
            }
            ControlFlow::Continue(())
        })
    }
}

/// As `Adjacency::differences`, for two long lists. It skips the chunks that they share.
fn rope_differences<E>(
    left: &Rope<E>,
    right: &Rope<E>,
    is_same: &impl Fn(&E, &E) -> bool,
    visit: &mut dyn FnMut(Node) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let [our_chunks, their_chunks] = left.unshared_chunks(right);
    // A parallel entry may have moved past a shared chunk, and would then look unmoved.
    let mut last_end = None;
    for block in &our_chunks {
        for end in [block.targets[0], block.targets[block.len() - 1]] {
            if last_end.replace(end) != Some(end)
                && Entries::of_rope(left).leading_to(end).len() > 1
            {
                visit(end)?;
            }
        }
    }
    mismatched_targets(end_to_end(&our_chunks), end_to_end(&their_chunks), is_same, visit)
}

fn end_to_end<'a, E>(chunks: &[&'a Block<E>]) -> impl Iterator<Item = (&'a E, Node)> {
    chunks.iter().flat_map(|block| Entries::of_block(block, 0..block.len()))
}

/// Visits, once each, the targets whose sequences of labels differ between two sorted lists.
fn mismatched_targets<'a, E: 'a, I: Iterator<Item = (&'a E, Node)>>(
    mut left: I,
    mut right: I,
    is_same: &impl Fn(&E, &E) -> bool,
    visit: &mut dyn FnMut(Node) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (mut a, mut b) = (left.next(), right.next());
    loop {
        while a.zip(b).is_some_and(|(a, b)| a.1 == b.1 && is_same(a.0, b.0)) {
            (a, b) = (left.next(), right.next());
        }
        let target = match (a, b) {
            (Some((_, ours)), Some((_, theirs))) => ours.min(theirs),
            (Some((_, only)), None) | (None, Some((_, only))) => only,
            (None, None) => return ControlFlow::Continue(()),
        };
        visit(target)?;
        while matches!(a, Some((_, next)) if next == target) {
            a = left.next();
        }
        while matches!(b, Some((_, next)) if next == target) {
            b = right.next();
        }
    }
}

impl<E: Clone> Adjacency<E> {
    /// `entries` are `(owner, target, label)`, in sorted order.
    pub fn from_sorted(entries: impl Iterator<Item = (Node, Node, E)>) -> Self {
        Self(pages_of(entries))
    }

    /// Says that both lists are about to get an entry, in maps of about `len` entries each. If those are
    /// too large for the cache, the two misses then overlap.
    #[inline]
    pub fn expect_insertions(first: (&Self, Node), second: (&Self, Node), len: usize) {
        const ENTRIES_IN_CACHE: usize = 1 << 16;
        if len <= ENTRIES_IN_CACHE {
            return;
        }
        let pages = [first.0.page(first.1), second.0.page(second.1)];
        pages.into_iter().flatten().for_each(|(page, slot)| page.bulk().0.prefetch_from(slot));
    }

    /// Adds an entry after those with the same target, and returns the list's length.
    #[inline]
    pub fn insert(&mut self, owner: Node, target: Node, label: E) -> usize {
        let (key, slot) = locate(owner);
        self.0.page_mut_by(key, PatchedPage::successor).insert(slot, target, label)
    }

    /// Inserts the entry of each item, by ascending owner, finding and enlarging each page once.
    /// `grown` is told the owner and the list's length after each.
    pub fn extend_sorted<T>(
        &mut self,
        items: &[T],
        owner: impl Fn(&T) -> Node,
        entry: impl Fn(&T) -> (Node, E),
        mut grown: impl FnMut(Node, usize),
    ) {
        for group in items.chunk_by(|a, b| locate(owner(a)).0 == locate(owner(b)).0) {
            let page = self.whole_page_mut(locate(owner(&group[0])).0);
            page.expect_entries(group.len());
            for item in group {
                let (owner, (target, label)) = (owner(item), entry(item));
                grown(owner, page.insert(locate(owner).1, target, label));
            }
        }
    }

    /// The label of the `nth` entry that leads to `target`, which must exist.
    pub fn label_mut(&mut self, owner: Node, target: Node, nth: usize) -> &mut E {
        let (key, slot) = locate(owner);
        self.whole_page_mut(key).label_mut(slot, target, nth)
    }

    /// Removes the `nth` entry that leads to `target`, which must exist.
    pub fn remove(&mut self, owner: Node, target: Node, nth: usize) -> E {
        self.shrink(owner, |page, slot| page.remove(slot, target, nth))
    }

    pub fn clear(&mut self, owner: Node) {
        if self.list(owner).len() > 0 {
            self.shrink(owner, ListPage::clear);
        }
    }

    fn whole_page_mut(&mut self, key: u32) -> &mut ListPage<E> {
        self.0.page_mut(key).whole_mut()
    }

    fn shrink<T>(&mut self, owner: Node, edit: impl FnOnce(&mut ListPage<E>, usize) -> T) -> T {
        let (key, slot) = locate(owner);
        let page = self.whole_page_mut(key);
        let outcome = edit(page, slot);
        if page.is_empty() {
            self.0.remove(key);
        }
        outcome
    }
}
