//! Taking a graph apart without owning it.

mod classes;
pub(super) mod follow;
pub(super) mod lent;
mod progress;
pub(super) mod remainder;
pub(super) mod remaining;
