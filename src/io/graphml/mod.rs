//! The XML format `GraphML`.

pub mod read;
pub mod write;
