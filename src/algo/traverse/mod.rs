//! Searches, and what they tell directly.

mod bfs;
mod cycle;
pub(super) mod dfs;
mod follow;
mod forest;
pub(super) mod numbering;
mod topological;

pub use bfs::{bfs, bfs_along, levels};
pub use cycle::find_cycle;
pub use dfs::{
    depth_first_forest, depth_first_forest_along, depth_first_forest_by, dfs, dfs_along, dfs_by,
};
pub use forest::{Forest, Tree};
pub use topological::topological_order;
