//! Node-link JSON.

pub mod read;
mod syntax;
pub mod write;
