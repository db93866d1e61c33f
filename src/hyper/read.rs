//! Vertices, edges, incidence and adjacency.

use super::terminal::is_loop_at;
use super::{Hyperedge, Hypergraph, Link, Part, Terminal};
use crate::common::sorted_set::sorted_set;
use crate::{Edge, Node};

fn terminal(link: Edge<&Link>) -> Terminal {
    Terminal {
        edge: link.from,
        position: link.label.position,
        role: link.label.role,
        vertex: link.to,
    }
}

fn distinct(nodes: impl Iterator<Item = Node> + Clone) -> impl Iterator<Item = Node> + Clone {
    let mut previous = None;
    nodes.filter(move |&node| previous.replace(node) != Some(node))
}

/// # Reading
///
/// Lists of vertices and of edges are ascending and have no repeats. An id that is absent, or names
/// the other sort of thing, has no terminals.
impl<V, E, K> Hypergraph<V, E, K> {
    /// The number of vertices.
    #[doc(alias = "order")]
    #[must_use]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of edges.
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.graph.node_count() - self.vertex_count
    }

    /// The number of terminals, which is the sum of the degrees.
    #[must_use]
    pub fn terminal_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// Whether there is neither vertex nor edge.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.graph.is_empty()
    }

    /// Whether a vertex has this id.
    #[must_use]
    pub fn contains_vertex(&self, vertex: Node) -> bool {
        self.vertex_label(vertex).is_some()
    }

    /// Whether an edge has this id.
    #[must_use]
    pub fn contains_edge(&self, edge: Node) -> bool {
        self.edge_label(edge).is_some()
    }

    /// The label of a vertex.
    #[must_use]
    pub fn vertex_label(&self, vertex: Node) -> Option<&V> {
        if let Part::Vertex(label) = self.graph.label(vertex)? { Some(label) } else { None }
    }

    /// The label of an edge.
    #[must_use]
    pub fn edge_label(&self, edge: Node) -> Option<&E> {
        if let Part::Edge(label) = self.graph.label(edge)? { Some(label) } else { None }
    }

    /// The vertices with their labels.
    pub fn labeled_vertices(&self) -> impl Iterator<Item = (Node, &V)> + Clone {
        self.graph.nodes().filter_map(|id| Some((id, self.vertex_label(id)?)))
    }

    /// The edges with their labels.
    pub fn labeled_edges(&self) -> impl Iterator<Item = (Node, &E)> + Clone {
        self.graph.nodes().filter_map(|id| Some((id, self.edge_label(id)?)))
    }

    /// An edge with its terminals.
    #[must_use]
    pub fn edge(&self, id: Node) -> Option<Hyperedge<&E>> {
        let terminals =
            self.edge_terminals(id).map(|terminal| (terminal.role, terminal.vertex)).collect();
        Some(Hyperedge { id, label: self.edge_label(id)?, terminals })
    }

    /// The terminals of an edge, in their order.
    pub fn edge_terminals(
        &self,
        edge: Node,
    ) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<V, E, K> {
        let mut terminals: Vec<_> = self.graph.out_edges(edge).map(terminal).collect();
        terminals.sort_unstable();
        terminals.into_iter()
    }

    /// The terminals at a vertex, by edge and then position.
    pub fn vertex_terminals(&self, vertex: Node) -> impl Iterator<Item = Terminal> + Clone {
        self.graph.in_edges(vertex).map(terminal)
    }

    /// The number of terminals at a vertex.
    #[must_use]
    pub fn degree(&self, vertex: Node) -> usize {
        self.graph.in_degree(vertex)
    }

    /// Whether a terminal joins `vertex` and `edge`.
    #[must_use]
    pub fn is_incident(&self, vertex: Node, edge: Node) -> bool {
        self.graph.contains_edge(edge, vertex)
    }

    /// The vertices of an edge.
    pub fn incident_vertices(&self, edge: Node) -> impl Iterator<Item = Node> + Clone {
        distinct(self.graph.successors(edge))
    }

    /// The edges at a vertex.
    pub fn incident_edges(&self, vertex: Node) -> impl Iterator<Item = Node> + Clone {
        distinct(self.graph.predecessors(vertex))
    }

    /// The vertices that share an edge with `vertex`, whatever its direction. That is `vertex` itself
    /// only through a loop at it.
    #[must_use]
    pub fn adjacent_vertices(&self, vertex: Node) -> Vec<Node> {
        let others = |edge| {
            self.incident_vertices(edge)
                .filter(move |&other| other != vertex || self.loops_at(edge, vertex))
        };
        sorted_set(self.incident_edges(vertex).flat_map(others))
    }

    /// The other edges that share a vertex with `edge`.
    #[must_use]
    pub fn adjacent_edges(&self, edge: Node) -> Vec<Node> {
        sorted_set(
            self.incident_vertices(edge)
                .flat_map(|vertex| self.incident_edges(vertex))
                .filter(|&other| other != edge),
        )
    }

    /// Whether `other` has each of these vertices and edges, with the same label and terminals.
    #[must_use]
    pub fn is_subgraph_of<L>(&self, other: &Hypergraph<V, E, L>) -> bool
    where
        V: PartialEq,
        E: PartialEq,
    {
        self.labeled_vertices().all(|(id, label)| other.vertex_label(id) == Some(label))
            && self.labeled_edges().all(|(id, _)| self.edge(id) == other.edge(id))
    }

    pub(super) fn loops_at(&self, edge: Node, vertex: Node) -> bool {
        let roles = self.graph.edges_between(edge, vertex).map(|link| link.label.role);
        is_loop_at(roles, self.graph.successors(edge).take(2).count())
    }

    pub(super) fn whole_edges(&self) -> impl Iterator<Item = Hyperedge<&E>> {
        self.labeled_edges().filter_map(|(id, _)| self.edge(id))
    }
}
