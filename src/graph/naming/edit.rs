//! The few edits from which those of an acyclic graph, a patch and a merge are made.

use std::any::Any;

use super::as_graph::{AsGraph, ById, Known, Naming};
use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph, GraphError, KeyLabels, Keys, Node};

/// A graph that is owned. This is private, since `graph_mut` could break its names or its order.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph that can be edited",
    note = "that is an owned graph by id or by key, or an `Acyclic` one, with labels that are `Clone`"
)]
pub(crate) trait Edit:
    AsGraph<NodeLabel: Clone, EdgeLabel: Clone> + Clone + Default
{
    /// As a constant, this keeps the code for keys out of programs that have none.
    const HAS_KEYS: bool;

    fn keys(&self) -> Option<&Keys<Self::Id>>;

    #[cfg(feature = "serde")]
    fn key_graph(&self) -> Option<&crate::Graph<Self::Id, ()>> {
        self.keys().map(|keys| &keys.labels)
    }

    fn node_of(&self, id: &Self::Id) -> Option<Node> {
        self.names().node(id).filter(|&node| self.graph().contains_node(node))
    }

    fn id_of(&self, node: Node) -> Option<Self::Id> {
        self.graph().contains_node(node).then(|| self.names().known_id(node))
    }

    /// For edits that keep the nodes, and add an edge only where `make_room` has allowed it.
    fn graph_mut(&mut self) -> &mut ById<Self>;

    fn add(&mut self, id: Self::Id, label: Self::NodeLabel) -> Result<Node, GraphError<Self::Id>>;

    fn remove(&mut self, node: Node) -> Option<Self::NodeLabel>;

    /// Adds the nodes, and gives the edges by id.
    fn add_nodes_for(
        &mut self,
        nodes: impl IntoIterator<Item = (Self::Id, Self::NodeLabel)>,
        edges: impl Iterator<Item = Edge<Self::EdgeLabel, Self::Id>>,
    ) -> Result<Vec<Edge<Self::EdgeLabel>>, GraphError<Self::Id>> {
        nodes.into_iter().try_for_each(|(id, label)| self.add(id, label).map(drop))?;
        let node = |id| self.names().node(&id).ok_or(GraphError::MissingNode(id));
        edges.map(|edge| Ok((node(edge.from)?, node(edge.to)?, edge.label).into())).collect()
    }

    /// The topological order that the graph keeps, if any. Its type belongs to `acyclic`.
    fn kept_order(&self) -> Option<&dyn Any> {
        None
    }

    /// Prepares for an edge, unless it would close this cycle and the graph refuses that.
    fn make_room(&mut self, _from: Node, _to: Node) -> Result<(), Vec<Node>> {
        Ok(())
    }

    /// Another version, at the cost of what differs. `make_room_since` must follow.
    fn with_parts(&self, graph: ById<Self>, keys: KeyLabels<Self::Id>) -> Result<Self, GraphError>;

    /// As `make_room`, for all that has changed since `old`.
    fn make_room_since(&mut self, _old: &Self) -> Result<(), Vec<Node>>
    where
        Self: AsGraph<NodeLabel: PartialEq, EdgeLabel: PartialEq>,
    {
        Ok(())
    }
}

impl<Id> KeyLabels<Id> {
    /// Both are empty for a graph without keys.
    pub(crate) fn of<G: Edit<Id = Id>>(graph: &G) -> Self {
        let parts = graph.keys().map(|keys| (keys.labels.clone(), keys.origins.of_node.clone()));
        let (current, origins) = parts.unwrap_or_default();
        Self { current, origins }
    }
}

impl<N: Clone, E: Clone, K: Kind> Edit for GenericGraph<N, E, K> {
    const HAS_KEYS: bool = false;

    fn keys(&self) -> Option<&Keys<Node>> {
        None
    }

    fn graph_mut(&mut self) -> &mut Self {
        self
    }

    fn add(&mut self, node: Node, label: N) -> Result<Node, GraphError> {
        self.insert_node(node, label).map(|()| node)
    }

    fn remove(&mut self, node: Node) -> Option<N> {
        self.remove_node(node)
    }

    fn with_parts(&self, graph: Self, keys: KeyLabels<Node>) -> Result<Self, GraphError> {
        keys.current.nodes().next().map_or(Ok(graph), |node| Err(GraphError::MissingNode(node)))
    }
}
