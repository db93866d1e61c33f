//! Persistent inductive graphs.
#![forbid(unsafe_code)]

pub mod algo;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod store;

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
        KeyedUnGraph, Node, UnGraph, graph,
    };
}
