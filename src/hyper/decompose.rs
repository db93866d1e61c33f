//! Matching a vertex or an edge, and `&`.

use std::ops::BitAnd;

use super::{HyperError, HyperKind, Hyperedge, Hypergraph, Part};
use crate::Node;

/// A vertex with all the edges at it: what [`match_vertex`](Hypergraph::match_vertex) takes out and
/// `&` puts in.
///
/// ```
/// use inductive_graph::hyper::Hypergraph;
///
/// let h = Hypergraph::from_graph(&inductive_graph::graph! { 1 --> 2, 2 --> 3 });
/// let (context, rest) = h.clone().match_vertex(1);
/// assert_eq!((rest.vertex_count(), rest.edge_count()), (2, 1));
/// assert_eq!(context.unwrap() & rest, h);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VertexContext<V, E> {
    /// The vertex's id.
    pub id: Node,
    /// The vertex's label.
    pub label: V,
    /// The edges at it, whole.
    pub edges: Vec<Hyperedge<E>>,
}

/// # Decomposing
impl<V: Clone, E: Clone, K> Hypergraph<V, E, K> {
    /// Splits off an edge. Its vertices stay. If it is absent, the rest is the whole.
    #[must_use]
    pub fn match_edge(mut self, edge: Node) -> (Option<Hyperedge<E>>, Self) {
        (self.take_edge(edge), self)
    }

    /// Splits off a vertex with every edge at it, so that the rest keeps its kind. If it is absent,
    /// the rest is the whole.
    #[must_use]
    pub fn match_vertex(mut self, vertex: Node) -> (Option<VertexContext<V, E>>, Self) {
        (self.take_vertex(vertex), self)
    }

    /// [`match_edge`](Self::match_edge) in place.
    pub fn take_edge(&mut self, edge: Node) -> Option<Hyperedge<E>> {
        let terminals = self.edge(edge)?.terminals;
        let Part::Edge(label) = self.graph.take(edge)?.label else { return None };
        Some(Hyperedge { id: edge, label, terminals })
    }

    /// [`match_vertex`](Self::match_vertex) in place.
    pub fn take_vertex(&mut self, vertex: Node) -> Option<VertexContext<V, E>> {
        let label = self.vertex_label(vertex)?.clone();
        let incident: Vec<_> = self.incident_edges(vertex).collect();
        let edges = incident.into_iter().filter_map(|edge| self.take_edge(edge)).collect();
        self.graph.take(vertex);
        self.vertex_count -= 1;
        Some(VertexContext { id: vertex, label, edges })
    }

    /// `context & self`, without the panic.
    ///
    /// # Errors
    ///
    /// An id is in use, another vertex is absent, or an edge breaks the kind.
    pub fn with_context(&self, context: VertexContext<V, E>) -> Result<Self, HyperError>
    where
        K: HyperKind<E>,
    {
        let mut next = self.clone();
        next.insert_vertex(context.id, context.label)?;
        context.edges.into_iter().try_for_each(|edge| next.insert_edge(edge)).map(|()| next)
    }
}

/// Joins the edge to the hypergraph.
///
/// # Panics
///
/// Where [`Hypergraph::insert_edge`] gives an error, with that error's message.
impl<V: Clone, E: Clone, K: HyperKind<E>> BitAnd<Hypergraph<V, E, K>> for Hyperedge<E> {
    type Output = Hypergraph<V, E, K>;

    #[track_caller]
    fn bitand(self, mut rest: Self::Output) -> Self::Output {
        match rest.insert_edge(self) {
            Ok(()) => rest,
            Err(error) => panic!("{error}"),
        }
    }
}

/// Joins the vertex and its edges to the hypergraph.
///
/// # Panics
///
/// Where [`Hypergraph::with_context`] gives an error, with that error's message.
impl<V: Clone, E: Clone, K: HyperKind<E>> BitAnd<Hypergraph<V, E, K>> for VertexContext<V, E> {
    type Output = Hypergraph<V, E, K>;

    #[track_caller]
    fn bitand(self, rest: Self::Output) -> Self::Output {
        match rest.with_context(self) {
            Ok(whole) => whole,
            Err(error) => panic!("{error}"),
        }
    }
}
