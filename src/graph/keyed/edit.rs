//! Edits by key.

use equivalent::Comparable;

use super::KeyedGraph;
use crate::common::new_version::{edited, try_edited};
use crate::graph::kind::{Admits, Kind, LoopRule};
use crate::graph::naming::{Edit, Keys, Known, Naming, Require};
use crate::graph::{Connection, GraphError, Node};

/// # Editing in place
///
/// These mirror the edits of [`GenericGraph`](crate::GenericGraph), with keys for ids.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { "a" --> "b" };
/// g.insert_edge("b", "a", ())?;
/// assert_eq!(g.insert_edge("b", "z", ()), Err(GraphError::MissingNode("z")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// Adds a node, and returns its id.
    ///
    /// # Errors
    ///
    /// The key is present.
    #[doc(alias("insMapNode", "insMapNodes"))]
    pub fn insert_node(&mut self, key: Key, label: N) -> Result<Node, GraphError<Key>> {
        self.keys.insert(&mut self.graph, key, label)
    }

    /// The id of `key`, whose node is added first if it is absent.
    #[doc(alias("mkNode", "mkNodes", "mkLookupNode", "insMapLookupNode"))]
    pub fn ensure_node(&mut self, key: Key, label: impl FnOnce() -> N) -> Node {
        self.node(&key).unwrap_or_else(|| self.keys.add(&mut self.graph, key, label()))
    }

    /// Adds an edge.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    #[doc(alias("insMapEdge", "insMapEdges", "mkEdge", "mkEdges"))]
    pub fn insert_edge<Q>(&mut self, from: Q, to: Q, label: E) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
        K: Admits<E>,
    {
        let (from, to) = (self.keys.require(from)?, self.keys.require(to)?);
        self.graph.insert_edge(from, to, label).map_err(|error| self.keys.known_error(error))
    }

    /// Adds an edge and cannot fail, as [`GenericGraph::connect`](crate::GenericGraph::connect).
    pub fn connect(&mut self, from: Key, to: Key, label: E) -> Connection<E, Key>
    where
        N: Default,
        K: Admits<E>,
    {
        if from == to && !K::Loops::ALLOWED {
            return Connection::IgnoredLoop;
        }
        let mut created = Vec::new();
        let [from, to] = [from, to].map(|key| {
            created.extend((!self.keys.nodes.contains_key(&key)).then(|| key.clone()));
            self.ensure_node(key, N::default)
        });
        match self.graph.connect(from, to, label) {
            Connection::Replaced(old) => Connection::Replaced(old),
            _ => Connection::Added { created },
        }
    }

    /// The label of the node with this key, to change.
    pub fn label_mut<Q: Comparable<Key> + ?Sized>(&mut self, key: &Q) -> Option<&mut N> {
        self.graph.label_mut(self.node(key)?)
    }

    /// Gives the node with this key another label, and returns the old one.
    pub fn relabel<Q: Comparable<Key> + ?Sized>(&mut self, key: &Q, label: N) -> Option<N> {
        self.graph.relabel(self.node(key)?, label)
    }

    /// Removes a node and its edges, and returns its label.
    #[doc(alias("delMapNode", "delMapNodes"))]
    pub fn remove_node<Q: Comparable<Key> + ?Sized>(&mut self, key: &Q) -> Option<N> {
        self.remove(self.node(key)?)
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    pub fn remove_edge<Q: Comparable<Key> + ?Sized>(
        &mut self,
        from: &Q,
        to: &Q,
        label: &E,
    ) -> Option<E>
    where
        E: PartialEq,
    {
        self.graph.remove_edge(self.node(from)?, self.node(to)?, label)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    #[doc(alias("delMapEdge", "delMapEdges"))]
    pub fn remove_edges<Q: Comparable<Key> + ?Sized>(&mut self, from: &Q, to: &Q) -> usize {
        self.node(from).zip(self.node(to)).map_or(0, |(from, to)| self.graph.remove_edges(from, to))
    }
}

/// # Editing into a new version
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The graph with one more node.
    ///
    /// # Errors
    ///
    /// The key is present.
    pub fn with_node(&self, key: Key, label: N) -> Result<Self, GraphError<Key>> {
        try_edited(self, |next| next.insert_node(key, label))
    }

    /// The graph with one more edge.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    pub fn with_edge<Q>(&self, from: Q, to: Q, label: E) -> Result<Self, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
        K: Admits<E>,
    {
        try_edited(self, |next| next.insert_edge(from, to, label))
    }

    /// The graph with another label on the node with this key.
    ///
    /// # Errors
    ///
    /// The key is absent.
    pub fn with_label<Q>(&self, key: Q, label: N) -> Result<Self, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        let graph = self
            .graph
            .with_label(self.keys.require(key)?, label)
            .map_err(|e| self.keys.known_error(e))?;
        Ok(self.on_all_keys(graph))
    }

    /// The graph without the node with this key, and its edges.
    #[must_use]
    pub fn without_node<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> Self {
        edited(self, |next| next.remove_node(key))
    }

    /// The graph without the oldest edge from `from` to `to` that has this label.
    #[must_use]
    pub fn without_edge<Q: Comparable<Key> + ?Sized>(&self, from: &Q, to: &Q, label: &E) -> Self
    where
        E: PartialEq,
    {
        edited(self, |next| next.remove_edge(from, to, label))
    }

    /// The graph without any edge from `from` to `to`.
    #[must_use]
    pub fn without_edges<Q: Comparable<Key> + ?Sized>(&self, from: &Q, to: &Q) -> Self {
        edited(self, |next| next.remove_edges(from, to))
    }
}
