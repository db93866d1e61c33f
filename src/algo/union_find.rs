//! Disjoint sets of nodes, with union by size and path compression.

use super::node_table::NodeTable;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

pub(super) struct UnionFind {
    /// Each node's parent, XOR the node itself: so the blank value 0 makes a node its own root.
    links: NodeTable<Node>,
    /// For a root, the size of its set less one.
    others: NodeTable<u32>,
}

impl UnionFind {
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        Self { links: NodeTable::new(graph, 0), others: NodeTable::new(graph, 0) }
    }

    #[inline]
    pub fn root(&mut self, mut node: Node) -> Node {
        loop {
            let parent = self.links[node] ^ node;
            let grandparent = self.links[parent] ^ parent;
            if parent == grandparent {
                return parent;
            }
            self.links[node] = grandparent ^ node;
            node = grandparent;
        }
    }

    /// Joins two sets, unless they are one, and returns the root that was absorbed and the one
    /// that stays.
    #[inline]
    pub fn union(&mut self, a: Node, b: Node) -> Option<(Node, Node)> {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return None;
        }
        let (small, large) = if self.others[a] < self.others[b] { (a, b) } else { (b, a) };
        self.links[small] = large ^ small;
        self.others[large] += self.others[small] + 1;
        Some((small, large))
    }
}
