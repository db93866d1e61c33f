//! Rules on many threads and machines.

mod agreement;
mod jobs;
mod meeting;
#[path = "../support/mod.rs"]
mod support;
