//! Scratch values by node.

use std::ops::{Index, IndexMut};

use foldhash::HashMap;

use crate::common::density;
use crate::common::prefetch::prefetch;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// A value for each node of a graph, `blank` until it is written.
///
/// It starts as a hash map, and becomes an array once enough is written to pay for one, if the ids
/// lie close together. Its size so follows the nodes visited, not the highest id.
#[derive(Clone, Debug)]
pub(crate) struct NodeTable<T> {
    dense: Vec<T>,
    sparse: HashMap<Node, T>,
    blank: T,
    first: Node,
    span: usize,
    densify_at: usize,
}

impl<T: Clone> NodeTable<T> {
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, blank: T) -> Self {
        let dense = dense_span(graph);
        let (first, span) = dense.unwrap_or_default();
        let densify_at = dense.map_or(usize::MAX, |_| span / 256);
        Self { dense: Vec::new(), sparse: HashMap::default(), blank, first, span, densify_at }
    }

    /// Makes a node's value blank again, and frees its entry if it is hashed.
    pub fn take(&mut self, node: Node) -> T {
        let index = self.dense_index(node);
        match self.dense.get_mut(index) {
            Some(value) => std::mem::replace(value, self.blank.clone()),
            None => self.sparse.remove(&node).unwrap_or_else(|| self.blank.clone()),
        }
    }

    #[cold]
    fn hashed_mut(&mut self, node: Node) -> &mut T {
        if self.dense.is_empty() && self.sparse.len() >= self.densify_at {
            self.dense = vec![self.blank.clone(); self.span];
            for (node, value) in std::mem::take(&mut self.sparse) {
                self[node] = value;
            }
            return &mut self[node];
        }
        self.sparse.entry(node).or_insert_with(|| self.blank.clone())
    }
}

impl<T> NodeTable<T> {
    #[inline]
    fn dense_index(&self, node: Node) -> usize {
        node.wrapping_sub(self.first) as usize
    }

    /// Prefetches a node's value, unless it is hashed.
    #[inline]
    pub fn expect_soon(&self, node: Node) {
        if let Some(value) = self.dense.get(self.dense_index(node)) {
            prefetch(value);
        }
    }
}

impl NodeTable<usize> {
    /// Each node's position in `nodes()`.
    pub fn positions<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let mut table = Self::new(graph, 0);
        graph.nodes().enumerate().for_each(|(position, node)| table[node] = position);
        table
    }
}

impl<T> Index<Node> for NodeTable<T> {
    type Output = T;

    #[inline]
    fn index(&self, node: Node) -> &T {
        match self.dense.get(self.dense_index(node)) {
            Some(value) => value,
            None => hashed(&self.sparse, node).unwrap_or(&self.blank),
        }
    }
}

#[cold]
fn hashed<T>(sparse: &HashMap<Node, T>, node: Node) -> Option<&T> {
    sparse.get(&node)
}

impl<T: Clone> IndexMut<Node> for NodeTable<T> {
    #[inline]
    fn index_mut(&mut self, node: Node) -> &mut T {
        let index = self.dense_index(node);
        if index < self.dense.len() { &mut self.dense[index] } else { self.hashed_mut(node) }
    }
}

/// The lowest id and how many lie from there to the highest, unless most of those are gaps.
pub(super) fn dense_span<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Option<(Node, usize)> {
    density::dense_span(&graph.node_range().unwrap_or(0..=0), graph.node_count())
}

/// A position among the nodes of a graph, of which there are at most 2^32.
#[inline]
pub(crate) fn narrow(position: usize) -> u32 {
    u32::try_from(position).expect("there are no more nodes than ids")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;

    #[test]
    fn values_outlive_the_change_to_an_array() {
        for (stride, becomes_array) in [(1, true), (1000, false)] {
            let g = Graph::<(), ()>::from_nodes((5..5000).map(|v| (v * stride, ()))).unwrap();
            let mut table = NodeTable::new(&g, 0);
            g.nodes().take(10).for_each(|node| table[node] = node);
            assert!(table.dense.is_empty());
            g.nodes().skip(10).step_by(2).for_each(|node| table[node] = node);
            assert_eq!(!table.dense.is_empty(), becomes_array);
            for (index, node) in g.nodes().enumerate() {
                let expected = if index < 10 || index % 2 == 0 { node } else { 0 };
                assert_eq!((table.take(node), table[node]), (expected, 0));
            }
        }
    }
}
