//! An acyclic graph whose nodes go by id.

use super::order::Order;
use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind};
use crate::{GenericGraph, GraphError, Node};

impl<N, E, K: Kind<Direction = Directed>> Default for Acyclic<GenericGraph<N, E, K>> {
    fn default() -> Self {
        Self { graph: GenericGraph::new(), order: Order::default() }
    }
}

impl<N, E, K: Kind<Direction = Directed>> TryFrom<GenericGraph<N, E, K>>
    for Acyclic<GenericGraph<N, E, K>>
{
    type Error = AcyclicError;

    fn try_from(graph: GenericGraph<N, E, K>) -> Result<Self, AcyclicError> {
        Ok(Self { order: Order::of(&graph).map_err(AcyclicError::Cycle)?, graph })
    }
}

/// # The order, by id
impl<N, E, K: Kind> Acyclic<GenericGraph<N, E, K>> {
    /// The nodes, each before its successors.
    #[must_use]
    pub fn topological_order(&self) -> Vec<Node> {
        self.order.nodes()
    }

    /// Whether both nodes are present, and `a` comes before `b` in the order.
    #[must_use]
    pub fn precedes(&self, a: Node, b: Node) -> bool {
        self.order.precedes(a, b)
    }

    /// The nodes of a path with the fewest edges, if there is one. It is the cycle that an edge back
    /// from `to` to `from` would close.
    #[doc(alias = "is_valid_edge")]
    #[must_use]
    pub fn path(&self, from: Node, to: Node) -> Option<Vec<Node>> {
        self.order.path(&self.graph, from, to)
    }
}

/// # Edits by id
///
/// Each is that of [`GenericGraph`], and a new edge is also refused if it would close a cycle.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<N: Clone, E: Clone, K: Admits<E>> Acyclic<GenericGraph<N, E, K>> {
    /// Adds a node under a fresh id, last in the order.
    pub fn add_node(&mut self, label: N) -> Node {
        let node = self.graph.add_node(label);
        self.order.put_last(node);
        node
    }

    /// Adds a node under the id `node`, last in the order.
    pub fn insert_node(&mut self, node: Node, label: N) -> Result<(), GraphError> {
        self.graph.insert_node(node, label).map(|()| self.order.put_last(node))
    }

    /// Adds an edge, after any parallel ones.
    #[doc(alias = "try_add_edge")]
    pub fn insert_edge(&mut self, from: Node, to: Node, label: E) -> Result<(), AcyclicError> {
        self.order.make_room(&self.graph, from, to).map_err(AcyclicError::Cycle)?;
        Ok(self.graph.insert_edge(from, to, label)?)
    }

    /// The label of `node`, to change.
    pub fn label_mut(&mut self, node: Node) -> Option<&mut N> {
        self.graph.label_mut(node)
    }

    /// Gives a new label to the `nth` edge from `from` to `to`, and returns the old one.
    pub fn replace_edge_label(
        &mut self,
        from: Node,
        to: Node,
        nth: usize,
        label: E,
    ) -> Result<E, GraphError> {
        self.graph.replace_edge_label(from, to, nth, label)
    }

    /// Removes a node and its edges, and returns its label.
    pub fn remove_node(&mut self, node: Node) -> Option<N> {
        self.order.remove(node);
        self.graph.remove_node(node)
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    pub fn remove_edge(&mut self, from: Node, to: Node, label: &E) -> Option<E>
    where
        E: PartialEq,
    {
        self.graph.remove_edge(from, to, label)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    pub fn remove_edges(&mut self, from: Node, to: Node) -> usize {
        self.graph.remove_edges(from, to)
    }
}
