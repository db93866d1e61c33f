//! A graph with its nodes and edges numbered.

use std::sync::OnceLock;

use petgraph::visit;

use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// A graph with its nodes numbered from 0, for petgraph's algorithms that keep an array by node or by
/// edge. It copies the ids and nothing else, and its `NodeId` is still our [`Node`].
///
/// Edges are numbered in the order of [`GenericGraph::edges`], when an algorithm first asks. An absent
/// node or edge has the index just past the last, as it may in petgraph's own graphs.
#[derive(Debug)]
pub struct Indexed<N, E, K: Kind> {
    pub(super) graph: GenericGraph<N, E, K>,
    nodes: Vec<Node>,
    edges: OnceLock<Vec<(Node, Node)>>,
}

impl<N, E, K: Kind> Indexed<N, E, K> {
    /// Numbers the nodes, in O(n).
    #[must_use]
    pub fn new(graph: &GenericGraph<N, E, K>) -> Self {
        Self { graph: graph.clone(), nodes: graph.nodes().collect(), edges: OnceLock::new() }
    }

    // The next two keep a call unambiguous where both indexing traits are in scope.

    /// The index of a node, as `NodeIndexable` gives it.
    #[must_use]
    pub fn to_index(&self, node: Node) -> usize {
        if self.nodes.get(node as usize) == Some(&node) {
            node as usize
        } else {
            self.nodes.binary_search(&node).unwrap_or(self.nodes.len())
        }
    }

    /// The node at an index, as `NodeIndexable` gives it.
    ///
    /// # Panics
    ///
    /// If the index is not below the number of nodes.
    #[must_use]
    pub fn from_index(&self, index: usize) -> Node {
        self.nodes[index]
    }

    pub(super) fn node_at(&self, index: usize) -> Option<Node> {
        self.nodes.get(index).copied()
    }

    fn edge_ends(&self) -> &[(Node, Node)] {
        self.edges.get_or_init(|| self.graph.edges().map(|edge| edge.ends()).collect())
    }

    fn first_edge_from(&self, ends: (Node, Node)) -> usize {
        self.edge_ends().partition_point(|&other| other < ends)
    }
}

impl<N, E, K: Kind> visit::NodeIndexable for Indexed<N, E, K> {
    fn node_bound(&self) -> usize {
        self.nodes.len()
    }
    fn to_index(&self, node: Node) -> usize {
        Self::to_index(self, node)
    }
    fn from_index(&self, index: usize) -> Node {
        Self::from_index(self, index)
    }
}

impl<N, E, K: Kind> visit::NodeCompactIndexable for Indexed<N, E, K> {}

impl<N, E, K: Kind> visit::EdgeIndexable for Indexed<N, E, K> {
    fn edge_bound(&self) -> usize {
        self.graph.edge_count()
    }
    fn to_index(&self, (from, to, nth): Self::EdgeId) -> usize {
        let ends = if K::DIRECTED || from <= to { (from, to) } else { (to, from) };
        let index = self.first_edge_from(ends).saturating_add(nth);
        if self.edge_ends().get(index) == Some(&ends) { index } else { self.edge_bound() }
    }
    fn from_index(&self, index: usize) -> Self::EdgeId {
        let (from, to) = self.edge_ends()[index];
        (from, to, index - self.first_edge_from((from, to)))
    }
}
