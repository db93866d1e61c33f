//! The `inductive` command, run as a user runs it.

#[cfg(feature = "dataflow")]
mod cluster;
mod convert;
mod draw;
mod encodings;
mod foreign_formats;
mod names;
mod process;
mod queries;
mod rules;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod weights;
