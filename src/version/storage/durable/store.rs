//! The database of a durable history, which changes in atomic steps.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use redb::{CompactionMode, Database, Error, StorageBackend};

use super::deferred::Deferred;
use super::tables::{
    FORMAT, FORMAT_WITH_BRANCHES, Rows, read_format, read_rows, read_writes, write_rows,
};
use crate::version::storage::error::{HistoryFileError, NEWEST_FORMAT};

/// The history is in memory anyway, so only the newest pages are read again.
const CACHE_BYTES: usize = 4 << 20;

/// What a store lies on.
pub(super) trait Medium: Send + Sync {
    fn disk(&self) -> Arc<dyn StorageBackend>;
    /// Fails unless what is written now will be found at the next opening.
    fn check_writable(&self) -> Result<(), HistoryFileError>;
}

pub(super) struct Store {
    pub path: PathBuf,
    /// `None` after a failure, since `redb` must then be opened anew.
    database: Option<(Database, Deferred)>,
    /// It comes after the database, so that it is still locked while that closes.
    pub medium: Box<dyn Medium>,
    writes: u64,
    /// Whether the file took a write that was reported as failed.
    is_ahead: bool,
}

impl Store {
    pub fn new(medium: Box<dyn Medium>, path: &Path) -> Self {
        Self { path: path.into(), database: None, medium, writes: 0, is_ahead: false }
    }

    pub fn read(&mut self) -> Result<Rows, HistoryFileError> {
        let format = match self.attempt(|database, _| read_format(database))? {
            Some(known @ (FORMAT | FORMAT_WITH_BRANCHES)) => known,
            Some(newer) if newer > NEWEST_FORMAT => {
                return Err(HistoryFileError::NewerFormat(newer));
            }
            _ => return Err(HistoryFileError::NotAHistory),
        };
        self.writes = self.attempt(|database, _| read_writes(database))?;
        self.attempt(|database, _| read_rows(database, format))
    }

    /// Whether the file holds exactly the writes that succeeded. If not, the next must be whole.
    pub fn is_in_step(&mut self) -> Result<bool, HistoryFileError> {
        if self.database.is_none() {
            self.is_ahead = self.attempt(|database, _| read_writes(database))? != self.writes;
        }
        Ok(!self.is_ahead)
    }

    pub fn write(&mut self, rows: &Rows) -> Result<(), HistoryFileError> {
        self.medium.check_writable()?;
        let writes = self.writes + 1;
        self.attempt(|database, disk| {
            disk.release().map_err(redb::StorageError::from)?;
            write_rows(database, rows, writes)
        })?;
        self.is_ahead = true;
        self.medium.check_writable()?;
        (self.writes, self.is_ahead) = (writes, false);
        if rows.is_whole {
            // The step stands even if its space does not come back.
            let _ = self.attempt(|database, _| Ok(database.compact(CompactionMode::Balanced)?));
        }
        Ok(())
    }

    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Database, &Deferred) -> Result<T, Error>,
    ) -> Result<T, HistoryFileError> {
        let opened =
            self.database.take().map_or_else(|| open(Deferred::new(self.medium.disk())), Ok);
        let outcome = opened.and_then(|(mut database, disk)| {
            work(&mut database, &disk).inspect(|_| self.database = Some((database, disk)))
        });
        outcome.map_err(|error| explain(error, &self.path))
    }
}

fn open(disk: Deferred) -> Result<(Database, Deferred), Error> {
    let mut builder = Database::builder();
    builder.set_cache_size(CACHE_BYTES).set_check_integrity_on_open(true);
    Ok((builder.create_with_backend(disk.clone())?, disk))
}

fn explain(error: Error, path: &Path) -> HistoryFileError {
    match error {
        Error::Io(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            HistoryFileError::Damaged
        }
        Error::Io(cause) => HistoryFileError::at(path)(cause),
        Error::Corrupted(_) | Error::UpgradeRequired(_) => HistoryFileError::Damaged,
        other => HistoryFileError::at(path)(io::Error::other(other.to_string())),
    }
}
