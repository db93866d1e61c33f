//! The file of a durable history, as tables of bytes that change in atomic steps.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use redb::backends::FileBackend;
use redb::{
    Database, Error, ReadableDatabase, ReadableTable, StorageBackend, TableDefinition,
    WriteTransaction,
};

use super::session::{Session, check_header};
use crate::common::replace_file::{behind_links, draft_beside, sync_folder_of};
use crate::version::history::Version;
use crate::version::storage::error::HistoryFileError;

const FORMAT: u32 = 3;
const FORMAT_TABLE: TableDefinition<(), u32> = TableDefinition::new("inductive-graph history");
const TAGS: TableDefinition<&str, u64> = TableDefinition::new("tags");
/// Under `(version, 0)` a record, and from `(version, 1)` on the pieces of its content. All that a
/// commit changes so lies at the end of one table, and as a rule in one page.
const VERSIONS: TableDefinition<(u64, u32), &[u8]> = TableDefinition::new("versions");
const POSITION: (u64, u32) = (u64::MAX, 0);
/// How many writes the file has taken.
const WRITES: (u64, u32) = (u64::MAX, 1);
/// Space comes in powers of two, so a piece is just short of one.
const PIECE_BYTES: usize = (64 << 10) - 256;

/// What a file holds, or what a step changes in it. `None` removes a row.
#[derive(Default)]
pub(super) struct Rows {
    /// Whether these take the place of all that was there.
    pub is_whole: bool,
    pub position: Vec<u8>,
    pub tags: Vec<(String, Option<Version>)>,
    pub records: Vec<(Version, Option<Vec<u8>>)>,
    pub contents: BTreeMap<Version, Vec<u8>>,
}

pub(super) struct Store {
    pub path: PathBuf,
    file: Arc<FileBackend>,
    /// `None` after a failure, since `redb` must then be opened anew.
    session: Option<Session>,
    writes: u64,
    /// Whether the file took a write that was reported as failed.
    is_ahead: bool,
}

impl Store {
    /// The file gets its name only once it is whole.
    pub fn create(path: &Path, rows: &Rows) -> Result<Self, HistoryFileError> {
        let failed = HistoryFileError::at(path);
        if path.try_exists().map_err(&failed)? {
            return Err(failed(io::ErrorKind::AlreadyExists.into()));
        }
        let target = behind_links(path).map_err(&failed)?;
        let (file, draft) = draft_beside(&target).map_err(&failed)?.into_parts();
        // There a handle cannot take again a lock that it holds.
        #[cfg(windows)]
        let _ = fs4::FileExt::unlock(&file);
        let mut store = Self::on(file, path)?;
        store.write(rows)?;
        draft.persist_noclobber(&target).map_err(|failure| failed(failure.error))?;
        sync_folder_of(&target);
        Ok(store)
    }

    pub fn open(path: &Path) -> Result<(Self, Rows), HistoryFileError> {
        let failed = HistoryFileError::at(path);
        let file = File::options().read(true).write(true).open(path).map_err(&failed)?;
        let twin = file.try_clone().map_err(&failed)?;
        let mut store = Self::on(file, path)?;
        let (len, mut start) = (store.file.len().map_err(&failed)?, Vec::new());
        twin.take(len.min(32)).read_to_end(&mut start).map_err(&failed)?;
        check_header(&start, len)?;
        let format = store.attempt(read_format)?;
        match format {
            Some(FORMAT) => {}
            Some(newer) if newer > FORMAT => return Err(HistoryFileError::NewerFormat(newer)),
            _ => return Err(HistoryFileError::NotAHistory),
        }
        store.writes = store.attempt(read_writes)?;
        store.attempt(read_rows).map(|rows| (store, rows))
    }

    /// Whether the file holds exactly the writes that succeeded. If not, the next must be whole.
    pub fn is_in_step(&mut self) -> Result<bool, HistoryFileError> {
        if self.session.is_none() {
            self.is_ahead = self.attempt(read_writes)? != self.writes;
        }
        Ok(!self.is_ahead)
    }

    pub fn write(&mut self, rows: &Rows) -> Result<(), HistoryFileError> {
        let writes = self.writes + 1;
        self.attempt(|database| write_rows(database, rows, writes))?;
        (self.writes, self.is_ahead) = (writes, false);
        if rows.is_whole {
            // The step stands even if its space does not come back.
            let _ = self.attempt(|database| Ok(database.compact()?));
        }
        Ok(())
    }

    fn on(file: File, path: &Path) -> Result<Self, HistoryFileError> {
        let file = Arc::new(FileBackend::new(file).map_err(|error| explain(error.into(), path))?);
        Ok(Self { path: path.into(), file, session: None, writes: 0, is_ahead: false })
    }

    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Database) -> Result<T, Error>,
    ) -> Result<T, HistoryFileError> {
        let work_in_session = AssertUnwindSafe(|| {
            let mut session = self.session.take().map_or_else(|| Session::start(&self.file), Ok)?;
            work(&mut session.database).inspect(|_| self.session = Some(session))
        });
        // `redb` reads one page before it verifies them all, and may panic if that one is damaged.
        let outcome = catch_unwind(work_in_session).map_err(|_| HistoryFileError::Damaged)?;
        outcome.map_err(|error| explain(error, &self.path))
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        // One unchecked bit says which of the last two commits counts. This makes them the same.
        if self.session.is_some() && !std::thread::panicking() {
            let _ = self.attempt(|database| Ok(begin(database)?.commit()?));
        }
        self.session = None;
        let _ = self.file.close();
    }
}

fn explain(error: Error, path: &Path) -> HistoryFileError {
    match error {
        Error::DatabaseAlreadyOpen => HistoryFileError::InUse(path.into()),
        Error::Io(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            HistoryFileError::Damaged
        }
        Error::Io(cause) => HistoryFileError::at(path)(cause),
        Error::Corrupted(_) | Error::UpgradeRequired(_) => HistoryFileError::Damaged,
        other => HistoryFileError::at(path)(io::Error::other(other.to_string())),
    }
}

fn begin(database: &Database) -> Result<WriteTransaction, Error> {
    let mut transaction = database.begin_write()?;
    // With one phase, damage to the last step would look like a crash before it, and pass in silence.
    transaction.set_two_phase_commit(true);
    Ok(transaction)
}

fn write_rows(database: &Database, rows: &Rows, writes: u64) -> Result<(), Error> {
    let transaction = begin(database)?;
    if rows.is_whole {
        transaction.delete_table(VERSIONS)?;
        transaction.delete_table(TAGS)?;
        transaction.open_table(FORMAT_TABLE)?.insert((), FORMAT)?;
    }
    if rows.is_whole || !rows.tags.is_empty() {
        let mut tags = transaction.open_table(TAGS)?;
        for (name, version) in &rows.tags {
            match version {
                Some(version) => drop(tags.insert(name.as_str(), version.0)?),
                None => drop(tags.remove(name.as_str())?),
            }
        }
    }
    let mut versions = transaction.open_table(VERSIONS)?;
    for (version, content) in &rows.contents {
        for (piece, number) in content.chunks(PIECE_BYTES).zip(1..) {
            versions.insert((version.0, number), piece)?;
        }
    }
    for (version, record) in &rows.records {
        match record {
            Some(record) => drop(versions.insert((version.0, 0), record.as_slice())?),
            None => drop(versions.remove((version.0, 0))?),
        }
    }
    versions.insert(POSITION, rows.position.as_slice())?;
    versions.insert(WRITES, writes.to_le_bytes().as_slice())?;
    drop(versions);
    Ok(transaction.commit()?)
}

fn read_format(database: &mut Database) -> Result<Option<u32>, Error> {
    let Ok(table) = database.begin_read()?.open_table(FORMAT_TABLE) else { return Ok(None) };
    Ok(table.get(())?.map(|format| format.value()))
}

fn read_writes(database: &mut Database) -> Result<u64, Error> {
    let row = database.begin_read()?.open_table(VERSIONS)?.get(WRITES)?;
    let bytes = row.and_then(|row| row.value().try_into().ok());
    bytes.map(u64::from_le_bytes).ok_or_else(|| Error::Corrupted("no count of writes".into()))
}

fn read_rows(database: &mut Database) -> Result<Rows, Error> {
    let (transaction, mut rows) = (database.begin_read()?, Rows::default());
    for row in transaction.open_table(TAGS)?.iter()? {
        let (name, version) = row?;
        rows.tags.push((name.value().into(), Some(Version(version.value()))));
    }
    for row in transaction.open_table(VERSIONS)?.iter()? {
        let (key, bytes) = row?;
        match key.value() {
            POSITION => rows.position = bytes.value().into(),
            WRITES => {}
            (version, 0) => rows.records.push((Version(version), Some(bytes.value().into()))),
            (version, _) => {
                rows.contents.entry(Version(version)).or_default().extend(bytes.value());
            }
        }
    }
    Ok(rows)
}
