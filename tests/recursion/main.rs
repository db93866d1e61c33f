//! Stack-safe recursion, and the values that it passes around.

mod depth;
#[path = "../support/mod.rs"]
mod support;
mod work_lists;

// `depth` compiles `algo::inductive` here, where `crate` must have what it imports.
use inductive_graph::{
    Compose, Decompose, Edge, Finite, GraphError, KeyedContext, Matched, Rebuilt, TwoSided, algo,
    kind, naming, recursion,
};
