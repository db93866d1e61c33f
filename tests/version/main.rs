//! Diff, patch, merge and `History`, in memory.

mod history;
mod incomparable;
mod merge_model;
mod merging;
mod patches;
mod renaming;
#[path = "../support/mod.rs"]
mod support;
