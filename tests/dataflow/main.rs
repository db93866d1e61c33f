//! Rules on many threads and machines.

mod agreement;
mod jobs;
#[path = "../support/mod.rs"]
mod support;
