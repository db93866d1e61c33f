//! Histories in files, and the serde shapes of what they hold.

mod branches;
mod crashes;
mod durable;
mod histories;
mod history_model;
mod migrating;
mod saving;
#[path = "../support/mod.rs"]
mod support;
mod two_writers;
mod whole_labels;
