//! Shortest, longest and all paths.

mod a_star;
mod all_pairs;
mod all_shortest;
mod bellman_ford;
mod best_tree;
mod critical;
mod dijkstra;
mod fewest_edges;
mod longest;
pub(super) mod path;
pub(super) mod path_search;
mod routes;
mod simple_paths;
mod yen;

pub use a_star::a_star;
pub use all_pairs::all_pairs_distances;
pub use all_shortest::all_shortest_paths;
pub use bellman_ford::{bellman_ford, negative_cycle};
pub use critical::{Schedule, critical_path};
pub use dijkstra::{dijkstra, dijkstra_inward, shortest_path};
pub use fewest_edges::{breadth_first_tree, fewest_edges_path};
pub use longest::longest_path;
pub use path::{Path, PathTree};
pub use simple_paths::simple_paths;
pub use yen::shortest_simple_paths;
