//! Questions by key.

use std::borrow::Borrow;

use super::KeyedGraph;
use crate::graph::Node;
use crate::graph::kind::Kind;

impl<Key: Ord, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The id of a key in [`graph`](Self::graph).
    #[doc(alias("lookupNode", "memberNode"))]
    #[must_use]
    pub fn node<Q: Ord + ?Sized>(&self, key: &Q) -> Option<Node>
    where
        Key: Borrow<Q>,
    {
        self.nodes.get(key).copied()
    }

    /// Whether a node has this key.
    #[must_use]
    pub fn contains_node<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        Key: Borrow<Q>,
    {
        self.nodes.contains_key(key)
    }

    /// The number of nodes.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// Whether there is no node.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.graph.is_empty()
    }

    /// The number of edges.
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The keys of [`successors`](crate::GenericGraph::successors); none for an absent key.
    pub fn successors<'g, Q: Ord + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = &'g Key> + use<'g, Q, Key, N, E, K>
    where
        Key: Borrow<Q>,
    {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.successors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The keys of [`predecessors`](crate::GenericGraph::predecessors); none for an absent key.
    pub fn predecessors<'g, Q: Ord + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl DoubleEndedIterator<Item = &'g Key> + use<'g, Q, Key, N, E, K>
    where
        Key: Borrow<Q>,
    {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.predecessors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The label of the node with this key.
    #[must_use]
    pub fn label<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&N>
    where
        Key: Borrow<Q>,
    {
        self.graph.label(self.node(key)?)
    }

    /// Whether an edge leads from `from` to `to`.
    #[must_use]
    pub fn contains_edge<Q: Ord + ?Sized>(&self, from: &Q, to: &Q) -> bool
    where
        Key: Borrow<Q>,
    {
        self.node(from)
            .zip(self.node(to))
            .is_some_and(|(from, to)| self.graph.contains_edge(from, to))
    }

    /// The keys with their labels, in the order of insertion.
    #[must_use]
    pub fn labeled_nodes(&self) -> impl ExactSizeIterator<Item = (&Key, &N)> + Clone {
        self.graph.labeled_nodes().map(|(node, label)| (self.known_key(node), label))
    }

    /// Every edge as `(from, to, label)`, in the order of [`edges`](crate::GenericGraph::edges).
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (&Key, &Key, &E)> + Clone {
        self.graph.edges().map(|e| (self.known_key(e.from), self.known_key(e.to), e.label))
    }
}
