//! Diff, patch, merge and `History`, in memory.

mod history;
mod merging;
mod patches;
mod renaming;
#[path = "../support/mod.rs"]
mod support;
