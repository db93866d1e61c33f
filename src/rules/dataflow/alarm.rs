//! What all the threads of one process watch.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};

use super::error::DataflowError;

/// The first fault, which ends every thread, and the counts of the run.
#[derive(Default)]
pub struct Alarm {
    cause: OnceLock<DataflowError>,
    is_done: AtomicBool,
    /// The facts that the current batch has derived in this process. Given facts are taken off
    /// before they are counted, so it is never too high.
    pub derived: AtomicI64,
    /// As the limits of the current batch say.
    pub stops_runaways: AtomicBool,
    pub bytes_sent: AtomicU64,
}

impl Alarm {
    /// Returns the first cause, which may be an earlier one.
    pub fn raise(&self, cause: DataflowError) -> DataflowError {
        self.cause.get_or_init(|| cause).clone()
    }

    pub fn check(&self) -> Result<(), DataflowError> {
        self.cause.get().cloned().map_or(Ok(()), Err)
    }

    pub fn is_raised(&self) -> bool {
        self.cause.get().is_some()
    }

    /// Says that this process needs nothing more from the others.
    pub fn set_done(&self) {
        self.is_done.store(true, Relaxed);
    }

    pub fn is_done(&self) -> bool {
        self.is_done.load(Relaxed)
    }
}
