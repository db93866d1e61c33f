//! A disk whose writes wait until they are released.
//!
//! `redb` writes to a file in order to open it. That must not touch one that is then refused, or that
//! may only be read.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard};

use redb::{BackendError, StorageBackend};

use crate::common::lock::locked;

type Outcome<T = ()> = Result<T, BackendError>;

#[derive(Clone, Debug)]
pub(super) enum Operation {
    Write { offset: u64, data: Vec<u8> },
    SetLen(u64),
    Sync,
}

impl Operation {
    pub fn carry_out(&self, disk: &dyn StorageBackend) -> Outcome {
        match self {
            Self::Write { offset, data } => disk.write(*offset, data),
            Self::SetLen(len) => disk.set_len(*len),
            Self::Sync => disk.sync_data(),
        }
    }

    /// Does to `window`, which starts at `start`, what it would do to the disk.
    fn show_in(&self, window: &mut [u8], start: u64) {
        match self {
            Self::Write { offset, data } => {
                let from = &data[distance(*offset, start).min(data.len())..];
                let into = window.iter_mut().skip(distance(start, *offset));
                into.zip(from).for_each(|(byte, new)| *byte = *new);
            }
            Self::SetLen(len) => {
                window.iter_mut().skip(distance(start, *len)).for_each(|byte| *byte = 0);
            }
            Self::Sync => {}
        }
    }
}

/// 0 if `to` comes first.
fn distance(from: u64, to: u64) -> usize {
    usize::try_from(to.saturating_sub(from)).unwrap_or(usize::MAX)
}

#[derive(Clone, Debug)]
pub(super) struct Deferred {
    disk: Arc<dyn StorageBackend>,
    /// `None` once they have been released.
    waiting: Arc<Mutex<Option<Vec<Operation>>>>,
}

impl Deferred {
    pub fn new(disk: Arc<dyn StorageBackend>) -> Self {
        Self { disk, waiting: Arc::new(Mutex::new(Some(Vec::new()))) }
    }

    pub fn release(&self) -> Outcome {
        let mut waiting = self.waiting();
        waiting.iter().flatten().try_for_each(|operation| operation.carry_out(&*self.disk))?;
        *waiting = None;
        Ok(())
    }

    fn waiting(&self) -> MutexGuard<'_, Option<Vec<Operation>>> {
        locked(&self.waiting)
    }

    /// False if nothing waits any more.
    fn defers(&self, operation: impl FnOnce() -> Operation) -> bool {
        self.waiting().as_mut().map(|waiting| waiting.push(operation())).is_some()
    }
}

impl StorageBackend for Deferred {
    fn len(&self) -> Outcome<u64> {
        let set = self.waiting().iter().flatten().rev().find_map(|operation| match operation {
            Operation::SetLen(len) => Some(*len),
            _ => None,
        });
        set.map_or_else(|| self.disk.len(), Ok)
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Outcome {
        let is_resized = |operation: &Operation| matches!(operation, Operation::SetLen(_));
        let mut stored = out.len();
        if self.waiting().iter().flatten().any(is_resized) {
            if distance(offset, self.len()?) < out.len() {
                return Err(io::Error::from(io::ErrorKind::UnexpectedEof).into());
            }
            stored = stored.min(distance(offset, self.disk.len()?));
            out.fill(0);
        }
        if stored > 0 {
            self.disk.read(offset, &mut out[..stored])?;
        }
        self.waiting().iter().flatten().for_each(|operation| operation.show_in(out, offset));
        Ok(())
    }

    fn set_len(&self, len: u64) -> Outcome {
        if self.defers(|| Operation::SetLen(len)) { Ok(()) } else { self.disk.set_len(len) }
    }

    fn sync_data(&self) -> Outcome {
        if self.defers(|| Operation::Sync) { Ok(()) } else { self.disk.sync_data() }
    }

    fn write(&self, offset: u64, data: &[u8]) -> Outcome {
        let operation = || Operation::Write { offset, data: data.into() };
        if self.defers(operation) { Ok(()) } else { self.disk.write(offset, data) }
    }
}
