//! Closure on many threads and machines, on `differential-dataflow`. It needs the feature
//! `dataflow`; `docs/dataflow.md` is the reference.
//!
//! A [`Job`] closes facts once. A [`Running`] closure takes batches of changes, and needs more
//! memory for that. Both give the facts that [`Rules::closure`](super::Rules::closure) gives, without
//! proofs or kept versions.
//!
//! ```
//! use inductive_graph::rules::dataflow::{Cluster, Running};
//! use inductive_graph::rules::{Fact, Limits, Program};
//!
//! let program: Program = "path(x, y) :- edge(x, y).  path(x, z) :- edge(x, y), path(y, z).".parse()?;
//! let edge = |from, to| Fact::new("edge", [from, to]);
//! let mut running = Running::start(&program.rules, &Cluster::new(2))?;
//! running.update([], [edge("a", "b"), edge("b", "c")], &Limits::new())?;
//! let mut changes = running.update([edge("b", "c")], [], &Limits::new())?;
//! assert_eq!(changes.removed()?, [edge("b", "c"), Fact::new("path", ["a", "c"]), Fact::new("path", ["b", "c"])]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alarm;
mod circuit;
mod cluster;
mod crew;
mod error;
mod job;
mod ledger;
mod messages;
mod names;
mod network;
mod post;
mod row;
mod running;
mod worker;

pub use cluster::Cluster;
pub use error::DataflowError;
pub use job::{Job, Share};
pub use running::{Changes, Running};
