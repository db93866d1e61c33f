//! Hypergraphs: vertices, edges, and the terminals between them.
//!
//! An edge has any number of terminals, in order. Each names a vertex and a [`Role`]. Graphs,
//! digraphs and hypergraphs are all this one structure under different [`Constraint`]s.

mod convert;
mod decompose;
mod edit;
mod error;
mod join;
mod kind;
mod models;
mod reach;
mod read;
mod terminal;
mod transform;
mod walk;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

pub use decompose::{HyperContext, VertexContext};
pub use error::HyperError;
pub use join::{EdgeChain, HyperChain};
pub use kind::{HyperKind, Mixed};
pub use models::{Constraint, Model};
pub use terminal::{Hyperedge, Role, Terminal};
pub use walk::Step;

use crate::Graph;

/// A persistent hypergraph with vertex labels `V`, edge labels `E` and kind `K`.
///
/// It is stored as an inductive graph whose nodes are the vertices and the edges, and whose links
/// are the terminals. So vertices and edges share one space of ids, and no id names both.
///
/// `K` is [`Mixed`], which allows everything, or any [kind](crate::kind) of the ordinary graph; see
/// [`HyperKind`] for what each then means.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, counts, labels | O(1) |
/// | reading, adding or matching an edge of t terminals | O(t log t) |
/// | adding one where the kind limits parallel edges | also the edges of its least busy vertex |
/// | matching a vertex | the size of its edges |
///
/// ```
/// use inductive_graph::hyper::{Hypergraph, Role};
///
/// let mut h: Hypergraph<&str, &str> = Hypergraph::new();
/// let [flour, water, dough] = ["flour", "water", "dough"].map(|name| h.add_vertex(name));
/// let knead = h.add_edge([(Role::From, flour), (Role::From, water), (Role::To, dough)], "knead")?;
/// assert_eq!(h.reachable([flour, water]), [flour, water, dough]);
///
/// let (edge, rest) = h.clone().match_edge(knead);
/// assert_eq!(edge.unwrap() & rest, h);
/// # Ok::<(), inductive_graph::hyper::HyperError>(())
/// ```
pub struct Hypergraph<V, E, K = Mixed> {
    /// Each link leads from an edge to a vertex.
    graph: Graph<Part<V, E>, Link>,
    vertex_count: usize,
    kind: PhantomData<fn() -> K>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Part<V, E> {
    Vertex(V),
    Edge(E),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Link {
    position: u32,
    role: Role,
}

/// Why joining parts that were checked cannot fail.
const CHECKED: &str = "the parts were checked";

impl<V, E, K> Hypergraph<V, E, K> {
    /// The empty hypergraph.
    #[must_use]
    pub const fn new() -> Self {
        Self { graph: Graph::new(), vertex_count: 0, kind: PhantomData }
    }

    fn with_kind_unchecked<L>(&self) -> Hypergraph<V, E, L> {
        Hypergraph { graph: self.graph.clone(), vertex_count: self.vertex_count, kind: PhantomData }
    }
}

impl<V, E, K> Default for Hypergraph<V, E, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V, E, K> Clone for Hypergraph<V, E, K> {
    fn clone(&self) -> Self {
        self.with_kind_unchecked()
    }
}

/// Compares ids, labels, and terminals in their order.
impl<V: PartialEq, E: PartialEq, K> PartialEq for Hypergraph<V, E, K> {
    fn eq(&self, other: &Self) -> bool {
        self.graph == other.graph
    }
}

impl<V: Eq, E: Eq, K> Eq for Hypergraph<V, E, K> {}

impl<V: Hash, E: Hash, K> Hash for Hypergraph<V, E, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.graph.hash(state);
    }
}

impl<V: fmt::Debug, E: fmt::Debug, K> fmt::Debug for Hypergraph<V, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges: Vec<_> = self.whole_edges().collect();
        f.debug_struct("Hypergraph")
            .field("vertices", &Vec::from_iter(self.labeled_vertices()))
            .field("edges", &edges)
            .finish()
    }
}
