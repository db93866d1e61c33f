//! A persistent map from node id to a list of `(target, label)`, sorted by target.

use std::ops::ControlFlow;

use super::builder::Builder;
use super::entries::Entries;
use super::list_page::{Bounds, ListPage, Window};
use super::run::Run;
use super::trie::Trie;
use super::{Node, NodeSet, PAGE_WIDTH, locate, set_bits};

pub(crate) struct Adjacency<E>(Trie<ListPage<E>>);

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
    fn page(&self, owner: Node) -> Option<(&ListPage<E>, usize)> {
        let (key, slot) = locate(owner);
        Some((self.0.get(key)?, slot))
    }

    #[inline]
    pub fn list(&self, owner: Node) -> Entries<'_, E> {
        self.page(owner).map_or_else(Entries::empty, |(page, slot)| page.list(slot))
    }

    /// Like `list`, but quicker on a series of ids that lie close together.
    #[inline]
    pub fn finder<'a>(&'a self) -> impl FnMut(Node) -> Entries<'a, E> + Clone {
        let mut recent = (u32::MAX, None);
        move |owner| {
            let (key, slot) = locate(owner);
            if key != recent.0 {
                recent = (key, self.0.get(key));
            }
            recent.1.map_or_else(Entries::empty, |page| page.list(slot))
        }
    }

    /// Visits the ids that have a list and are not `known`, ascending.
    pub fn for_each_stranger(&self, known: &NodeSet, mut visit: impl FnMut(Node)) {
        self.0.for_each(|key, page| {
            let base = key * PAGE_WIDTH;
            set_bits(page.occupied() & !known.bits_from(base)).for_each(|slot| visit(base + slot));
        });
    }

    /// Folds every `(owner, target, label)` in order, with no branch at the end of each list.
    pub fn fold_entries<'a, B>(
        &'a self,
        start: B,
        mut step: impl FnMut(B, Node, Node, &'a E) -> B,
    ) -> B {
        let mut folded = Some(start);
        let mut read =
            |Window { first_owner: mut owner, steps, targets, labels }: Window<'a, '_, E>| {
                let entries = steps.iter().zip(targets).zip(labels);
                folded = folded.take().map(|folded| {
                    entries.fold(folded, |folded, ((&gap, &target), label)| {
                        owner += Node::from(gap);
                        step(folded, owner, target, label)
                    })
                });
            };
        self.0.for_each_reading_ahead(ListPage::read_ahead_targets, |key, page| {
            page.for_each_window(key * PAGE_WIDTH, &mut read);
        });
        folded.expect("each window puts a value back")
    }

    /// Visits each page with its key, its short lists, and whether it has hubs.
    pub(super) fn for_each_page<'a>(
        &'a self,
        mut visit: impl FnMut(u32, &'a Bounds, &'a Run<E>, bool),
    ) {
        self.0.for_each(|key, page| {
            let (bounds, run, has_hubs) = page.short_lists();
            visit(key, bounds, run, has_hubs);
        });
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
        let absent = ListPage::default();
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
    /// The parts hold `(owner, target, label)`, and end to end they are sorted.
    pub fn from_sorted(parts: impl IntoIterator<Item: Iterator<Item = (Node, Node, E)>>) -> Self {
        let mut builder = Builder::new();
        parts.into_iter().for_each(|part| builder.extend(part));
        Self(builder.finish())
    }

    /// Prefetches what an insertion into each of two lists will move, so that the cache misses overlap.
    #[inline]
    pub fn read_ahead(first: (&Self, Node), second: (&Self, Node)) {
        let pages = [first.0.page(first.1), second.0.page(second.1)];
        pages.into_iter().flatten().for_each(|(page, slot)| page.read_ahead(slot));
    }

    /// Adds an entry after those with the same target.
    pub fn insert(&mut self, owner: Node, target: Node, label: E) {
        let (key, slot) = locate(owner);
        self.0.page_mut(key).insert(slot, target, label);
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

    fn shrink<T>(&mut self, owner: Node, edit: impl FnOnce(&mut ListPage<E>, usize) -> T) -> T {
        let (key, slot) = locate(owner);
        let page = self.0.page_mut(key);
        let outcome = edit(page, slot);
        if page.is_empty() {
            self.0.remove(key);
        }
        outcome
    }
}
