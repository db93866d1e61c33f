//! Working with versions: what changed, merging branches, and a history with undo.
//!
//! All of it takes a graph of any kind, whose nodes go by id, or a [`KeyedGraph`](crate::KeyedGraph),
//! whose nodes go by key. With the feature `serde`, a [`History`] saves to a file. With `durable`, a
//! `DurableHistory` writes each step as it happens.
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
mod delta;
mod diff;
mod edits;
mod history;
mod merge;
mod net;
mod patch;
mod provenance;
mod renames;
#[cfg(feature = "serde")]
mod storage;
mod traced;

pub use change::{Change, PatchError};
pub use diff::{diff, diff_by};
pub use edits::Versioned;
pub use history::{History, HistoryError, Revision, Version};
pub use merge::{Conflict, MergeError, Resolution, Side, merge, merge_by, merge_with, renumber};
pub use patch::Patch;
#[cfg(feature = "serde")]
pub use storage::HistoryFileError;
#[cfg(feature = "durable")]
pub use storage::{DurableHistory, StepError};
