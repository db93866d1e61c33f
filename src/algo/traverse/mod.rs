//! Searches, and what they tell directly.

mod bfs;
mod cycle;
pub(super) mod dfs;
pub(super) mod follow;
mod forest;
pub(super) mod numbering;
mod peeling;
mod topological;

pub use bfs::{bfs, bfs_along, levels};
pub use cycle::find_cycle;
pub use dfs::{
    depth_first_forest, depth_first_forest_along, depth_first_forest_by, dfs, dfs_along, dfs_by,
};
pub use forest::{Forest, Tree};
pub use peeling::{all_topological_orders, topological_layers, topological_order_by_key};
pub use topological::topological_order;
