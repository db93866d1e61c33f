//! A view whose node ids are petgraph's own.

use petgraph::Direction;
use petgraph::graph::NodeIndex;
use petgraph::visit::{self, IntoEdgeReferences, IntoEdgesDirected, IntoNeighborsDirected};

use super::PetgraphDirection;
use super::indexed::Indexed;
use super::visit::{Boxed, EdgeRef};
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// A graph whose `NodeId` is a `NodeIndex`, from 0 in the order of our ids. It is for the two
/// algorithms of petgraph that take a node's id for its index: `greedy_feedback_arc_set`, and
/// `tred::dag_to_toposorted_adjacency_list`, with the `toposort` that it needs.
///
/// ```
/// use inductive_graph::interop::petgraph::Renumbered;
/// use inductive_graph::prelude::*;
///
/// let view = Renumbered::new(&graph! { 10 --> 20, 20 --> 20 });
/// let order = petgraph::algo::kosaraju_scc(&view).concat();
/// assert_eq!(view.node(order[0]), Some(20));
/// // An edge derefs to ours, with our ids.
/// assert!(petgraph::algo::greedy_feedback_arc_set(&view).map(|edge| edge.ends()).eq([(20, 20)]));
/// ```
#[derive(Debug)]
pub struct Renumbered<N, E, K: Kind>(Indexed<N, E, K>);

impl<N, E, K: Kind> Renumbered<N, E, K> {
    /// Numbers the nodes, in O(n). It copies the ids and nothing else.
    #[must_use]
    pub fn new(graph: &GenericGraph<N, E, K>) -> Self {
        Self(Indexed::new(graph))
    }

    /// Our id for an index.
    #[must_use]
    pub fn node(&self, index: NodeIndex) -> Option<Node> {
        self.0.node_at(index.index())
    }

    /// The index of one of our nodes.
    #[must_use]
    pub fn index(&self, node: Node) -> Option<NodeIndex> {
        self.0.graph.contains_node(node).then(|| self.known_index(node))
    }

    fn known_index(&self, node: Node) -> NodeIndex {
        NodeIndex::new(self.0.to_index(node))
    }

    fn renumbered<'g>(
        &'g self,
        edges: impl Iterator<Item = EdgeRef<'g, E>> + 'g,
    ) -> Boxed<'g, EdgeRef<'g, E, NodeIndex>> {
        Box::new(edges.map(|edge| edge.with_ends(|node| self.known_index(node))))
    }
}

impl<N, E, K: Kind> visit::GraphBase for Renumbered<N, E, K> {
    type NodeId = NodeIndex;
    type EdgeId = (Node, Node, usize);
}

impl<N, E, K: Kind> visit::Data for Renumbered<N, E, K> {
    type NodeWeight = N;
    type EdgeWeight = E;
}

impl<N, E, K: Kind<Direction: PetgraphDirection>> visit::GraphProp for Renumbered<N, E, K> {
    type EdgeType = <K::Direction as PetgraphDirection>::EdgeType;
}

impl<N, E, K: Kind> visit::NodeCount for Renumbered<N, E, K> {
    fn node_count(&self) -> usize {
        self.0.graph.node_count()
    }
}

impl<N, E, K: Kind> visit::NodeIndexable for Renumbered<N, E, K> {
    fn node_bound(&self) -> usize {
        self.0.graph.node_count()
    }
    fn to_index(&self, node: NodeIndex) -> usize {
        node.index()
    }
    fn from_index(&self, index: usize) -> NodeIndex {
        NodeIndex::new(index)
    }
}

impl<N, E, K: Kind> visit::NodeCompactIndexable for Renumbered<N, E, K> {}

impl<N, E, K: Kind> visit::Visitable for Renumbered<N, E, K> {
    type Map = std::collections::HashSet<NodeIndex>;
    fn visit_map(&self) -> Self::Map {
        Self::Map::new()
    }
    fn reset_map(&self, map: &mut Self::Map) {
        map.clear();
    }
}

impl<'g, N, E, K: Kind> visit::IntoNodeIdentifiers for &'g Renumbered<N, E, K> {
    type NodeIdentifiers = Boxed<'g, NodeIndex>;
    fn node_identifiers(self) -> Self::NodeIdentifiers {
        Box::new((0..self.0.graph.node_count()).map(NodeIndex::new))
    }
}

impl<'g, N, E, K: Kind> visit::IntoNeighbors for &'g Renumbered<N, E, K> {
    type Neighbors = Boxed<'g, NodeIndex>;
    fn neighbors(self, index: NodeIndex) -> Self::Neighbors {
        self.neighbors_directed(index, Direction::Outgoing)
    }
}

impl<'g, N, E, K: Kind> IntoNeighborsDirected for &'g Renumbered<N, E, K> {
    type NeighborsDirected = Boxed<'g, NodeIndex>;
    fn neighbors_directed(self, index: NodeIndex, way: Direction) -> Self::NeighborsDirected {
        let neighbors = self.node(index).map(|node| self.0.neighbors_directed(node, way));
        Box::new(neighbors.into_iter().flatten().map(|node| self.known_index(node)))
    }
}

impl<'g, N, E, K: Kind> IntoEdgeReferences for &'g Renumbered<N, E, K> {
    type EdgeRef = EdgeRef<'g, E, NodeIndex>;
    type EdgeReferences = Boxed<'g, Self::EdgeRef>;
    fn edge_references(self) -> Self::EdgeReferences {
        self.renumbered(self.0.edge_references())
    }
}

impl<'g, N, E, K: Kind> visit::IntoEdges for &'g Renumbered<N, E, K> {
    type Edges = Boxed<'g, Self::EdgeRef>;
    fn edges(self, index: NodeIndex) -> Self::Edges {
        self.edges_directed(index, Direction::Outgoing)
    }
}

impl<'g, N, E, K: Kind> IntoEdgesDirected for &'g Renumbered<N, E, K> {
    type EdgesDirected = Boxed<'g, Self::EdgeRef>;
    fn edges_directed(self, index: NodeIndex, way: Direction) -> Self::EdgesDirected {
        let edges = self.node(index).map(|node| self.0.edges_directed(node, way));
        self.renumbered(edges.into_iter().flatten())
    }
}
