//! Writing a file whole or not at all.
//!
//! `atomic-write-file` names its draft before the last sync, so a killed writer leaves it for good.

use std::cell::Cell;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fs4::FileExt;
use tempfile::NamedTempFile;

/// How the name of each temporary file starts.
const DRAFT_PREFIX: &str = ".inductive-draft-";
/// A write pays for listing so many names, or filling a folder would be quadratic.
const NAMES_PER_WRITE: usize = 64;

thread_local! {
    /// How many writes have yet to pay for the last search for abandoned drafts.
    static WRITES_OWED: Cell<usize> = const { Cell::new(0) };
}

/// Fills a temporary file beside `path`, syncs it and renames it. If anything fails, the temporary
/// file is removed and the old one stays. A pipe, a device or an open file is written to directly.
pub(crate) fn replace_file<T, Error: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let write = |out: &mut dyn Write| {
        let mut writer = BufWriter::with_capacity(1 << 16, out);
        let outcome = fill(&mut writer)?;
        writer.flush()?;
        Ok(outcome)
    };
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        found => Some(found?),
    };
    match links_from(path)?.find_map(|step| descriptor(&step)) {
        Some(1) => return write(&mut io::stdout()),
        Some(2) => return write(&mut io::stderr()),
        None if old.as_ref().is_none_or(Metadata::is_file) => {}
        _ => return write(&mut File::options().append(true).open(path)?),
    }
    let path = behind_links(path)?;
    old.as_ref().map_or(Ok(()), |old| check_writable(&path, old))?;
    let temporary = draft_beside(&path)?;
    old.map_or(Ok(()), |old| copy_rights(&old, temporary.as_file()))?;
    let outcome = write(&mut temporary.as_file())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&path).map_err(|failure| failure.error)?;
    sync_folder_of(&path);
    Ok(outcome)
}

/// The number of the open file that a path such as `/dev/fd/1` stands for.
fn descriptor(path: &Path) -> Option<u32> {
    let folder = path.parent()?.canonicalize().ok()?;
    let is_ours = Path::new("/dev/fd").canonicalize().is_ok_and(|ours| ours == folder);
    path.file_name().filter(|_| is_ours)?.to_str()?.parse().ok()
}

/// A rename asks only for the right to write to the folder, and root has every right.
fn check_writable(path: &Path, old: &Metadata) -> io::Result<()> {
    let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    if old.permissions().readonly() || File::options().write(true).open(path).is_err_and(is_denied)
    {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    Ok(())
}

/// Only root can keep another user as the owner, and others may still keep the group.
fn copy_rights(old: &Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let group = Some(old.gid());
        let _ = fchown(new, Some(old.uid()), group).or_else(|_| fchown(new, None, group));
    }
    new.set_permissions(old.permissions())
}

/// A new temporary file in the folder of the absolute `path`. It is locked while it is open, which
/// tells it from the drafts of writers that were killed; those are removed.
pub(crate) fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let still_owed = WRITES_OWED.get().checked_sub(1);
    WRITES_OWED
        .set(still_owed.unwrap_or_else(|| remove_abandoned_drafts(folder) / NAMES_PER_WRITE));
    loop {
        let draft = tempfile::Builder::new()
            .prefix(DRAFT_PREFIX)
            .make_in(folder, |name| File::create_new(name))?;
        // Where files cannot be locked, none is taken for abandoned either.
        let _ = FileExt::lock(draft.as_file());
        // Another writer may have removed it before it was locked.
        if draft.path().try_exists()? {
            return Ok(draft);
        }
    }
}

/// Returns how many names it read. A failure here is no reason to refuse the new file.
fn remove_abandoned_drafts(folder: &Path) -> usize {
    let mut names = 0;
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        names += 1;
        if entry.file_name().as_encoded_bytes().starts_with(DRAFT_PREFIX.as_bytes())
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(draft) = File::open(entry.path())
            && FileExt::try_lock(&draft).is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
    names
}

/// Makes a rename last. Not every system can sync a folder, and the rename is done either way.
pub(crate) fn sync_folder_of(path: &Path) {
    let _ = File::open(path.parent().unwrap_or(path)).and_then(|folder| folder.sync_all());
}

/// Makes those who check a file and then replace it take turns, where a folder can be locked. The file
/// itself will not do: it may not be there yet, and each writer puts another in its place.
#[cfg(feature = "serde")]
pub(crate) fn lock_folder_of(path: &Path) -> Option<File> {
    File::open(path.parent()?).ok().filter(|folder| FileExt::lock(folder).is_ok())
}

/// Where symbolic links lead from `path`, even if nothing is there yet.
pub(crate) fn behind_links(path: &Path) -> io::Result<PathBuf> {
    Ok(links_from(path)?.last().unwrap_or_default())
}

/// The absolute `path`, and then the target of each link.
fn links_from(path: &Path) -> io::Result<impl Iterator<Item = PathBuf>> {
    // This fails if the links form a circle.
    path.try_exists()?;
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    Ok(std::iter::successors(Some(std::path::absolute(path)?), target))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn only_abandoned_drafts_are_cleared() {
        let folder = tempfile::tempdir().unwrap();
        let [path, strangers] = ["file", ".tmpAbCdEf"].map(|name| folder.path().join(name));
        fs::write(&strangers, "").unwrap();
        let in_use = draft_beside(&path).unwrap();
        let (closed, abandoned) = draft_beside(&path).unwrap().keep().unwrap();
        FileExt::unlock(&closed).unwrap();
        replace_file(&path, |file| file.write_all(b"new")).unwrap();
        assert!(in_use.path().exists() && strangers.exists() && !abandoned.exists());
    }

    #[test]
    fn a_full_folder_is_searched_less_often() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: String| folder.path().join(name);
        (0..2 * NAMES_PER_WRITE).for_each(|n| fs::write(at(n.to_string()), "").unwrap());
        let abandoned = at(format!("{DRAFT_PREFIX}old"));
        let survives_a_write = [(); 4].map(|()| {
            fs::write(&abandoned, "").unwrap();
            drop(draft_beside(&at("file".into())).unwrap());
            abandoned.exists()
        });
        assert_eq!(survives_a_write, [false, true, true, false]);
    }

    #[test]
    fn links_are_written_through_and_never_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir(at("inner")).unwrap();
        for (link, target) in [("first", "inner/second"), ("inner/second", "../file"), ("o", "o")] {
            symlink(target, at(link)).unwrap();
        }
        for text in ["dangling", "now there"] {
            replace_file(&at("first"), |file| file.write_all(text.as_bytes())).unwrap();
            assert_eq!(fs::read_to_string(at("file")).unwrap(), text);
        }
        assert!(replace_file(&at("o"), |file| file.write_all(b"circle")).is_err());
        assert!(["first", "inner/second", "o"].iter().all(|name| at(name).is_symlink()));
    }
}
