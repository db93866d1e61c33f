//! Edits by key.

use std::borrow::Borrow;

use super::KeyedGraph;
use crate::graph::kind::{Admits, Kind, LoopRule};
use crate::graph::{Connection, GraphError, Node};

/// # Editing in place
///
/// These mirror the edits of [`GenericGraph`](crate::GenericGraph), with keys for ids. An edit
/// that may be refused copies a key into its error, so it borrows the key's own type: pass `"a"`
/// for a `String` key, but `&"a"` for a `&str` key.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut owned = KeyedDiGraph::<String, (), ()>::from_edges([("a".into(), "b".into(), ())])?;
/// owned.insert_edge("b", "a", ())?;
/// let mut borrowed = KeyedDiGraph::<&str, (), ()>::from_edges([("a", "b", ())])?;
/// borrowed.insert_edge(&"b", &"a", ())?;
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
        if self.nodes.contains_key(&key) {
            return Err(GraphError::DuplicateNode(key));
        }
        Ok(self.add_new(key, label))
    }

    /// The id of `key`, whose node is added first if it is absent.
    #[doc(alias("mkNode", "mkNodes", "mkLookupNode", "insMapLookupNode"))]
    pub fn ensure_node(&mut self, key: Key, label: impl FnOnce() -> N) -> Node {
        self.node(&key).unwrap_or_else(|| self.add_new(key, label()))
    }

    fn add_new(&mut self, key: Key, label: N) -> Node {
        let node = self.graph.add_node(label);
        self.origins.forget(&key);
        self.record_key(node, key);
        node
    }

    pub(super) fn record_key(&mut self, node: Node, key: Key) {
        self.nodes.insert(key.clone(), node);
        self.keys.insert_node(node, key).expect("a fresh id has no key");
    }

    /// Adds an edge.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    #[doc(alias("insMapEdge", "insMapEdges", "mkEdge", "mkEdges"))]
    pub fn insert_edge<Q>(&mut self, from: &Q, to: &Q, label: E) -> Result<(), GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
        K: Admits<E>,
    {
        self.insert_edge_by_id(self.require(from)?, self.require(to)?, label)
    }

    /// Both nodes must be present.
    pub(crate) fn insert_edge_by_id(
        &mut self,
        from: Node,
        to: Node,
        label: E,
    ) -> Result<(), GraphError<Key>>
    where
        K: Admits<E>,
    {
        self.graph.insert_edge(from, to, label).map_err(|error| self.by_key(error))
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
            created.extend((!self.nodes.contains_key(&key)).then(|| key.clone()));
            self.ensure_node(key, N::default)
        });
        match self.graph.connect(from, to, label) {
            Connection::Replaced(old) => Connection::Replaced(old),
            _ => Connection::Added { created },
        }
    }

    /// The label of the node with this key, to change.
    pub fn label_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut N>
    where
        Key: Borrow<Q>,
    {
        self.graph.label_mut(self.node(key)?)
    }

    /// Gives the node with this key another label, and returns the old one.
    pub fn relabel<Q: Ord + ?Sized>(&mut self, key: &Q, label: N) -> Option<N>
    where
        Key: Borrow<Q>,
    {
        self.graph.relabel(self.node(key)?, label)
    }

    /// Removes a node and its edges, and returns its label.
    #[doc(alias("delMapNode", "delMapNodes"))]
    pub fn remove_node<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<N>
    where
        Key: Borrow<Q>,
    {
        let node = self.node(key)?;
        self.drop_key(node);
        self.graph.remove_node(node)
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    pub fn remove_edge<Q: Ord + ?Sized>(&mut self, from: &Q, to: &Q, label: &E) -> Option<E>
    where
        Key: Borrow<Q>,
        E: PartialEq,
    {
        self.graph.remove_edge(self.node(from)?, self.node(to)?, label)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    #[doc(alias("delMapEdge", "delMapEdges"))]
    pub fn remove_edges<Q: Ord + ?Sized>(&mut self, from: &Q, to: &Q) -> usize
    where
        Key: Borrow<Q>,
    {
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
        let mut next = self.clone();
        next.insert_node(key, label).map(|_| next)
    }

    /// The graph with one more edge.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    pub fn with_edge<Q>(&self, from: &Q, to: &Q, label: E) -> Result<Self, GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
        K: Admits<E>,
    {
        let mut next = self.clone();
        next.insert_edge(from, to, label).map(|()| next)
    }

    /// The graph with another label on the node with this key.
    ///
    /// # Errors
    ///
    /// The key is absent.
    pub fn with_label<Q>(&self, key: &Q, label: N) -> Result<Self, GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        let graph = self.graph.with_label(self.require(key)?, label).map_err(|e| self.by_key(e))?;
        Ok(self.on_all_keys(graph))
    }

    /// The graph without the node with this key, and its edges.
    #[must_use]
    pub fn without_node<Q: Ord + ?Sized>(&self, key: &Q) -> Self
    where
        Key: Borrow<Q>,
    {
        let mut next = self.clone();
        next.remove_node(key);
        next
    }

    /// The graph without the oldest edge from `from` to `to` that has this label.
    #[must_use]
    pub fn without_edge<Q: Ord + ?Sized>(&self, from: &Q, to: &Q, label: &E) -> Self
    where
        Key: Borrow<Q>,
        E: PartialEq,
    {
        let mut next = self.clone();
        next.remove_edge(from, to, label);
        next
    }

    /// The graph without any edge from `from` to `to`.
    #[must_use]
    pub fn without_edges<Q: Ord + ?Sized>(&self, from: &Q, to: &Q) -> Self
    where
        Key: Borrow<Q>,
    {
        let mut next = self.clone();
        next.remove_edges(from, to);
        next
    }
}
