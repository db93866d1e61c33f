//! What holds a graph together: components, cuts and dominators.

pub(super) mod biconnected;
pub(super) mod components;
mod dominators;
mod lengauer_tarjan;

pub use biconnected::{articulation_points, biconnected_components, bridges};
pub use components::{components, is_connected, strong_components};
pub use dominators::{Dominators, dominance_frontiers, dominators};
