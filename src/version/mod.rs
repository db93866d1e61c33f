//! Working with versions: what changed, merging branches, and a history with undo.
//!
//! All of it takes a graph of any kind, whose nodes go by id, or a [`KeyedGraph`](crate::KeyedGraph),
//! whose nodes go by key. With the feature `serde`, a [`History`] saves to a file.
//!
//! ```
//! use inductive_graph::prelude::*;
//! use inductive_graph::version::{diff, merge};
//!
//! let base = graph! { 1 --> 2, 2 --> 3 };
//! let (ours, theirs) = (base.with_edge(3, 1, ())?, base.without_edges(1, 2));
//! assert_eq!(diff(&base, &ours).to_string(), "+ edge (3, 1): ()\n");
//! assert_eq!(merge(&base, &ours, &theirs)?, graph! { 1, 2, 3; 2 --> 3, 3 --> 1 });
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod apply;
mod change;
mod conflict;
mod diff;
#[cfg(feature = "serde")]
mod envelope;
#[cfg(feature = "serde")]
mod file;
mod history;
mod merge;
mod patch;
#[cfg(any(feature = "serde", feature = "io"))]
#[cfg_attr(not(feature = "serde"), allow(dead_code))]
pub(crate) mod replace_file;
mod versioned;

pub use change::{Change, PatchError};
pub use conflict::{Conflict, MergeError, Resolution, Side};
pub use diff::diff;
#[cfg(feature = "serde")]
pub use envelope::HistoryFileError;
pub use history::{History, HistoryError, Version};
pub use merge::{merge, merge_with, renumber};
pub use patch::Patch;
pub use versioned::Versioned;
