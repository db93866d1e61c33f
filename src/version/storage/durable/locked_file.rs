//! The file of a durable history: making it, opening it, and keeping others out of it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fs4::{FileExt, TryLockError};
use redb::StorageBackend;
use redb::backends::FileBackend;
use same_file::Handle;

use super::store::{Medium, Store};
use super::tables::Rows;
use crate::common::replace_file::{behind_links, draft_beside, sync_folder_of};
use crate::version::storage::envelope::{DURABLE_SIGNATURE, SIGNATURE};
use crate::version::storage::error::HistoryFileError;

/// The lock is on the whole file, as in release 0.1.0, which would not see those of `redb`.
struct Lock(Handle);

impl Drop for Lock {
    fn drop(&mut self) {
        // Closing would not do it while a child process that is just starting has the file too.
        let _ = FileExt::unlock(self.0.as_file());
    }
}

#[derive(Clone)]
struct LockedFile {
    disk: Arc<FileBackend>,
    lock: Arc<Lock>,
    /// Absolute, so that the program may change its working folder.
    path: PathBuf,
    is_read_only: bool,
}

impl LockedFile {
    fn new(file: File, path: PathBuf, is_read_only: bool) -> io::Result<Self> {
        let lock = Arc::new(Lock(Handle::from_file(file.try_clone()?)?));
        Ok(Self { disk: Arc::new(FileBackend::new(file)), lock, path, is_read_only })
    }
}

impl Medium for LockedFile {
    fn disk(&self) -> Arc<dyn StorageBackend> {
        self.disk.clone()
    }

    fn check_writable(&self) -> Result<(), HistoryFileError> {
        let failed = HistoryFileError::at(&self.path);
        if self.is_read_only {
            return Err(failed(io::Error::new(
                ErrorKind::PermissionDenied,
                "the file is read-only",
            )));
        }
        match is_at(&self.lock.0, &self.path) {
            Ok(true) => Ok(()),
            Err(cause) if cause.kind() != ErrorKind::NotFound => Err(failed(cause)),
            _ => Err(HistoryFileError::Replaced(self.path.clone())),
        }
    }
}

fn is_at(file: &Handle, path: &Path) -> io::Result<bool> {
    // Once asked for a file's times, Linux updates them at the next write, which slows each step.
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, StatxFlags, makedev, statx};
        let found = statx(CWD, path, AtFlags::empty(), StatxFlags::INO);
        let identity = found.map(|at| (makedev(at.stx_dev_major, at.stx_dev_minor), at.stx_ino));
        if identity == Ok((file.dev(), file.ino())) {
            return Ok(true);
        }
    }
    Ok(Handle::from_path(path)? == *file)
}

/// The file gets its name only once it is whole.
pub(super) fn create(path: &Path, rows: &Rows) -> Result<Store, HistoryFileError> {
    let failed = HistoryFileError::at(path);
    let target = behind_links(path).map_err(&failed)?;
    let (file, draft) = draft_beside(&target).map_err(&failed)?.into_parts();
    let file = LockedFile::new(file, draft.to_path_buf(), false).map_err(&failed)?;
    let mut store = Store::new(Box::new(file.clone()), path);
    store.write(rows)?;
    draft.persist_noclobber(&target).map_err(|failure| match failure.error.kind() {
        ErrorKind::AlreadyExists => HistoryFileError::InUse(path.into()),
        _ => failed(failure.error),
    })?;
    sync_folder_of(&target);
    store.medium = Box::new(LockedFile { path: target, ..file });
    Ok(store)
}

pub(super) fn open(path: &Path) -> Result<Store, HistoryFileError> {
    let failed = HistoryFileError::at(path);
    let (file, is_read_only) = open_for_most(path).map_err(&failed)?;
    let locked =
        if is_read_only { FileExt::try_lock_shared(&file) } else { FileExt::try_lock(&file) };
    match locked {
        Err(TryLockError::WouldBlock) => return Err(HistoryFileError::InUse(path.into())),
        Err(TryLockError::Error(cause)) if cause.kind() != ErrorKind::Unsupported => {
            return Err(failed(cause));
        }
        _ => {}
    }
    let file = behind_links(path).and_then(|path| LockedFile::new(file, path, is_read_only));
    let (file, mut start) = (file.map_err(&failed)?, Vec::new());
    file.lock.0.as_file().take(SIGNATURE.len() as u64).read_to_end(&mut start).map_err(&failed)?;
    match &start[..] {
        start if start == DURABLE_SIGNATURE => {}
        start if start == SIGNATURE => return Err(HistoryFileError::NotDurable),
        start if DURABLE_SIGNATURE.starts_with(start) => return Err(HistoryFileError::Truncated),
        _ => return Err(HistoryFileError::NotAHistory),
    }
    Ok(Store::new(Box::new(file), path))
}

/// For writing too if that is allowed. Says whether it is not.
fn open_for_most(path: &Path) -> io::Result<(File, bool)> {
    if !fs::metadata(path)?.permissions().readonly() {
        match File::options().read(true).write(true).open(path) {
            Err(cause)
                if matches!(
                    cause.kind(),
                    ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
                ) => {}
            opened => return Ok((opened?, false)),
        }
    }
    Ok((File::open(path)?, true))
}
