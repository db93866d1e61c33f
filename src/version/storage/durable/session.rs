//! One opening of the database, with every page checked before it is used.
//!
//! `redb` trusts a file that was closed cleanly, and damage in one can abort the process. A file that
//! was not, it first verifies from the root down. So ours is never marked as closed.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use redb::backends::FileBackend;
use redb::{Database, DatabaseError, StorageBackend};

use crate::version::storage::envelope::{DURABLE_SIGNATURE, SIGNATURE};
use crate::version::storage::error::HistoryFileError;

/// The history is in memory anyway, so only the newest pages are read again.
const CACHE_BYTES: usize = 4 << 20;

pub(super) struct Session {
    pub database: Database,
    is_over: Arc<AtomicBool>,
}

impl Session {
    pub fn start(file: &Arc<FileBackend>) -> Result<Self, DatabaseError> {
        let is_over = Arc::default();
        let backend = Backend { file: Arc::clone(file), is_over: Arc::clone(&is_over) };
        let database =
            Database::builder().set_cache_size(CACHE_BYTES).create_with_backend(backend)?;
        Ok(Self { database, is_over })
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.is_over.store(true, Ordering::Release);
    }
}

/// The file, which stays locked from one session to the next.
#[derive(Debug)]
struct Backend {
    file: Arc<FileBackend>,
    is_over: Arc<AtomicBool>,
}

impl Backend {
    fn writable(&self) -> io::Result<&FileBackend> {
        if self.is_over.load(Ordering::Acquire) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Ok(&self.file)
    }
}

impl StorageBackend for Backend {
    fn len(&self) -> io::Result<u64> {
        self.file.len()
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> io::Result<()> {
        self.file.read(offset, out)
    }

    fn set_len(&self, len: u64) -> io::Result<()> {
        self.writable()?.set_len(len)
    }

    fn sync_data(&self) -> io::Result<()> {
        self.writable()?.sync_data()
    }

    fn write(&self, offset: u64, data: &[u8]) -> io::Result<()> {
        self.writable()?.write(offset, data)
    }
}

/// Checks the file's first bytes, which no checksum covers and which `redb` only asserts.
pub(super) fn check_header(start: &[u8], file_len: u64) -> Result<(), HistoryFileError> {
    const PAGE_BYTES: u64 = 4096;
    const REGION_PAGES: u64 = 1 << 20;
    if start.starts_with(SIGNATURE) {
        return Err(HistoryFileError::NotDurable);
    }
    if !start.iter().zip(DURABLE_SIGNATURE).all(|(a, b)| a == b) {
        return Err(HistoryFileError::NotAHistory);
    }
    let fields = start.get(12..32).ok_or(HistoryFileError::Truncated)?.as_chunks().0;
    let [page_bytes, header_pages, region_pages, full_regions, last_pages] =
        std::array::from_fn(|index| u64::from(u32::from_le_bytes(fields[index])));
    if file_len / PAGE_BYTES <= full_regions * REGION_PAGES + last_pages {
        return Err(HistoryFileError::Truncated);
    }
    let is_usual = (page_bytes, header_pages, region_pages) == (PAGE_BYTES, 0, REGION_PAGES);
    if is_usual && file_len.is_multiple_of(PAGE_BYTES) {
        Ok(())
    } else {
        Err(HistoryFileError::Damaged)
    }
}
