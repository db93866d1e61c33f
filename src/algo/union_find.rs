//! Disjoint sets of nodes, with union by size and path compression.
//!
//! Whether a node is a root, and whether two are in one set, is as good as random. The usual cases
//! therefore take no branch, and the cache misses of successive calls overlap.

use std::hint::select_unpredictable;

use foldhash::HashMap;

use super::batch::{BATCH, filtered};
use super::node_table::{dense_span, narrow};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// Where a node stands in the array.
pub(super) type Slot = u32;

enum Slots {
    From(Node),
    Listed(HashMap<Node, Slot>),
}

pub(super) struct UnionFind {
    slots: Slots,
    /// A slot's parent. A root has a number beyond every slot, which is lower the larger its set.
    links: Vec<u32>,
}

impl UnionFind {
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let (slots, len) = match dense_span(graph) {
            Some((first, span)) if span <= 1 << 31 => (Slots::From(first), span),
            _ => (Slots::Listed(graph.nodes().zip(0..=Slot::MAX).collect()), graph.node_count()),
        };
        Self { slots, links: vec![u32::MAX; len] }
    }

    pub fn slot_count(&self) -> usize {
        self.links.len()
    }

    #[inline]
    fn slot(&self, node: Node) -> Slot {
        match &self.slots {
            Slots::From(first) => node - first,
            Slots::Listed(slots) => listed(slots, node),
        }
    }

    /// The parent, or a root itself.
    #[inline]
    fn above(&self, slot: Slot) -> Slot {
        let link = self.links[slot as usize];
        select_unpredictable((link as usize) < self.links.len(), link, slot)
    }

    #[inline]
    fn is_root(&self, slot: Slot) -> bool {
        self.links[slot as usize] as usize >= self.links.len()
    }

    /// The root, unless the way up is unusually long.
    #[inline]
    fn far_above(&self, slot: Slot) -> Slot {
        self.above(self.above(self.above(slot)))
    }

    #[inline]
    fn shorten(&mut self, slot: Slot, ancestor: Slot) {
        let link = &mut self.links[slot as usize];
        *link = select_unpredictable(slot == ancestor, *link, ancestor);
    }

    #[inline]
    fn root(&mut self, slot: Slot) -> Slot {
        let ancestor = self.far_above(slot);
        let root = if self.is_root(ancestor) { ancestor } else { self.compress(slot) };
        self.shorten(slot, root);
        root
    }

    /// Links every slot on the way up from `start` to its root, and returns that.
    #[inline(never)]
    fn compress(&mut self, mut start: Slot) -> Slot {
        let mut root = start;
        while self.above(root) != root {
            root = self.above(root);
        }
        while start != root {
            start = std::mem::replace(&mut self.links[start as usize], root);
        }
        root
    }

    #[inline]
    pub fn slots<E>(&self, edge: &Edge<E>) -> (Slot, Slot) {
        (self.slot(edge.from), self.slot(edge.to))
    }

    /// The edges whose ends are in different sets.
    pub fn joining<E: Copy>(&mut self, edges: impl Iterator<Item = Edge<E>>) -> Vec<Edge<E>> {
        let roots = Vec::from_iter((0..narrow(self.links.len())).map(|slot| self.root(slot)));
        filtered(edges, |edge| {
            let (a, b) = self.slots(edge);
            roots[a as usize] != roots[b as usize]
        })
    }

    /// Joins two sets, and returns the root that was absorbed and the one that stays. They are equal
    /// if the sets were one.
    pub fn union(&mut self, (a, b): (Slot, Slot)) -> (Slot, Slot) {
        let (a, b) = (self.root(a), self.root(b));
        self.link(a, b);
        if self.is_root(a) { (b, a) } else { (a, b) }
    }

    /// Joins the ends of each of a batch of edges in turn, and says in a mask which were apart.
    #[inline]
    pub fn union_batch<'e, E: 'e>(
        &mut self,
        edges: impl ExactSizeIterator<Item = &'e Edge<E>>,
    ) -> u64 {
        let (mut ends, mut ancestors, len) = ([[0; 2]; BATCH], [[0; 2]; BATCH], edges.len());
        for (ends, edge) in ends.iter_mut().zip(edges) {
            *ends = self.slots(edge).into();
        }
        let (ends, ancestors) = (ends[..len].as_flattened(), &mut ancestors[..len]);
        ancestors.as_flattened_mut().copy_from_slice(ends);
        for _ in 0..3 {
            ancestors.as_flattened_mut().iter_mut().for_each(|slot| *slot = self.above(*slot));
        }
        for (&end, &ancestor) in ends.iter().zip(ancestors.as_flattened()) {
            self.shorten(end, ancestor);
        }
        let mut mask = 0;
        for (index, &[mut a, mut b]) in ancestors.iter().enumerate() {
            if !(self.is_root(a) && self.is_root(b)) {
                (a, b) = (self.compress(a), self.compress(b));
            }
            self.link(a, b);
            mask |= u64::from(a != b) << index;
        }
        mask
    }

    /// Hangs the smaller of two roots on the larger.
    #[inline(always)]
    fn link(&mut self, a: Slot, b: Slot) {
        let (a_mark, b_mark) = (self.links[a as usize], self.links[b as usize]);
        let joined = a_mark.saturating_sub(b_mark.wrapping_neg()).max(narrow(self.links.len()));
        let (a_link, b_link) = select_unpredictable(a_mark > b_mark, (b, joined), (joined, a));
        self.links[a as usize] = a_link;
        self.links[b as usize] = select_unpredictable(a == b, b_mark, b_link);
    }
}

#[inline(never)]
fn listed(slots: &HashMap<Node, Slot>, node: Node) -> Slot {
    slots[&node]
}
