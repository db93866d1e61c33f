//! Making a graph: in bulk, from a literal, and by `&`.

pub(super) mod bulk;
pub(super) mod join;
mod literal;
pub(super) mod sort;
