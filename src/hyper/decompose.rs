//! Matching a vertex or an edge.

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

/// What [`match_any`](Hypergraph::match_any) takes out and `&` puts in.
///
/// ```
/// use inductive_graph::hyper::Hypergraph;
///
/// let h = Hypergraph::from_graph(&inductive_graph::graph! { 1 --> 2, 2 --> 3 });
/// assert_eq!(h.fold(Hypergraph::new(), |context, rest| context & rest), h);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum HyperContext<V, E> {
    /// A vertex with all the edges at it.
    Vertex(VertexContext<V, E>),
    /// An edge alone.
    Edge(Hyperedge<E>),
}

impl<V, E> From<VertexContext<V, E>> for HyperContext<V, E> {
    fn from(vertex: VertexContext<V, E>) -> Self {
        Self::Vertex(vertex)
    }
}

impl<V, E> From<Hyperedge<E>> for HyperContext<V, E> {
    fn from(edge: Hyperedge<E>) -> Self {
        Self::Edge(edge)
    }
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

    /// Splits off whatever has the lowest id, unless the hypergraph is empty. That may be an edge,
    /// as an edge need have no vertex.
    #[must_use]
    pub fn match_any(mut self) -> Option<(HyperContext<V, E>, Self)> {
        Some((self.take_any()?, self))
    }

    /// [`match_any`](Self::match_any) in place.
    pub fn take_any(&mut self) -> Option<HyperContext<V, E>> {
        let id = self.graph.nodes().next()?;
        self.take_vertex(id).map(Into::into).or_else(|| self.take_edge(id).map(Into::into))
    }

    /// Replaces each `&` of the decomposition by `join`, and the empty hypergraph by `empty`. It
    /// needs no call stack.
    pub fn fold<T>(&self, empty: T, mut join: impl FnMut(HyperContext<V, E>, T) -> T) -> T {
        let mut rest = self.clone();
        let contexts: Vec<_> = std::iter::from_fn(|| rest.take_any()).collect();
        contexts.into_iter().rfold(empty, |rest, context| join(context, rest))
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
        next.join(context.into()).map(|()| next)
    }

    /// After an error, part of the context may have been joined.
    pub(super) fn join(&mut self, context: HyperContext<V, E>) -> Result<(), HyperError>
    where
        K: HyperKind<E>,
    {
        match context {
            HyperContext::Edge(edge) => self.insert_edge(edge),
            HyperContext::Vertex(VertexContext { id, label, edges }) => {
                self.insert_vertex(id, label)?;
                edges.into_iter().try_for_each(|edge| self.insert_edge(edge))
            }
        }
    }
}

/// # Removing
///
/// Unlike a match, these free their memory at once.
impl<V: Clone, E: Clone, K> Hypergraph<V, E, K> {
    /// Removes an edge, and returns its label. Its vertices stay.
    pub fn remove_edge(&mut self, edge: Node) -> Option<E> {
        self.edge_label(edge)?;
        if let Part::Edge(label) = self.graph.remove_node(edge)? { Some(label) } else { None }
    }

    /// Removes a vertex and every edge at it, and returns its label.
    pub fn remove_vertex(&mut self, vertex: Node) -> Option<V> {
        self.vertex_label(vertex)?;
        for edge in Vec::from_iter(self.incident_edges(vertex)) {
            self.graph.remove_node(edge);
        }
        self.vertex_count -= 1;
        if let Part::Vertex(label) = self.graph.remove_node(vertex)? { Some(label) } else { None }
    }

    /// The hypergraph without an edge.
    #[must_use]
    pub fn without_edge(&self, edge: Node) -> Self {
        let mut next = self.clone();
        next.remove_edge(edge);
        next
    }

    /// The hypergraph without a vertex and the edges at it.
    #[must_use]
    pub fn without_vertex(&self, vertex: Node) -> Self {
        let mut next = self.clone();
        next.remove_vertex(vertex);
        next
    }

    /// Frees what matches have left in storage; see [`compact`](crate::GenericGraph::compact).
    pub fn compact(&mut self) {
        self.graph.compact();
    }
}
