//! Persistent inductive graphs.
#![forbid(unsafe_code)]

pub mod algo;
mod graph;
#[cfg(any(feature = "quickcheck", feature = "serde"))]
pub mod interop;
#[cfg(feature = "io")]
pub mod io;
pub mod pattern;
mod store;
pub mod version;

pub use graph::{
    Adj, Chain, Context, ContextRef, Edge, GenericGraph, Graph, GraphError, KeyedDiGraph,
    KeyedGraph, KeyedUnGraph, Node, Remainder, Taken, UnGraph, iter, kind,
};

/// The names that most programs need: `use inductive_graph::prelude::*`.
pub mod prelude {
    pub use crate::algo::{self, AlgoError, Follow};
    pub use crate::kind::{Admits, Kind};
    pub use crate::{
        Adj, Context, Edge, GenericGraph, Graph, GraphError, KeyedDiGraph, KeyedGraph,
        KeyedUnGraph, Node, UnGraph, find, graph, match_graph, pattern, rule,
    };
}

/// Compiles and runs the code in the README and the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/writing-algorithms.md")]
    mod writing_algorithms {}
    #[doc = include_str!("../docs/patterns.md")]
    mod patterns {}
    #[cfg(feature = "serde")]
    #[doc = include_str!("../docs/snapshots.md")]
    mod snapshots {}
}
