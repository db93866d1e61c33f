//! Conversions to and from the graphs of petgraph 0.8, and its `visit` traits on ours.
//!
//! Our definitions run on its graphs without a copy, through [`Borrowed`].
//!
//! With the traits, petgraph's algorithms run on a snapshot without a copy:
//!
//! | The algorithm | Give it |
//! |---|---|
//! | keeps its nodes in sets and maps, as `dijkstra` and `toposort` do | the graph, or a `KeyedGraph`, whose nodes it knows by id |
//! | asks for `NodeIndexable` or `EdgeIndexable`, as `tarjan_scc` and `dinics` do | an [`Indexed`] view, since our ids may lie billions apart |
//! | is `greedy_feedback_arc_set`, or in `tred` | a [`Renumbered`] view |
//!
//! ```
//! use inductive_graph::interop::petgraph::Indexed;
//! use inductive_graph::prelude::*;
//!
//! let g = graph! { 7 -[2]-> 4_000_000_000, 4_000_000_000 -[3]-> 7 };
//! assert_eq!(petgraph::algo::dijkstra(&g, 7, None, |edge| *edge.label)[&4_000_000_000], 2);
//! assert_eq!(petgraph::algo::tarjan_scc(&Indexed::new(&g)).len(), 1);
//!
//! let theirs = petgraph::Graph::from(&g); // numbered from 0, in the order of our ids
//! assert_eq!(Graph::try_from(&theirs), Ok(graph! { 0 -[2]-> 1, 1 -[3]-> 0 }));
//! ```

mod borrowed;
mod convert;
mod indexed;
mod renumbered;
mod visit;

pub use borrowed::{Borrowed, BorrowedContext};
pub use indexed::Indexed;
pub use renumbered::Renumbered;
pub use visit::EdgeRef;

use crate::kind;

/// petgraph's name for a direction.
pub trait PetgraphDirection: kind::Direction {
    /// `petgraph::Directed` or `petgraph::Undirected`.
    type EdgeType: ::petgraph::EdgeType;
}

impl PetgraphDirection for kind::Directed {
    type EdgeType = ::petgraph::Directed;
}

impl PetgraphDirection for kind::Undirected {
    type EdgeType = ::petgraph::Undirected;
}

/// Our name for a direction of petgraph's.
pub trait OurDirection {
    /// [`kind::Directed`] or [`kind::Undirected`].
    type Direction: kind::Direction;
}

impl OurDirection for ::petgraph::Directed {
    type Direction = kind::Directed;
}

impl OurDirection for ::petgraph::Undirected {
    type Direction = kind::Undirected;
}
