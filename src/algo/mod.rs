//! Graph algorithms, as free functions on any kind of graph: by id, by key or acyclic.
//!
//! ```
//! use inductive_graph::prelude::*;
//!
//! let deps = graph! { "app" --> "log", "log" --> "libc" };
//! assert_eq!(algo::topological_order(&deps)?, [&"app", &"log", &"libc"]);
//! let error = algo::dominators(&deps, "lag").unwrap_err();
//! assert_eq!(error.to_string(), r#"node "lag" is not in the graph"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - On a keyed graph a function takes borrowed keys, and lends keys in its answer. "Ascending" and
//!   "lowest" then mean the order of insertion. [`naming`](crate::naming) explains the signatures.
//! - Traversals are lazy iterators. They skip absent start nodes, as a match does; a function that
//!   needs its node returns [`AlgoError::MissingNode`].
//! - A weighted algorithm takes a closure from the edge label to a [`Weight`]. It may weigh an edge
//!   more than once.
//! - These are loops, tuned for speed. [`inductive`] has the short recursive definitions. No input
//!   overflows the stack of either.
//! - Costs are given for n nodes and m edges, and hold whatever the gaps between ids.

mod coloring;
mod connectivity;
mod derive;
mod error;
mod flow;
mod implicit;
pub mod inductive;
mod page_rank;
mod paths;
mod spanning;
mod traverse;
mod weight;

pub use coloring::{bipartition, greedy_coloring, maximum_independent_set};
pub use connectivity::{
    Dominators, articulation_points, biconnected_components, bridges, components,
    dominance_frontiers, dominators, is_connected, strong_components,
};
pub use derive::{
    Reachability, condensation, contract_edge, difference, generate, intersection, quotient,
    reflexive_closure, reflexive_transitive_closure, simplified, to_directed, to_undirected,
    transitive_closure, transitive_reduction, union,
};
pub use error::AlgoError;
pub use flow::{Flow, maximum_bipartite_matching, maximum_flow};
pub use implicit::{Implicit, ImplicitError, Reached};
pub use page_rank::page_rank;
pub use paths::{
    Path, PathTree, a_star, all_pairs_distances, bellman_ford, breadth_first_tree, dijkstra,
    dijkstra_inward, fewest_edges_path, longest_path, negative_cycle, shortest_path, simple_paths,
};
pub use spanning::{
    SpanningForest, is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree,
    minimum_spanning_forest, minimum_spanning_tree, prim,
};
pub use traverse::{
    Forest, Tree, bfs, bfs_along, depth_first_forest, depth_first_forest_along,
    depth_first_forest_by, dfs, dfs_along, dfs_by, find_cycle, levels, topological_order,
};
pub use weight::Weight;

pub use crate::graph::Follow;
