//! Terminals, and an edge with all of its own.

use crate::Node;

/// How an edge holds a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The edge leaves the vertex.
    From,
    /// The edge arrives at the vertex.
    To,
    /// The terminal has no direction.
    Undirected,
}

/// One incidence of an edge and a vertex. Its edge and position name it.
///
/// ```
/// use inductive_graph::hyper::{Hypergraph, Role, Terminal};
///
/// let h: Hypergraph<(), ()> = Hypergraph::from_parts([(1, ())], [(9, ())], [(9, Role::To, 1)])?;
/// assert!(h.vertex_terminals(1).eq([Terminal { edge: 9, position: 0, role: Role::To, vertex: 1 }]));
/// # Ok::<(), inductive_graph::hyper::HyperError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal {
    /// The edge.
    pub edge: Node,
    /// Its place among the edge's terminals, from 0.
    pub position: u32,
    /// Its direction.
    pub role: Role,
    /// The vertex.
    pub vertex: Node,
}

/// An edge with its terminals: what [`match_edge`](super::Hypergraph::match_edge) takes out and `&`
/// puts in. See [`Hypergraph`](super::Hypergraph) for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hyperedge<E> {
    /// The edge's id.
    pub id: Node,
    /// The edge's label.
    pub label: E,
    /// Its terminals, in order. A vertex may be repeated.
    pub terminals: Vec<(Role, Node)>,
}

/// The terminals as a set: where an edge stands, whatever their order and repeats.
pub(super) fn position(terminals: &[(Role, Node)]) -> Vec<(Node, Role)> {
    let mut set: Vec<_> = terminals.iter().map(|&(role, vertex)| (vertex, role)).collect();
    set.sort_unstable();
    set.dedup();
    set
}

/// Whether an edge that holds a vertex in these roles, and has `len` terminals in all, leads from
/// that vertex to itself.
pub(super) fn is_loop_at(roles: impl Iterator<Item = Role>, len: usize) -> bool {
    let mut counts = [0; 3];
    roles.for_each(|role| counts[role as usize] += 1);
    let [from, to, undirected] = counts;
    (from > 0 && to > 0) || (undirected > 0 && (from + to + undirected > 1 || len == 1))
}
