//! The macros. They are exported from the crate's root.

mod expand;
mod find;
mod match_edge;
mod match_graph;
mod ports;
mod syntax;
