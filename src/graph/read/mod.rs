//! Questions about a graph by id.

pub(super) mod changes;
pub(super) mod compare;
pub(super) mod context_ref;
pub(super) mod display;
mod edges;
pub mod iter;
mod nodes;
