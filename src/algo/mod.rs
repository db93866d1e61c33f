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
//! - Enumerations, such as [`cycles`](fn@cycles) and [`maximal_cliques`], are lazy too, and come in a
//!   fixed order.
//! - A weighted algorithm takes a closure from the edge label to a [`Weight`]. It may weigh an edge
//!   more than once.
//! - The searches are loops, tuned for speed. [`inductive`] has the short recursive definitions. No input
//!   overflows the stack of either.
//! - Costs are given for n nodes and m edges, and hold whatever the gaps between ids.

mod bare;
mod cliques;
mod coloring;
mod connectivity;
mod cycles;
mod derive;
mod error;
mod flow;
mod implicit;
pub mod inductive;
mod page_rank;
mod paths;
pub mod semiring;
mod spanning;
mod traverse;
mod weight;

pub use cliques::maximal_cliques;
pub use coloring::{bipartition, greedy_coloring, maximum_independent_set};
pub use connectivity::{
    Dominators, articulation_points, biconnected_components, bridges, components,
    dominance_frontiers, dominators, is_connected, strong_components,
};
pub use cycles::{cycle_basis, cycles, feedback_arc_set};
pub use derive::{
    Reachability, composition, condensation, contract_edge, difference, generate, intersection,
    quotient, reflexive_closure, reflexive_transitive_closure, simplified, to_directed,
    to_undirected, transitive_closure, transitive_reduction, union,
};
pub use error::AlgoError;
pub use flow::{Flow, maximum_bipartite_matching, maximum_flow};
pub use implicit::{Implicit, ImplicitError, Reached};
pub use page_rank::page_rank;
pub use paths::{
    Path, PathTree, Schedule, a_star, all_pairs_distances, all_shortest_paths, bellman_ford,
    breadth_first_tree, critical_path, dijkstra, dijkstra_inward, fewest_edges_path, longest_path,
    negative_cycle, shortest_path, shortest_simple_paths, simple_paths,
};
pub use spanning::{
    SpanningForest, is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree,
    minimum_spanning_arborescence, minimum_spanning_forest, minimum_spanning_tree, prim,
};
pub use traverse::{
    Forest, Tree, all_topological_orders, bfs, bfs_along, depth_first_forest,
    depth_first_forest_along, depth_first_forest_by, dfs, dfs_along, dfs_by, find_cycle, levels,
    topological_layers, topological_order, topological_order_by_key,
};
pub use weight::Weight;

pub use crate::graph::Follow;
