//! Edits of an acyclic graph, by id or by key.

use super::{Acyclic, AcyclicError};
use crate::common::new_version::{edited, try_edited};
use crate::kind::{Admits, Directed, Kind};
use crate::naming::{AsGraph, Edit, Keys, Known, Lookup, Naming, Require};
use crate::{Edge, GenericGraph, GraphError, KeyedGraph, Node};

/// # Editing in place
///
/// Each is that of the graph beneath, and a new edge is also refused if it would close a cycle. A node
/// is given by its id or its key, as there.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
#[expect(private_bounds, reason = "it holds for the graph by id and by key")]
impl<G: Edit<Kind: Kind<Direction = Directed>>> Acyclic<G> {
    /// Adds an edge, after any parallel ones.
    #[doc(alias = "try_add_edge")]
    pub fn insert_edge<Q>(
        &mut self,
        from: Q,
        to: Q,
        label: G::EdgeLabel,
    ) -> Result<(), AcyclicError<G::Id>>
    where
        G::Names: Require<Q>,
        G::Kind: Admits<G::EdgeLabel>,
    {
        let (from, to) = (self.names().require(from)?, self.names().require(to)?);
        self.make_room(from, to).map_err(|ids| AcyclicError::cycle(&self.graph, ids))?;
        let outcome = self.graph_mut().insert_edge(from, to, label);
        Ok(outcome.map_err(|error| self.names().known_error(error))?)
    }

    /// The label of a node, to change.
    pub fn label_mut<Q>(&mut self, node: Q) -> Option<&mut G::NodeLabel>
    where
        G::Names: Lookup<Q>,
    {
        let node = self.names().find(node)?;
        self.graph_mut().label_mut(node)
    }

    /// Gives a new label to the `nth` edge from `from` to `to`, and returns the old one.
    pub fn replace_edge_label<Q>(
        &mut self,
        from: Q,
        to: Q,
        nth: usize,
        label: G::EdgeLabel,
    ) -> Result<G::EdgeLabel, GraphError<G::Id>>
    where
        G::Names: Require<Q>,
        G::Kind: Admits<G::EdgeLabel>,
    {
        let (from, to) = (self.names().require(from)?, self.names().require(to)?);
        let outcome = self.graph_mut().replace_edge_label(from, to, nth, label);
        outcome.map_err(|error| self.names().known_error(error))
    }

    /// Removes a node and its edges, and returns its label.
    pub fn remove_node<Q>(&mut self, node: Q) -> Option<G::NodeLabel>
    where
        G::Names: Lookup<Q>,
    {
        self.remove(self.names().find(node)?)
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    pub fn remove_edge<Q>(&mut self, from: Q, to: Q, label: &G::EdgeLabel) -> Option<G::EdgeLabel>
    where
        G::Names: Lookup<Q>,
        G::EdgeLabel: PartialEq,
    {
        let (from, to) = (self.names().find(from)?, self.names().find(to)?);
        self.graph_mut().remove_edge(from, to, label)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    pub fn remove_edges<Q>(&mut self, from: Q, to: Q) -> usize
    where
        G::Names: Lookup<Q>,
    {
        let ends = self.names().find(from).zip(self.names().find(to));
        ends.map_or(0, |(from, to)| self.graph_mut().remove_edges(from, to))
    }

    /// Runs `edit` on the graph beneath, and keeps the result if it returns `Ok` and has no cycle. It
    /// also costs the [`diff`](crate::version::diff), and the mending of the order.
    ///
    /// ```
    /// use inductive_graph::acyclic::{Acyclic, AcyclicError};
    /// use inductive_graph::prelude::*;
    ///
    /// let mut plan = Acyclic::try_from(graph! { 1 --> 2, 2 --> 3 })?;
    /// assert!(plan.edit(|g| g.replace_node(3, 1)).is_err());
    /// plan.edit(|g| Ok(g.retain_nodes(|node, ()| node > 1)))?;
    /// assert_eq!(plan.topological_order(), [2, 3]);
    /// # Ok::<(), AcyclicError>(())
    /// ```
    pub fn edit<T>(
        &mut self,
        edit: impl FnOnce(&mut G) -> Result<T, GraphError<G::Id>>,
    ) -> Result<T, AcyclicError<G::Id>>
    where
        G::NodeLabel: PartialEq,
        G::EdgeLabel: PartialEq,
    {
        let mut next = self.clone();
        let outcome = edit(&mut next.graph)?;
        next.make_room_since(self).map_err(|ids| AcyclicError::cycle(&next.graph, ids))?;
        *self = next;
        Ok(outcome)
    }
}

/// # Editing into a new version
///
/// Each is that of the graph beneath, and new edges are also refused if they would close a cycle.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
#[expect(private_bounds, reason = "it holds for the graph by id and by key")]
impl<G: Edit<Kind: Kind<Direction = Directed>>> Acyclic<G> {
    /// The graph with one more node, last in the order.
    pub fn with_node(&self, node: G::Id, label: G::NodeLabel) -> Result<Self, GraphError<G::Id>> {
        try_edited(self, |next| next.add(node, label))
    }

    /// The graph with one more edge.
    pub fn with_edge<Q>(
        &self,
        from: Q,
        to: Q,
        label: G::EdgeLabel,
    ) -> Result<Self, AcyclicError<G::Id>>
    where
        G::Names: Require<Q>,
        G::Kind: Admits<G::EdgeLabel>,
    {
        try_edited(self, |next| next.insert_edge(from, to, label))
    }

    /// The graph with all these nodes and edges.
    pub fn with_all(
        &self,
        nodes: impl IntoIterator<Item = (G::Id, G::NodeLabel)>,
        edges: impl IntoIterator<Item = impl Into<Edge<G::EdgeLabel, G::Id>>>,
    ) -> Result<Self, AcyclicError<G::Id>>
    where
        G::Kind: Admits<G::EdgeLabel>,
    {
        let mut next = self.clone();
        nodes.into_iter().try_for_each(|(id, label)| next.add(id, label).map(drop))?;
        let node = |id| next.names().node(&id).ok_or(GraphError::MissingNode(id));
        let by_id = |Edge { from, to, label }| Ok((node(from)?, node(to)?, label));
        let edges: Vec<_> =
            edges.into_iter().map(Into::into).map(by_id).collect::<Result<_, GraphError<_>>>()?;
        let pairs = Vec::from_iter(edges.iter().map(|edge| (edge.0, edge.1)));
        let Self { mut graph, order } = next;
        graph.graph_mut().insert_all([], edges).map_err(|it| graph.names().known_error(it))?;
        let order = order.extended(graph.graph(), [], pairs);
        Ok(Self { order: order.map_err(|ids| AcyclicError::cycle(&graph, ids))?, graph })
    }

    /// The graph with another label on a node.
    pub fn with_label<Q>(&self, node: Q, label: G::NodeLabel) -> Result<Self, GraphError<G::Id>>
    where
        G::Names: Require<Q>,
    {
        let (mut next, node) = (self.clone(), self.names().require(node)?);
        let missing = || GraphError::MissingNode(self.names().known_id(node));
        next.graph_mut().relabel(node, label).map(|_| next).ok_or_else(missing)
    }

    /// [`replace_edge_label`](Self::replace_edge_label) in a new version.
    pub fn with_edge_label<Q>(
        &self,
        from: Q,
        to: Q,
        nth: usize,
        label: G::EdgeLabel,
    ) -> Result<Self, GraphError<G::Id>>
    where
        G::Names: Require<Q>,
        G::Kind: Admits<G::EdgeLabel>,
    {
        try_edited(self, |next| next.replace_edge_label(from, to, nth, label))
    }

    /// The graph without a node and its edges.
    #[must_use]
    pub fn without_node<Q>(&self, node: Q) -> Self
    where
        G::Names: Lookup<Q>,
    {
        self.without_all([node], [])
    }

    /// The graph without the oldest edge from `from` to `to` that has this label.
    #[must_use]
    pub fn without_edge<Q>(&self, from: Q, to: Q, label: &G::EdgeLabel) -> Self
    where
        G::Names: Lookup<Q>,
        G::EdgeLabel: PartialEq,
    {
        edited(self, |next| next.remove_edge(from, to, label))
    }

    /// The graph without any edge from `from` to `to`.
    #[must_use]
    pub fn without_edges<Q>(&self, from: Q, to: Q) -> Self
    where
        G::Names: Lookup<Q>,
    {
        self.without_all([], [(from, to)])
    }

    /// The graph without these nodes, and without any edge between these pairs.
    #[must_use]
    pub fn without_all<Q>(
        &self,
        nodes: impl IntoIterator<Item = Q>,
        pairs: impl IntoIterator<Item = (Q, Q)>,
    ) -> Self
    where
        G::Names: Lookup<Q>,
    {
        let mut next = self.clone();
        nodes.into_iter().for_each(|node| drop(next.remove_node(node)));
        pairs.into_iter().for_each(|(from, to)| _ = next.remove_edges(from, to));
        next
    }
}

/// # Adding nodes by id
///
/// A new node is last in the order.
impl<N: Clone, E: Clone, K: Kind<Direction = Directed>> Acyclic<GenericGraph<N, E, K>> {
    /// As [`GenericGraph::add_node`].
    pub fn add_node(&mut self, label: N) -> Node {
        let node = self.graph.add_node(label);
        self.order.put_last(node);
        node
    }

    /// As [`GenericGraph::insert_node`].
    #[expect(clippy::missing_errors_doc, reason = "they are those of the namesake")]
    pub fn insert_node(&mut self, node: Node, label: N) -> Result<(), GraphError> {
        self.add(node, label).map(drop)
    }
}

/// # Adding and renaming nodes by key
///
/// A new node is last in the order.
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind<Direction = Directed>>
    Acyclic<KeyedGraph<Key, N, E, K>>
{
    /// As [`KeyedGraph::insert_node`].
    pub fn insert_node(&mut self, key: Key, label: N) -> Result<Node, GraphError<Key>> {
        self.add(key, label)
    }

    /// As [`KeyedGraph::ensure_node`].
    pub fn ensure_node(&mut self, key: Key, label: impl FnOnce() -> N) -> Node {
        let node = self.graph.ensure_node(key, label);
        self.order.ensure(node);
        node
    }

    /// As [`KeyedGraph::rename`].
    pub fn rename<Q>(&mut self, old: Q, new: Key) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        self.graph.rename(old, new)
    }
}
