//! Node-link JSON.

pub mod read;
pub mod write;
