//! The `inductive` command, run as a user runs it.

mod cases;
#[cfg(feature = "dataflow")]
mod cluster;
mod convert;
mod directions;
mod draw;
mod encodings;
mod foreign_formats;
mod names;
mod process;
mod queries;
mod rules;
mod settings;
#[path = "../support/mod.rs"]
mod support;
mod tables;
#[cfg(target_os = "linux")]
mod targets;
mod weights;
