//! Diff, patch, merge and `History`, in memory.

mod branches;
mod history;
mod incomparable;
mod merge_model;
mod merging;
mod patches;
mod renamed_patches;
mod renaming;
#[path = "../support/mod.rs"]
mod support;
