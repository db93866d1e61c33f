//! Making a graph: in bulk, from a literal, and by `&`.

pub(super) mod bulk;
pub(super) mod join;
mod literal;
#[doc(hidden)]
pub mod literal_support;
pub(super) mod sort;
