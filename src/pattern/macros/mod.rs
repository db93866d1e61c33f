//! The macros. They are exported from the crate's root.

mod bind;
mod expand;
mod find;
mod labels;
mod match_edge;
mod match_graph;
mod ports;
mod route;
mod syntax;
mod task;
