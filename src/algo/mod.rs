//! Graph algorithms, as free functions on any kind of graph.
//!
//! - Traversals are lazy iterators. They skip absent start nodes, as a match does; a function that
//!   needs its node returns [`AlgoError::MissingNode`].
//! - A weighted algorithm takes a closure from the edge label to a [`Weight`].
//! - Nothing here recurses on the size of its input, except the definitions in [`inductive`].
//! - Costs are given for n nodes and m edges, and hold whatever the gaps between ids.

mod bfs;
mod closure;
mod components;
mod dfs;
mod direction;
mod error;
mod forest;
pub mod inductive;
mod node_table;
mod run_set;
mod spanning;
mod spanning_checks;
mod topological;
mod union_find;
mod weight;

pub use bfs::{bfs, bfs_along, levels};
pub use closure::{
    Reachability, reflexive_closure, reflexive_transitive_closure, transitive_closure,
};
pub use components::{components, is_connected, strong_components};
pub use dfs::{
    depth_first_forest, depth_first_forest_along, depth_first_forest_by, dfs, dfs_along, dfs_by,
};
pub use direction::Follow;
pub use error::AlgoError;
pub use forest::{Forest, Tree};
pub use spanning::{SpanningForest, minimum_spanning_forest, minimum_spanning_tree};
pub use spanning_checks::{is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree};
pub use topological::topological_order;
pub use weight::Weight;
