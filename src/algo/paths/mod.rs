//! Shortest, longest and all paths.

mod a_star;
mod all_pairs;
mod bellman_ford;
mod best_tree;
mod dijkstra;
mod fewest_edges;
mod longest;
pub(super) mod path;
mod simple_paths;

pub use a_star::a_star;
pub use all_pairs::all_pairs_distances;
pub use bellman_ford::{bellman_ford, negative_cycle};
pub use dijkstra::{dijkstra, dijkstra_inward, shortest_path};
pub use fewest_edges::{breadth_first_tree, fewest_edges_path};
pub use longest::longest_path;
pub use path::{Path, PathTree};
pub use simple_paths::simple_paths;
