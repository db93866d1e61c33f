//! Graphs that are given by a function, and may be infinite.

mod graph;
mod searches;
mod unread;

pub use graph::{Implicit, Reached};
pub use searches::ImplicitError;
