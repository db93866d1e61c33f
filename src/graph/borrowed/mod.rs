//! Taking a graph apart without owning it.

pub(super) mod classes;
pub(super) mod follow;
pub(super) mod remainder;
