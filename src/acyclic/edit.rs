//! Edits of an acyclic graph, by id or by key.

use super::{Acyclic, AcyclicError};
use crate::common::new_version::{edited, try_edited};
use crate::kind::{Admits, Directed, Kind};
use crate::naming::{AsGraph, Edit, Ids, Keys, Known, Lookup, Require};
use crate::{Edge, GenericGraph, GraphError, KeyedGraph, Node, mirror_edits};

/// # Editing by id
///
/// Each is that of the graph beneath, and new edges are also refused if they would close a cycle. A new
/// node is last in the order.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<N: Clone, E: Clone, K: Kind<Direction = Directed>> Acyclic<GenericGraph<N, E, K>> {
    /// As [`GenericGraph::add_node`].
    pub fn add_node(&mut self, label: N) -> Node {
        let node = self.graph.add_node(label);
        self.order.put_last(node);
        node
    }

    /// As [`GenericGraph::insert_node`].
    pub fn insert_node(&mut self, node: Node, label: N) -> Result<(), GraphError> {
        self.add(node, label).map(drop)
    }

    mirror_edits!(Ids, Node, impl Into<Edge<E>>, AcyclicError);
}

/// # Editing by key
///
/// These are as those [by id](#editing-by-id).
#[expect(clippy::missing_errors_doc, reason = "that section says it for all")]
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

    mirror_edits!(Keys<Key>, Key, (Key, Key, E), AcyclicError<Key>);
}

/// # Any other edit
#[expect(private_bounds, reason = "it holds for the graph by id and by key")]
impl<G: Edit<Kind: Kind<Direction = Directed>>> Acyclic<G> {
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
    ///
    /// # Errors
    ///
    /// That of `edit`, or a cycle of its result.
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

    fn link(&mut self, from: Node, to: Node, label: G::EdgeLabel) -> Result<(), AcyclicError<G::Id>>
    where
        G::Kind: Admits<G::EdgeLabel>,
    {
        self.make_room(from, to).map_err(|ids| AcyclicError::cycle(&self.graph, ids))?;
        let outcome = self.graph_mut().insert_edge(from, to, label);
        Ok(outcome.map_err(|error| self.names().known_error(error))?)
    }

    fn link_all(self, edges: Vec<Edge<G::EdgeLabel>>) -> Result<Self, AcyclicError<G::Id>>
    where
        G::Kind: Admits<G::EdgeLabel>,
    {
        let (Self { mut graph, order }, pairs) =
            (self, Vec::from_iter(edges.iter().map(Edge::ends)));
        graph.graph_mut().insert_all([], edges).map_err(|it| graph.names().known_error(it))?;
        let order = order.into_inner().extended(graph.graph(), [], pairs);
        Ok(Self { order: order.map_err(|ids| AcyclicError::cycle(&graph, ids))?.into(), graph })
    }
}
