//! Graph algorithms, as free functions on any kind of graph.
//!
//! - Traversals are lazy iterators. They skip absent start nodes, as a match does; a function that
//!   needs its node returns [`AlgoError::MissingNode`].
//! - A weighted algorithm takes a closure from the edge label to a [`Weight`]. It may weigh an edge
//!   more than once.
//! - Nothing here recurses on the size of its input, except the definitions in [`inductive`].
//! - Costs are given for n nodes and m edges, and hold whatever the gaps between ids.

mod a_star;
mod acyclic;
mod batch;
mod bellman_ford;
mod bfs;
mod biconnected;
mod bipartite;
mod closure;
mod coloring;
mod combine;
mod components;
mod contract;
mod dfs;
mod dijkstra;
mod direction;
mod dominators;
mod error;
mod flow;
mod forest;
mod frontier;
pub mod generate;
mod hops;
mod implicit;
mod independent;
pub mod inductive;
mod monotone;
mod network;
pub(crate) mod node_table;
mod numbering;
mod page_rank;
mod path;
mod prim;
mod run_set;
mod scout;
mod simple_paths;
mod simplify;
mod spanning;
mod spanning_checks;
mod topological;
mod union_find;
mod weight;

pub use a_star::a_star;
pub use acyclic::{find_cycle, longest_path, transitive_reduction};
pub use bellman_ford::{all_pairs_distances, bellman_ford};
pub use bfs::{bfs, bfs_along, levels};
pub use biconnected::{articulation_points, biconnected_components, bridges};
pub use bipartite::{bipartition, maximum_bipartite_matching};
pub use closure::{
    Reachability, reflexive_closure, reflexive_transitive_closure, transitive_closure,
};
pub use coloring::greedy_coloring;
pub use combine::{difference, intersection, union};
pub use components::{components, is_connected, strong_components};
pub use contract::{condensation, contract_edge, quotient};
pub use dfs::{
    depth_first_forest, depth_first_forest_along, depth_first_forest_by, dfs, dfs_along, dfs_by,
};
pub use dijkstra::{dijkstra, dijkstra_inward, shortest_path};
pub use direction::Follow;
pub use dominators::{Dominators, dominance_frontiers, dominators};
pub use error::AlgoError;
pub use flow::{Flow, maximum_flow};
pub use forest::{Forest, Tree};
pub use hops::{breadth_first_tree, fewest_edges_path};
pub use implicit::{Implicit, ImplicitError};
pub use independent::maximum_independent_set;
pub use page_rank::page_rank;
pub use path::{Path, PathTree};
pub use prim::prim;
pub use simple_paths::simple_paths;
pub use simplify::{simplified, to_directed, to_undirected};
pub use spanning::{SpanningForest, minimum_spanning_forest, minimum_spanning_tree};
pub use spanning_checks::{is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree};
pub use topological::topological_order;
pub use weight::Weight;
