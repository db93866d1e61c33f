//! An acyclic graph whose nodes go by key.

use std::borrow::Borrow;

use super::order::Order;
use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind};
use crate::{GraphError, KeyedGraph, Node};

impl<Key, N, E, K: Kind<Direction = Directed>> Default for Acyclic<KeyedGraph<Key, N, E, K>> {
    fn default() -> Self {
        Self { graph: KeyedGraph::new(), order: Order::default() }
    }
}

impl<Key: Clone, N, E, K: Kind<Direction = Directed>> TryFrom<KeyedGraph<Key, N, E, K>>
    for Acyclic<KeyedGraph<Key, N, E, K>>
{
    type Error = AcyclicError<Key>;

    fn try_from(graph: KeyedGraph<Key, N, E, K>) -> Result<Self, AcyclicError<Key>> {
        Ok(Self { order: Order::of(graph.graph()).map_err(|ids| cycle(&graph, ids))?, graph })
    }
}

pub(super) fn cycle<Key: Clone, N, E, K>(
    graph: &KeyedGraph<Key, N, E, K>,
    ids: Vec<Node>,
) -> AcyclicError<Key> {
    AcyclicError::Cycle(graph.keys_of(ids).cloned().collect())
}

/// # The order, by key
impl<Key: Ord, N, E, K: Kind> Acyclic<KeyedGraph<Key, N, E, K>> {
    /// The keys, each before its successors.
    #[must_use]
    pub fn topological_order(&self) -> Vec<&Key> {
        self.keys_of(self.order.nodes()).collect()
    }

    /// Whether both nodes are present, and `a` comes before `b` in the order.
    #[must_use]
    pub fn precedes<Q: Ord + ?Sized>(&self, a: &Q, b: &Q) -> bool
    where
        Key: Borrow<Q>,
    {
        self.node(a).zip(self.node(b)).is_some_and(|(a, b)| self.order.precedes(a, b))
    }

    /// The keys of a path with the fewest edges, if there is one. It is the cycle that an edge back
    /// from `to` to `from` would close.
    #[must_use]
    pub fn path<Q: Ord + ?Sized>(&self, from: &Q, to: &Q) -> Option<Vec<&Key>>
    where
        Key: Borrow<Q>,
    {
        let path = self.order.path(self.graph.graph(), self.node(from)?, self.node(to)?)?;
        Some(self.keys_of(path).collect())
    }
}

/// # Edits by key
///
/// Each is that of [`KeyedGraph`], and a new edge is also refused if it would close a cycle.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Admits<E>> Acyclic<KeyedGraph<Key, N, E, K>> {
    /// Adds a node, last in the order, and returns its id.
    pub fn insert_node(&mut self, key: Key, label: N) -> Result<Node, GraphError<Key>> {
        self.graph.insert_node(key, label).inspect(|&node| self.order.put_last(node))
    }

    /// The id of `key`, whose node is added first if it is absent.
    pub fn ensure_node(&mut self, key: Key, label: impl FnOnce() -> N) -> Node {
        let node = self.graph.ensure_node(key, label);
        self.order.ensure(node);
        node
    }

    /// Adds an edge, after any parallel ones.
    pub fn insert_edge<Q>(&mut self, from: &Q, to: &Q, label: E) -> Result<(), AcyclicError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        let (source, target) = (self.require(from)?, self.require(to)?);
        (self.order.make_room(self.graph.graph(), source, target))
            .map_err(|ids| cycle(&self.graph, ids))?;
        Ok(self.graph.insert_edge_by_id(source, target, label)?)
    }

    /// The label of the node with this key, to change.
    pub fn label_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut N>
    where
        Key: Borrow<Q>,
    {
        self.graph.label_mut(key)
    }

    /// Gives a new label to the `nth` edge from `from` to `to`, and returns the old one.
    pub fn replace_edge_label<Q>(
        &mut self,
        from: &Q,
        to: &Q,
        nth: usize,
        label: E,
    ) -> Result<E, GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        self.graph.replace_edge_label(from, to, nth, label)
    }

    /// Gives a node another key.
    pub fn rename<Q>(&mut self, old: &Q, new: Key) -> Result<(), GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        self.graph.rename(old, new)
    }

    /// Removes a node and its edges, and returns its label.
    pub fn remove_node<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<N>
    where
        Key: Borrow<Q>,
    {
        self.order.remove(self.graph.node(key)?);
        self.graph.remove_node(key)
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    pub fn remove_edge<Q: Ord + ?Sized>(&mut self, from: &Q, to: &Q, label: &E) -> Option<E>
    where
        Key: Borrow<Q>,
        E: PartialEq,
    {
        self.graph.remove_edge(from, to, label)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    pub fn remove_edges<Q: Ord + ?Sized>(&mut self, from: &Q, to: &Q) -> usize
    where
        Key: Borrow<Q>,
    {
        self.graph.remove_edges(from, to)
    }
}
