//! What the tests of several areas share. Each test target includes this folder as a module.
#![allow(dead_code, unused_imports, unused_macros, reason = "each target uses only a part")]

pub mod cluster;
pub mod dags;
pub mod edits;
#[cfg(feature = "formats")]
pub mod files;
pub mod kinds;
pub mod large;
pub mod pattern_model;
mod plain;
mod samples;
pub mod twins;

pub use plain::*;
pub(crate) use samples::*;
