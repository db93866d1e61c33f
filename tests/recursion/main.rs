//! Stack-safe recursion, and the values that it passes around.

mod depth;
#[path = "../support/mod.rs"]
mod support;
mod work_lists;

// `depth` compiles `algo::inductive` here, where `crate` must have what it imports.
use inductive_graph::{
    Compose, Decompose, Edge, Finite, Graph, GraphError, KeyedContext, Matched, Node, Rebuilt,
    TwoSided, algo, kind, naming, recursion,
};
