//! Reading graph files. Each format sits behind a feature of its name.
//!
//! ```
//! # #[cfg(feature = "edge-list")] {
//! use inductive_graph::prelude::*;
//! use inductive_graph::io::{Number, Reader};
//!
//! let file = Reader::new().read("roads", "Bonn Köln 28\nKöln Essen 75\n".as_bytes())?;
//! let roads: KeyedUnGraph<String, (), Number> = file.to_keyed()?;
//! assert_eq!(algo::minimum_spanning_forest(roads.graph(), |&km| km)?.total(), Number::from(103));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
// With only some formats on, parts of what they share go unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused))]

#[cfg(feature = "dimacs")]
mod dimacs;
#[cfg(feature = "edge-list")]
mod edge_list;
mod error;
#[cfg(feature = "rules")]
mod facts;
mod file;
mod number;
mod reader;
mod text;

pub use error::FileError;
#[cfg(feature = "rules")]
pub use facts::{save_facts, write_facts};
pub use file::GraphFile;
pub use number::{Number, NumberError};
pub use reader::{Format, Reader};
