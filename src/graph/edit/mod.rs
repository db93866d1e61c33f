//! Changing a graph by id, in place or into a new version.

mod batch;
pub(super) mod decompose;
mod filter;
mod in_place;
mod redirect;
pub(super) mod rekind;
mod relabel;
pub(super) mod total;
mod transform;
mod with;
