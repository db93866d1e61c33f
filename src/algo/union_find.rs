//! Disjoint sets of nodes, with union by size and path compression.
//!
//! Whether a node is a root, and whether two are in one set, is as good as random. The usual cases
//! therefore take no branch, and the cache misses of successive calls overlap.

use std::hint::{black_box, select_unpredictable};

use foldhash::HashMap;

use super::node_table::{dense_span, narrow};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// For how many edges at a time the sets of their ends are fetched.
pub(super) const BATCH: usize = 64;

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

    #[inline(always)]
    fn root(&mut self, slot: Slot) -> Slot {
        let mut root = self.above(self.above(self.above(slot)));
        if (self.links[root as usize] as usize) < self.links.len() {
            root = self.compress(self.above(slot));
        }
        let link = &mut self.links[slot as usize];
        *link = select_unpredictable(slot == root, *link, root);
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

    /// Touches what the unions of these pairs will read first.
    #[inline]
    pub fn read_ahead(&self, pairs: &[(Slot, Slot)]) {
        let parents = pairs.iter().map(|&(a, b)| (self.above(a), self.above(b)));
        black_box(parents.clone().fold(0, |sum, (a, b)| sum ^ a ^ b));
        black_box(parents.fold(0, |sum, (a, b)| sum ^ self.above(a) ^ self.above(b)));
    }

    /// The edges whose ends are in different sets.
    pub fn joining<E: Copy>(&mut self, edges: impl Iterator<Item = Edge<E>>) -> Vec<Edge<E>> {
        let roots = Vec::from_iter((0..narrow(self.links.len())).map(|slot| self.root(slot)));
        let sift = |edges: &mut Vec<Edge<E>>, start: usize| {
            let mut are_apart = [false; BATCH];
            for (are_apart, edge) in are_apart.iter_mut().zip(&edges[start..]) {
                let (a, b) = self.slots(edge);
                *are_apart = roots[a as usize] != roots[b as usize];
            }
            let mut len = start;
            for (index, are_apart) in (start..edges.len()).zip(are_apart) {
                edges[len] = edges[index];
                len += usize::from(are_apart);
            }
            edges.truncate(len);
            len
        };
        let (mut kept, mut sifted) = (Vec::new(), 0);
        edges.for_each(|edge| {
            kept.push(edge);
            if kept.len() - sifted == BATCH {
                sifted = sift(&mut kept, sifted);
            }
        });
        sift(&mut kept, sifted);
        kept
    }

    /// Joins two sets, and returns the root that was absorbed and the one that stays. They are equal
    /// if the sets were one.
    #[inline(always)]
    pub fn union(&mut self, (a, b): (Slot, Slot)) -> (Slot, Slot) {
        let (a, b) = (self.root(a), self.root(b));
        let (a_mark, b_mark) = (self.links[a as usize], self.links[b as usize]);
        let (small, large) = select_unpredictable(a_mark > b_mark, (a, b), (b, a));
        let joined = a_mark.saturating_sub(b_mark.wrapping_neg()).max(narrow(self.links.len()));
        self.links[small as usize] = large;
        self.links[large as usize] = select_unpredictable(a == b, a_mark, joined);
        (small, large)
    }
}

#[inline(never)]
fn listed(slots: &HashMap<Node, Slot>, node: Node) -> Slot {
    slots[&node]
}
