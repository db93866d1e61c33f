//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Fills a temporary file beside `path`, syncs it and renames it. If anything fails, the temporary
/// file is removed and the old one stays.
pub(crate) fn replace_file<T, Error: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let write = |file: &File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        let outcome = fill(&mut writer)?;
        writer.flush()?;
        Ok(outcome)
    };
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device can only be written to.
        return write(&File::options().write(true).open(path)?);
    }
    // Through a symbolic link, not over it.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let temporary = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    let outcome = write(temporary.as_file())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&path).map_err(|failure| failure.error)?;
    // The rename is done, and not every system can sync a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(outcome)
}
