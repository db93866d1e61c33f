//! Graph files in and out, and pictures. Each format sits behind a feature of its name, and
//! `docs/formats.md` describes them.
//!
//! ```
//! # #[cfg(all(feature = "csv", feature = "dot"))] {
//! use inductive_graph::io::{Format, Number, Reader, Writer};
//! use inductive_graph::prelude::*;
//!
//! let file = Reader::new().read("roads.csv", "from,to,weight\nBonn,Köln,28\nKöln,Essen,75\n".as_bytes())?;
//! let roads: KeyedUnGraph<String, (), Number> = file.to_keyed()?;
//! assert_eq!(algo::minimum_spanning_forest(roads.graph(), |&km| km)?.total(), Number::from(103));
//!
//! let mut dot = Vec::new();
//! let lost = Writer::new().write(&file, Format::Dot, &mut dot)?;
//! assert!(lost.is_empty() && dot.starts_with(b"digraph"));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
// With only some formats on, parts of what they share go unused.
#![cfg_attr(not(feature = "formats"), allow(unused, unreachable_code))]

mod attributes;
mod declared;
#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "dimacs")]
mod dimacs;
#[cfg(feature = "rules")]
mod directives;
#[cfg(feature = "dot")]
mod dot;
mod edits;
mod error;
#[cfg(feature = "rules")]
mod facts;
mod file;
mod foreign;
mod format;
#[cfg(feature = "graphml")]
mod graphml;
#[cfg(feature = "json")]
mod json;
mod labels;
mod limits;
#[cfg(feature = "matrix-market")]
mod matrix_market;
mod names;
mod number;
mod numbered;
mod original;
mod output;
#[cfg(feature = "picture")]
mod picture;
mod read;
mod reader;
mod setting;
mod table;
mod text;
mod weights;
mod writer;

// What most of the formats share.
pub(in crate::io) use {
    error::{Fault, Outcome, excerpt, expected, fault},
    file::Doubt,
    limits::Limits,
    output::{Output, check_writable},
    reader::Weights,
    text::{Text, line_at},
    weights::is_missing,
};

pub use attributes::{Attributes, Value};
#[cfg(feature = "serde")]
pub use deserialize::AttributeError;
#[cfg(feature = "rules")]
pub use directives::{save_outputs, write_output};
pub use error::{FileError, Unsettled};
#[cfg(feature = "rules")]
pub use facts::{result_file_name, save_facts, write_facts};
pub use file::GraphFile;
pub use format::Format;
pub use labels::LabelError;
pub use number::{Number, NumberError};
#[cfg(feature = "picture")]
pub use picture::{Highlight, Picture};
pub use reader::Reader;
pub use setting::{Assumption, Limit, Setting};
pub use writer::Writer;
