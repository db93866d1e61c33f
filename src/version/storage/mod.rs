//! Histories in files. `docs/history-files.md` describes the formats.

mod cbor;
mod content;
mod counterparts;
#[cfg(feature = "durable")]
mod durable;
mod echo;
mod envelope;
mod error;
mod fetch;
mod fetched_names;
mod file;
mod fingerprint;
mod format_1;
mod loss;
mod restore;

#[cfg(feature = "durable")]
pub use durable::{DurableHistory, StepError};
pub use error::HistoryFileError;
