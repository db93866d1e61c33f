//! To other kinds, and to and from ordinary graphs.

use std::marker::PhantomData;

use super::{CHECKED, HyperError, HyperKind, Hypergraph, Link, Part, Role};
use crate::kind::{Admits, Kind, Within};
use crate::{GenericGraph, Graph};

/// # Converting
///
/// ```
/// use inductive_graph::hyper::{Hypergraph, Mixed};
/// use inductive_graph::kind::{Directed, Unconstrained};
///
/// let g = inductive_graph::graph! { 1 -['a']-> 2 };
/// let mixed = Hypergraph::from_graph(&g).widen::<Mixed>();
/// assert_eq!(mixed.narrow::<Unconstrained<Directed>>().unwrap().to_graph(), Ok(g));
/// ```
#[expect(clippy::missing_panics_doc, reason = "the kind is the same on both sides")]
impl<V, E, K> Hypergraph<V, E, K> {
    /// The same hypergraph as a kind that allows at least as much, in O(1).
    #[must_use]
    pub fn widen<L: HyperKind<E>>(&self) -> Hypergraph<V, E, L>
    where
        K: Within<L>,
    {
        self.with_kind_unchecked()
    }

    /// The same hypergraph as any kind that it fits, after a linear check.
    ///
    /// # Errors
    ///
    /// [`HyperError::Forbidden`], which lists the offending edges.
    pub fn narrow<L: HyperKind<E>>(&self) -> Result<Hypergraph<V, E, L>, HyperError> {
        let offences: Vec<_> = self.offences::<L>().collect();
        if offences.is_empty() {
            Ok(self.with_kind_unchecked())
        } else {
            Err(HyperError::Forbidden(offences))
        }
    }

    /// The graph as a hypergraph of the same kind. Nodes keep their ids, and each edge gets a fresh
    /// id and two terminals. Linear.
    #[must_use]
    pub fn from_graph(graph: &GenericGraph<V, E, K>) -> Self
    where
        V: Clone,
        E: Clone,
        K: Kind,
    {
        let mut parts: Graph<_, Link> = graph
            .map_nodes(|_, label| Part::Vertex(label.clone()))
            .rewired(None::<crate::Edge<Link>>)
            .expect(CHECKED);
        let roles = if K::DIRECTED { [Role::From, Role::To] } else { [Role::Undirected; 2] };
        let mut links = Vec::with_capacity(2 * graph.edge_count());
        for edge in graph.edges() {
            let id = parts.add_node(Part::Edge(edge.label.clone()));
            links.extend([
                (id, edge.from, Link { position: 0, role: roles[0] }),
                (id, edge.to, Link { position: 1, role: roles[1] }),
            ]);
        }
        Self {
            graph: parts.rewired(links).expect(CHECKED),
            vertex_count: graph.node_count(),
            kind: PhantomData,
        }
    }

    /// The ordinary graph of the same kind. An edge with a single terminal becomes a loop. Linear.
    ///
    /// # Errors
    ///
    /// An edge has more than two terminals.
    pub fn to_graph(&self) -> Result<GenericGraph<V, E, K>, HyperError>
    where
        V: Clone,
        E: Clone,
        K: Admits<E>,
    {
        let edges = self.whole_edges().map(|edge| match edge.terminals[..] {
            [(Role::To, to), (_, from)] | [(_, from), (_, to)] => {
                Ok((from, to, edge.label.clone()))
            }
            [(_, only)] => Ok((only, only, edge.label.clone())),
            _ => Err(HyperError::NotBinary(edge.id)),
        });
        let edges = edges.collect::<Result<Vec<_>, _>>()?;
        let nodes = self.labeled_vertices().map(|(id, label)| (id, label.clone()));
        let mut graph = GenericGraph::from_parts(nodes, edges).expect(CHECKED);
        graph.raise_next_id(self.graph.next_id());
        Ok(graph)
    }
}
