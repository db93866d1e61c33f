//! The values that go into a graph and come out of it.

pub(super) mod adj;
pub(super) mod context;
pub(super) mod edge;
pub(super) mod error;
