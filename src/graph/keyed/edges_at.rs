//! The edges at a node, by key.

use equivalent::Comparable;

use super::KeyedGraph;
use crate::graph::Node;
use crate::graph::kind::Kind;

/// # Reading the edges at a node
///
/// These mirror the reads of [`GenericGraph`](crate::GenericGraph). An edge is `(from, to, label)`,
/// and an absent key has none.
impl<Key: Ord, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The keys of [`successors`](crate::GenericGraph::successors).
    pub fn successors<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = &'g Key> + use<'g, Q, Key, N, E, K> {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.successors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The keys of [`predecessors`](crate::GenericGraph::predecessors).
    pub fn predecessors<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = &'g Key> + use<'g, Q, Key, N, E, K> {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.predecessors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The keys of [`neighbors`](crate::GenericGraph::neighbors).
    pub fn neighbors<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = &'g Key> + use<'g, Q, Key, N, E, K> {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.neighbors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The edges that leave the node.
    pub fn out_edges<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = (&'g Key, &'g Key, &'g E)> + use<'g, Q, Key, N, E, K> {
        let edges = self.node(key).into_iter().flat_map(|node| self.graph.out_edges(node));
        edges.map(|edge| self.keyed_edge(edge))
    }

    /// The edges that arrive at the node.
    pub fn in_edges<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = (&'g Key, &'g Key, &'g E)> + use<'g, Q, Key, N, E, K> {
        let edges = self.node(key).into_iter().flat_map(|node| self.graph.in_edges(node));
        edges.map(|edge| self.keyed_edge(edge))
    }

    /// The edges from `from` to `to`.
    pub fn edges_between<'g, Q: Comparable<Key> + ?Sized>(
        &'g self,
        from: &Q,
        to: &Q,
    ) -> impl DoubleEndedIterator<Item = (&'g Key, &'g Key, &'g E)> + use<'g, Q, Key, N, E, K> {
        let ends = self.node(from).zip(self.node(to)).into_iter();
        ends.flat_map(|(from, to)| self.graph.edges_between(from, to)).map(|e| self.keyed_edge(e))
    }

    /// Whether an edge leads from `from` to `to`.
    #[must_use]
    pub fn contains_edge<Q: Comparable<Key> + ?Sized>(&self, from: &Q, to: &Q) -> bool {
        self.edges_between(from, to).next().is_some()
    }

    /// Whether an edge joins the two nodes, in either direction.
    #[must_use]
    pub fn is_adjacent<Q: Comparable<Key> + ?Sized>(&self, a: &Q, b: &Q) -> bool {
        self.contains_edge(a, b) || self.contains_edge(b, a)
    }

    /// Whether an edge leaves the node.
    #[must_use]
    pub fn has_successors<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> bool {
        self.ask(key, |node| self.graph.has_successors(node))
    }

    /// Whether an edge arrives at the node.
    #[must_use]
    pub fn has_predecessors<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> bool {
        self.ask(key, |node| self.graph.has_predecessors(node))
    }

    /// The number of edges that leave the node.
    #[must_use]
    pub fn out_degree<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> usize {
        self.ask(key, |node| self.graph.out_degree(node))
    }

    /// The number of edges that arrive at the node.
    #[must_use]
    pub fn in_degree<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> usize {
        self.ask(key, |node| self.graph.in_degree(node))
    }

    /// The number of edge ends at the node. A loop has two.
    #[must_use]
    pub fn degree<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> usize {
        self.ask(key, |node| self.graph.degree(node))
    }

    fn ask<Q: Comparable<Key> + ?Sized, T: Default>(
        &self,
        key: &Q,
        question: impl FnOnce(Node) -> T,
    ) -> T {
        self.node(key).map(question).unwrap_or_default()
    }
}
