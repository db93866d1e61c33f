//! A persistent map from node id to label.

use std::ops::ControlFlow;

use derive_where::derive_where;

use super::trie::{Subtree, Trie};
use super::{Node, PAGE_WIDTH, locate};
use crate::common::bits::SetBits;

/// The labels of the slots set in `present`, in slot order.
#[derive(Clone)]
#[derive_where(Default)]
struct Page<N> {
    present: u16,
    labels: Vec<N>,
}

impl<N> Page<N> {
    #[inline]
    fn rank(&self, slot: usize) -> usize {
        let gaps_before = !self.present & ((1 << slot) - 1);
        if gaps_before == 0 { slot } else { slot - gaps_before.count_ones() as usize }
    }

    #[inline]
    fn get(&self, slot: usize) -> Option<&N> {
        (self.present >> slot & 1 == 1).then(|| &self.labels[self.rank(slot)])
    }
}

fn ids(key: u32, present: u16) -> impl Iterator<Item = Node> {
    SetBits(present.into()).map(move |slot| key * PAGE_WIDTH + slot)
}

#[derive_where(Clone)]
pub(crate) struct Labels<N>(Trie<Page<N>>);

impl<N> Labels<N> {
    pub const fn new() -> Self {
        Self(Trie::new())
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }

    #[inline]
    pub fn get(&self, node: Node) -> Option<&N> {
        let (key, slot) = locate(node);
        self.0.get(key)?.get(slot)
    }

    /// As `get`, for a map of about `len` labels. Once it has been called often enough to pay for
    /// that, it lists the full pages of the lowest ids in an array, and skips the trie for those.
    #[inline]
    pub fn get_for_many<'a>(&'a self, len: usize) -> impl FnMut(Node) -> Option<&'a N> {
        let (mut full_pages, mut calls) =
            (Vec::<Option<&[N; PAGE_WIDTH as usize]>>::new(), 0_usize);
        move |node| {
            let (key, slot) = locate(node);
            if let Some(Some(labels)) = full_pages.get(key as usize) {
                return Some(&labels[slot]);
            }
            calls += 1;
            if calls == 64 + len / 64 {
                full_pages = self.full_pages(len / 4);
            }
            self.get(node)
        }
    }

    #[cold]
    fn full_pages(&self, count: usize) -> Vec<Option<&[N; PAGE_WIDTH as usize]>> {
        let mut pages = Vec::new();
        self.0.for_each(&mut |key, page| {
            if (key as usize) < count {
                pages.resize(key as usize, None);
                pages.push(page.labels[..].try_into().ok());
            }
        });
        pages
    }

    pub fn check_invariants(&self) {
        self.0.check_invariants(|_, page| {
            assert_ne!(page.present, 0, "an empty page is kept");
            assert_eq!(
                page.labels.len(),
                page.present.count_ones() as usize,
                "a label has no slot"
            );
        });
    }

    /// The lowest id that is at least `bound`.
    pub fn first_from(&self, bound: Node) -> Option<Node> {
        let first_in = |key| {
            let (key, page) = self.0.first_from(key)?;
            ids(key, page.present).find(|&node| node >= bound)
        };
        first_in(bound / PAGE_WIDTH).or_else(|| first_in(bound / PAGE_WIDTH + 1))
    }

    /// Visits the ids that both maps hold in pages that they do not share.
    pub fn unshared(
        &self,
        other: &Self,
        visit: &mut dyn FnMut(Node, &N, &N) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.0.unshared_pages(&other.0, &mut |key, left, right| {
            let (Some(left), Some(right)) = (left, right) else { return ControlFlow::Continue(()) };
            ids(key, left.present & right.present).try_for_each(|node| {
                let slot = locate(node).1;
                visit(node, &left.labels[left.rank(slot)], &right.labels[right.rank(slot)])
            })
        })
    }
}

impl<N: Clone> Labels<N> {
    /// The ids must ascend strictly.
    pub fn from_sorted(entries: impl Iterator<Item = (Node, N)>) -> Self {
        let mut leaves = Vec::new();
        let mut entries = entries.peekable();
        while let Some(key) = entries.peek().map(|(node, _)| locate(*node).0) {
            let mut page = Page::default();
            page.labels.reserve_exact(PAGE_WIDTH as usize);
            while let Some((node, label)) = entries.next_if(|(node, _)| locate(*node).0 == key) {
                page.present |= 1 << locate(node).1;
                page.labels.push(label);
            }
            page.labels.shrink_to_fit();
            leaves.push(Subtree::leaf(key, page));
        }
        Self(Trie::of_leaves(leaves))
    }

    /// `node` must be present.
    pub fn get_mut(&mut self, node: Node) -> &mut N {
        let (key, slot) = locate(node);
        let page = self.0.page_mut(key);
        let rank = page.rank(slot);
        &mut page.labels[rank]
    }

    /// `node` must be absent.
    pub fn insert(&mut self, node: Node, label: N) {
        let (key, slot) = locate(node);
        let page = self.0.page_mut(key);
        if page.labels.len() == page.labels.capacity() {
            // Where ids lie far apart, a page never gets a second label.
            let room = if page.present == 0 { 1 } else { page.present.count_zeros() };
            page.labels.reserve_exact(room as usize);
        }
        page.labels.insert(page.rank(slot), label);
        page.present |= 1 << slot;
    }

    /// `node` must be present.
    pub fn remove(&mut self, node: Node) -> N {
        let (key, slot) = locate(node);
        let page = self.0.page_mut(key);
        let label = page.labels.remove(page.rank(slot));
        page.present &= !(1 << slot);
        if page.present == 0 {
            self.0.remove(key);
        }
        label
    }
}
