//! Flows, cuts and matchings.

mod heights;
mod matching;
mod maximum_flow;
mod network;
mod offer;
mod push_relabel;
mod settle;

pub use matching::maximum_bipartite_matching;
pub use maximum_flow::{Flow, maximum_flow};
