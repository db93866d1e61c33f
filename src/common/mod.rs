//! Small private helpers that several folders need. Nothing here knows what a graph is.

pub(crate) mod bag;
pub(crate) mod density;
pub(crate) mod prefetch;
