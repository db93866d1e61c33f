//! Why a hypergraph refuses an edit.

use crate::Node;

/// An edit that would leave the hypergraph malformed, or break its kind. It is as it was before.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HyperError {
    /// No vertex has this id.
    #[error("there is no vertex {0}")]
    MissingVertex(Node),
    /// No edge has this id.
    #[error("there is no edge {0}")]
    MissingEdge(Node),
    /// The id is in use, for a vertex or an edge.
    #[error("the id {0} is used twice; vertices and edges share one space of ids")]
    DuplicateId(Node),
    /// The kind is directed, and this edge lacks a `From` or a `To` terminal or has an undirected one.
    #[error("edge {0} must have a terminal on each side, and none without direction")]
    NotDirected(Node),
    /// The kind is undirected, and this edge has no terminal or a directed one.
    #[error("edge {0} must have a terminal, and none with a direction")]
    NotUndirected(Node),
    /// The kind forbids loops, and this edge is one.
    #[error("this kind of hypergraph allows no loop, such as edge {0}")]
    Loop(Node),
    /// The kind does not let these two edges stand on the same vertices.
    #[error("this kind of hypergraph does not allow edge {edge} beside edge {other}")]
    ParallelEdge {
        /// The new edge.
        edge: Node,
        /// The one that stands there.
        other: Node,
    },
    /// The hypergraph does not fit a narrower kind. There is one error for each edge without which it
    /// would.
    #[error("the kind forbids {} of the edges{}", .0.len(), first_of(.0))]
    Forbidden(Vec<HyperError>),
    /// An ordinary graph cannot hold this edge.
    #[error("edge {0} has more than two terminals")]
    NotBinary(Node),
}

fn first_of(errors: &[HyperError]) -> String {
    errors.first().map_or_else(String::new, |error| format!(", and first: {error}"))
}
