//! A persistent map from node id to a list of `(target, label)`, sorted by target.
//!
//! The short lists of a page are packed end to end. A list that outgrows the page moves into a
//! rope of its own.

use std::ops::{ControlFlow, Range};

use super::entries::Entries;
use super::rope::Rope;
use super::run::Run;
use super::trie::Trie;
use super::{Node, PAGE_WIDTH, locate};

const SLOTS: usize = PAGE_WIDTH as usize;
const SHORT_LIMIT: usize = 32;

/// The short list of slot `s` lies between `bounds[s]` and `bounds[s + 1]`.
pub(super) type Bounds = [u16; SLOTS + 1];

#[derive(Clone)]
struct Page<E> {
    bounds: Bounds,
    packed: Run<E>,
    hubs: Vec<(usize, Rope<E>)>,
}

impl<E> Default for Page<E> {
    fn default() -> Self {
        Self { bounds: [0; SLOTS + 1], packed: Run::default(), hubs: Vec::new() }
    }
}

impl<E> Page<E> {
    #[inline]
    fn span(&self, slot: usize) -> Range<usize> {
        self.bounds[slot].into()..self.bounds[slot + 1].into()
    }

    #[inline]
    fn hub_index(&self, slot: usize) -> Option<usize> {
        self.hubs.iter().position(|(owner, _)| *owner == slot)
    }

    fn hub(&self, slot: usize) -> Option<&Rope<E>> {
        self.hub_index(slot).map(|index| &self.hubs[index].1)
    }

    #[inline]
    fn list(&self, slot: usize) -> Entries<'_, E> {
        let span = self.span(slot);
        if span.is_empty()
            && let Some(hub) = self.hub(slot)
        {
            return Entries::of_hub(hub);
        }
        Entries::of_run(&self.packed, span)
    }

    fn resize(&mut self, slot: usize, new_len: usize) {
        let old_len = self.bounds[slot + 1] - self.bounds[slot];
        let new_len = u16::try_from(new_len).expect("the list is short");
        for bound in &mut self.bounds[slot + 1..] {
            *bound = *bound - old_len + new_len;
        }
    }

    fn cut_short_list(&mut self, slot: usize) -> Run<E> {
        let list = self.packed.cut(self.span(slot));
        self.resize(slot, 0);
        list
    }

    fn is_empty(&self) -> bool {
        self.packed.len() == 0 && self.hubs.is_empty()
    }
}

pub(crate) struct Adjacency<E>(Trie<Page<E>>);

impl<E> Clone for Adjacency<E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E> Adjacency<E> {
    pub const fn new() -> Self {
        Self(Trie::new())
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }

    #[inline]
    pub fn list(&self, owner: Node) -> Entries<'_, E> {
        let (key, slot) = locate(owner);
        self.0.get(key).map_or_else(Entries::empty, |page| page.list(slot))
    }

    /// Visits each page with its key, its short lists, and whether it has hubs.
    pub(super) fn for_each_page<'a>(
        &'a self,
        mut visit: impl FnMut(u32, &'a Bounds, &'a Run<E>, bool),
    ) {
        self.0.for_each(|key, page| visit(key, &page.bounds, &page.packed, !page.hubs.is_empty()));
    }

    /// Visits each `(owner, target)` whose labels may differ between the two maps: all that do,
    /// and few that do not. Pairs that `relevant` rejects are neither compared nor visited.
    pub fn differences(
        &self,
        other: &Self,
        relevant: impl Fn(Node, Node) -> bool,
        mut visit: impl FnMut(Node, Node) -> ControlFlow<()>,
    ) -> ControlFlow<()>
    where
        E: PartialEq,
    {
        let absent = Page::default();
        self.0.unshared_pages(&other.0, |key, left, right| {
            let (left, right) = (left.unwrap_or(&absent), right.unwrap_or(&absent));
            (0..PAGE_WIDTH).try_for_each(|offset| {
                let (owner, slot) = (key * PAGE_WIDTH + offset, offset as usize);
                let visit = |target| visit(owner, target);
                let relevant = |entry: &(&E, Node)| relevant(owner, entry.1);
                match (left.hub(slot), right.hub(slot)) {
                    (Some(left), Some(right)) if left.ptr_eq(right) => ControlFlow::Continue(()),
                    (Some(left), Some(right)) => {
                        let [left, right] = left.unshared_chunks(right).map(|chunks| {
                            chunks.into_iter().flat_map(|run| Entries::of_run(run, 0..run.len()))
                        });
                        mismatched_targets(left.filter(relevant), right.filter(relevant), visit)
                    }
                    _ => {
                        let [left, right] =
                            [left, right].map(|page| page.list(slot).filter(relevant));
                        mismatched_targets(left, right, visit)
                    }
                }
            })
        })
    }
}

/// Visits, once each, the targets whose sequences of labels differ between two sorted lists.
fn mismatched_targets<'a, E: PartialEq + 'a>(
    mut left: impl Iterator<Item = (&'a E, Node)>,
    mut right: impl Iterator<Item = (&'a E, Node)>,
    mut visit: impl FnMut(Node) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (mut a, mut b) = (left.next(), right.next());
    loop {
        while a.is_some() && a == b {
            (a, b) = (left.next(), right.next());
        }
        let Some(target) = a.into_iter().chain(b).map(|entry| entry.1).min() else {
            return ControlFlow::Continue(());
        };
        visit(target)?;
        while a.is_some_and(|entry| entry.1 == target) {
            a = left.next();
        }
        while b.is_some_and(|entry| entry.1 == target) {
            b = right.next();
        }
    }
}

impl<E: Clone> Adjacency<E> {
    /// `sizes` gives each owner, ascending, with the number of `entries` that are its list.
    pub fn from_sorted(
        sizes: &[(Node, usize)],
        mut entries: impl Iterator<Item = (Node, E)>,
    ) -> Self {
        let mut trie = Trie::<Page<E>>::new();
        for lists in sizes.chunk_by(|a, b| locate(a.0).0 == locate(b.0).0) {
            let page = trie.page_mut(locate(lists[0].0).0);
            let short_lens = lists.iter().map(|list| list.1).filter(|&len| len <= SHORT_LIMIT);
            page.packed = Run::with_capacity(short_lens.sum());
            for &(owner, len) in lists {
                let slot = locate(owner).1;
                if len <= SHORT_LIMIT {
                    page.packed.extend(entries.by_ref().take(len));
                    page.bounds[slot + 1] = u16::try_from(len).expect("the list is short");
                } else {
                    page.hubs.push((slot, Rope::from_sorted(len, &mut entries)));
                }
            }
            for slot in 0..SLOTS {
                page.bounds[slot + 1] += page.bounds[slot];
            }
            page.hubs.shrink_to_fit();
        }
        Self(trie)
    }

    /// Adds an entry after those with the same target.
    pub fn insert(&mut self, owner: Node, target: Node, label: E) {
        let (key, slot) = locate(owner);
        let page = self.0.page_mut(key);
        if page.span(slot).len() == SHORT_LIMIT {
            let Run { targets, labels } = page.cut_short_list(slot);
            let hub = Rope::from_sorted(SHORT_LIMIT, &mut targets.into_iter().zip(labels));
            page.hubs.push((slot, hub));
        }
        let position = page.list(slot).position_after(target);
        if let Some(index) = page.hub_index(slot) {
            page.hubs[index].1.insert(position, target, label);
        } else {
            page.packed.insert(position, target, label);
            page.resize(slot, page.span(slot).len() + 1);
        }
    }

    /// Removes the `nth` entry that leads to `target`, which must exist.
    pub fn remove(&mut self, owner: Node, target: Node, nth: usize) -> E {
        let (key, slot) = locate(owner);
        let page = self.0.page_mut(key);
        let position = page.list(slot).position_from(target) + nth;
        let label = if let Some(index) = page.hub_index(slot) {
            let label = page.hubs[index].1.remove(position);
            page.hubs.retain(|(_, hub)| hub.len() > 0);
            label
        } else {
            page.resize(slot, page.span(slot).len() - 1);
            page.packed.remove(position)
        };
        if page.is_empty() {
            self.0.remove(key);
        }
        label
    }

    pub fn clear(&mut self, owner: Node) {
        if self.list(owner).len() == 0 {
            return;
        }
        let (key, slot) = locate(owner);
        let page = self.0.page_mut(key);
        page.hubs.retain(|(hub_slot, _)| *hub_slot != slot);
        page.cut_short_list(slot);
        if page.is_empty() {
            self.0.remove(key);
        }
    }
}
