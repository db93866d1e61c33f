//! Hypergraphs made from hypergraphs.

use std::marker::PhantomData;

use foldhash::HashSet;

use super::{CHECKED, HyperError, HyperKind, Hyperedge, Hypergraph, Link, Mixed, Part, Role};
use crate::Node;

/// # Transforming
///
/// ```
/// use inductive_graph::hyper::Hypergraph;
///
/// let h = Hypergraph::from_graph(&inductive_graph::graph! { 1 -- 2, 2 -- 3 });
/// assert_eq!(h.subgraph([1, 2]).edge_count(), 1);
/// assert_eq!(h.contract_edge(4)?.adjacent_vertices(1), [3]);
/// assert_eq!(h.dual().adjacent_vertices(4), [4, 5]);
/// # Ok::<(), inductive_graph::hyper::HyperError>(())
/// ```
#[expect(clippy::missing_panics_doc, reason = "the results are made of parts that fit")]
impl<V: Clone, E: Clone, K> Hypergraph<V, E, K> {
    /// These vertices, and the edges that have no other vertex. Linear in the hypergraph.
    #[doc(alias("project", "projectG"))]
    #[must_use]
    pub fn subgraph(&self, vertices: impl IntoIterator<Item = Node>) -> Self {
        let kept: HashSet<_> =
            vertices.into_iter().filter(|&vertex| self.vertex_label(vertex).is_some()).collect();
        let graph = self.graph.filter_nodes(|id, part| match part {
            Part::Vertex(_) => kept.contains(&id),
            Part::Edge(_) => self.graph.successors(id).all(|vertex| kept.contains(&vertex)),
        });
        Self { graph, vertex_count: kept.len(), kind: PhantomData }
    }

    /// Removes an edge and merges its vertices into its first, which keeps its label. Other edges
    /// keep all their terminals. Costs the edges at the merged vertices.
    ///
    /// # Errors
    ///
    /// There is no such edge.
    pub fn contract_edge(&self, edge: Node) -> Result<Hypergraph<V, E, K::Relaxed>, HyperError>
    where
        K: HyperKind<E>,
    {
        let mut next = self.with_kind_unchecked::<K::Relaxed>();
        let terminals = next.take_edge(edge).ok_or(HyperError::MissingEdge(edge))?.terminals;
        let Some(&(_, survivor)) = terminals.first() else { return Ok(next) };
        let merged = self.incident_vertices(edge).filter(|&vertex| vertex != survivor);
        let moved: Vec<Hyperedge<E>> = merged
            .filter_map(|vertex| next.take_vertex(vertex))
            .flat_map(|context| context.edges)
            .collect();
        for mut other in moved {
            other
                .terminals
                .iter_mut()
                .filter(|terminal| self.is_incident(terminal.1, edge))
                .for_each(|terminal| terminal.1 = survivor);
            next.insert_edge(other).expect(CHECKED);
        }
        Ok(next)
    }

    /// The hypergraph whose vertices are these edges and whose edges are these vertices, under the
    /// same ids. Each terminal keeps its arrow, so `From` and `To` change places. Linear.
    ///
    /// The dual of the dual is the original, up to the order of each edge's terminals.
    #[must_use]
    pub fn dual(&self) -> Hypergraph<E, V, Mixed> {
        let parts = self.graph.map_nodes(|_, part| match part.clone() {
            Part::Vertex(label) => Part::Edge(label),
            Part::Edge(label) => Part::Vertex(label),
        });
        let terminals = self
            .labeled_vertices()
            .flat_map(|(vertex, _)| (0..).zip(self.vertex_terminals(vertex)));
        let links = terminals.map(|(position, terminal)| {
            let role = match terminal.role {
                Role::From => Role::To,
                Role::To => Role::From,
                Role::Undirected => Role::Undirected,
            };
            (terminal.vertex, terminal.edge, Link { position, role })
        });
        Hypergraph {
            graph: parts.rewired(links).expect(CHECKED),
            vertex_count: self.edge_count(),
            kind: PhantomData,
        }
    }
}
