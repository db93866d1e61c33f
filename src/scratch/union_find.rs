//! Disjoint sets of nodes, with path halving, which alone bounds a step by O(log n), amortised.
//!
//! Each set is a tree of slots, and is known by its root.

use foldhash::HashMap;

use super::node_table::dense_span;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// Where a node stands in the arrays.
pub(crate) type Slot = u32;

enum Slots {
    /// The ids lie close together, and a slot is the distance from this one.
    From(Node),
    Listed(HashMap<Node, Slot>),
}

pub(crate) struct UnionFind {
    slots: Slots,
    /// A root is its own parent.
    parents: Vec<Slot>,
}

impl UnionFind {
    /// Each node of the graph in a set of its own.
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let (slots, len) = match dense_span(graph) {
            Some((first, span)) => (Slots::From(first), span),
            None => (Slots::Listed(graph.nodes().zip(0..=Slot::MAX).collect()), graph.node_count()),
        };
        Self { slots, parents: (0..=Slot::MAX).take(len).collect() }
    }

    #[inline]
    fn slot(&self, node: Node) -> Slot {
        match &self.slots {
            Slots::From(first) => node - first,
            Slots::Listed(slots) => slots[&node],
        }
    }

    /// The root of each node's set, in one step from now on.
    pub fn roots(&mut self) -> impl Fn(Node) -> Slot {
        for slot in (0..=Slot::MAX).take(self.parents.len()) {
            self.parents[slot as usize] = self.find(slot);
        }
        |node| self.parents[self.slot(node) as usize]
    }

    /// The root of one node's set.
    pub fn root(&mut self, node: Node) -> Slot {
        self.find(self.slot(node))
    }

    /// The root above a slot. Every other slot on the way up is linked to its grandparent.
    #[inline]
    fn find(&mut self, mut slot: Slot) -> Slot {
        loop {
            let parent = self.parents[slot as usize];
            let grandparent = self.parents[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parents[slot as usize] = grandparent;
            slot = grandparent;
        }
    }

    /// Joins the sets of two nodes, and says whether they were apart.
    #[inline]
    pub fn union(&mut self, (a, b): (Node, Node)) -> bool {
        let (a, b) = (self.find(self.slot(a)), self.find(self.slot(b)));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;

    #[test]
    fn the_sets_are_those_of_relabelling() {
        for stride in [1, 60_000_000] {
            let g = Graph::<(), ()>::from_nodes((0..64).map(|v| (7 + v * stride, ()))).unwrap();
            let (mut sets, mut rng) = (UnionFind::new(&g), fastrand::Rng::with_seed(1));
            let (ids, mut labels) = (Vec::from_iter(g.nodes()), Vec::from_iter(0..64));
            for _ in 0..200 {
                let (a, b) = (rng.usize(..64), rng.usize(..64));
                let (old, new) = (labels[a], labels[b]);
                assert_eq!(sets.union((ids[a], ids[b])), old != new);
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
    }
}
