//! Persistent inductive graphs.
#![forbid(unsafe_code)]

pub mod algo;
mod graph;
pub mod hyper;
#[cfg(any(feature = "quickcheck", feature = "serde"))]
pub mod interop;
#[cfg(feature = "io")]
pub mod io;
pub mod pattern;
#[cfg(feature = "rules")]
pub mod rules;
mod store;
pub mod version;

pub use graph::{
    Adj, Chain, Connection, Context, ContextRef, Edge, GenericGraph, Graph, GraphError,
    KeyedDiGraph, KeyedGraph, KeyedUnGraph, NarrowError, Node, Relation, Remainder, SimpleGraph,
    SimpleUnGraph, Taken, UnGraph, UnRelation, iter, kind,
};

/// The names that most programs need: `use inductive_graph::prelude::*`.
pub mod prelude {
    pub use crate::algo::{self, AlgoError, Follow};
    pub use crate::kind::{self, Admits, Kind};
    pub use crate::{
        Adj, Context, Edge, GenericGraph, Graph, GraphError, KeyedDiGraph, KeyedGraph,
        KeyedUnGraph, Node, SimpleGraph, SimpleUnGraph, UnGraph, find, graph, match_graph, pattern,
        rule,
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
    #[cfg(feature = "rules")]
    #[doc = include_str!("../docs/rules.md")]
    mod rules {}
    #[doc = include_str!("../docs/kinds.md")]
    mod kinds {}
    #[cfg(feature = "serde")]
    #[doc = include_str!("../docs/snapshots.md")]
    mod snapshots {}
}
