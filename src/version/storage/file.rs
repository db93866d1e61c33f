//! Saving a whole history at once, and loading it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::content::{Content, OwnedContent, exact_outline};
use super::error::HistoryFileError;
use super::restore::{Position, restore};
use super::{cbor, envelope, format_1};
use crate::common::replace_file::{behind_links, lock_folder_of, replace_file};
use crate::version::edits::Versioned;
use crate::version::history::seen::Sight;
use crate::version::history::tree::{Branch, Record};
use crate::version::history::{History, Version};

/// The payload of formats 2 and 4.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved<R, C> {
    position: Position,
    tags: BTreeMap<String, Version>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    branches: BTreeMap<String, Branch>,
    versions: Vec<(Version, R, C)>,
}

/// # Saving
///
/// With the feature `serde`. The file keeps every version with its ids, its next fresh id and the
/// order of its parallel edges, and the messages, merges, tags, named branches, current version and limit.
/// Loading restores the sharing between versions.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::History;
///
/// let mut history = History::new(graph! { 1 -[0.5]-> 2 });
/// history.transaction("loop", |g| g.insert_edge(2, 2, 1.5))?;
/// let mut loaded = History::<Graph<(), f64>>::from_bytes(&history.to_bytes()?)?;
/// assert_eq!(loaded.undo(), history.undo());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<G> History<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// Writes a temporary file, syncs it, and renames it to `path`, so that a failure at any point
    /// leaves the old file as it was.
    ///
    /// It does not replace a file that another history has written since this one loaded or saved it.
    /// To go on, [`fetch`](Self::fetch) that work and merge it, or [`overwrite`](Self::overwrite) it.
    ///
    /// A history that this one has never seen is replaced only if it could be an earlier state of this
    /// one. Versions that the limit has dropped here cannot be compared, and are taken to agree.
    ///
    /// # Errors
    ///
    /// As for `overwrite`, or [the file has changed](HistoryFileError::Changed).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), HistoryFileError> {
        self.write(path.as_ref(), &|path, seen| {
            let found = fs::read(path).map_err(HistoryFileError::at(path))?;
            let is_contained =
                || Self::from_bytes(&found).is_ok_and(|old| self.has_all_of(&old, seen));
            let is_spared = match seen {
                _ if self.seen.has(&found) => true,
                Some(_) => self.seen.is_by_a_clone(&found) && is_contained(),
                None => !found.starts_with(envelope::SIGNATURE) || is_contained(),
            };
            if is_spared { Ok(()) } else { Err(HistoryFileError::Changed(path.into())) }
        })
    }

    /// As [`save`](Self::save), whatever work the file holds.
    ///
    /// # Errors
    ///
    /// As for [`to_bytes`](Self::to_bytes), or the file cannot be written, or is a durable history.
    pub fn overwrite(&self, path: impl AsRef<Path>) -> Result<(), HistoryFileError> {
        self.write(path.as_ref(), &|_, _| Ok(()))
    }

    fn write(&self, path: &Path, check_old_file: FileCheck) -> Result<(), HistoryFileError> {
        let (bytes, failed) = (self.to_bytes()?, HistoryFileError::at(path));
        let name = behind_links(path).map_err(&failed)?;
        let _turn = lock_folder_of(&name);
        if is_durable(path) {
            return Err(HistoryFileError::Durable);
        }
        if path.is_file() {
            check_old_file(path, self.seen.at(&name).as_ref())?;
        }
        replace_file(path, |file| file.write_all(&bytes)).map_err(failed)?;
        self.seen.note_save(name, Sight::of(&bytes, &self.tree));
        Ok(())
    }

    /// Reads what [`save`](Self::save) wrote.
    ///
    /// # Errors
    ///
    /// As for [`from_bytes`](Self::from_bytes), or the file cannot be read.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, HistoryFileError> {
        let failed = HistoryFileError::at(path.as_ref());
        let bytes = fs::read(&path).map_err(&failed)?;
        Self::read(&bytes, behind_links(path.as_ref()).map_err(failed)?)
    }

    /// The content of the file. Each label and key is read back once, to be sure that it opens.
    ///
    /// # Errors
    ///
    /// A label or key fails to serialise, or comes back as another value, as `Some(None)` would. The
    /// message names its node. A field that serde skips is no such failure.
    pub fn to_bytes(&self) -> Result<Vec<u8>, HistoryFileError> {
        self.exact_outline.get_or_init(|| exact_outline);
        let versions = self.tree.records.iter().map(|(&version, record)| {
            Ok((version, record, Content::checked(self, version, record.parent, &self[version])?))
        });
        let saved = Saved {
            position: Position::of(&self.tree),
            tags: self.tree.tags.clone().into_iter().collect(),
            branches: self.tree.branches.clone().into_iter().collect(),
            versions: versions.collect::<Result<_, HistoryFileError>>()?,
        };
        let payload = cbor::encode(&saved).map_err(HistoryFileError::Unsavable)?;
        Ok(envelope::seal(&payload, !saved.branches.is_empty()))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one, checking all
    /// of it.
    ///
    /// # Errors
    ///
    /// The bytes are cut short, altered, in a newer format, or hold another type of graph. Or this
    /// type would lose a part of a label, such as a field that it lacks.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, HistoryFileError> {
        Self::read(bytes, PathBuf::new())
    }

    fn read(bytes: &[u8], name: PathBuf) -> Result<Self, HistoryFileError> {
        let loaded = match envelope::open(bytes)? {
            (1, payload) => cbor::decode(payload).and_then(format_1::restore),
            (_, payload) => cbor::decode(payload).and_then(restore_saved),
        };
        let history: Self = loaded.map_err(HistoryFileError::Invalid)?;
        history.seen.note(name, Sight::of(bytes, &history.tree));
        history.exact_outline.get_or_init(|| exact_outline);
        Ok(history)
    }
}

type FileCheck<'a> = &'a dyn Fn(&Path, Option<&Sight>) -> Result<(), HistoryFileError>;

fn restore_saved<G: Versioned>(
    saved: Saved<Record, OwnedContent<G>>,
) -> Result<History<G>, String> {
    let versions = saved.versions.into_iter();
    let (records, contents): (Vec<_>, _) =
        versions.map(|(version, record, content)| ((version, record), (version, content))).unzip();
    restore(saved.position.into_tree(saved.tags, saved.branches, records)?, contents)
}

fn is_durable(path: &Path) -> bool {
    let mut start = [0; 8];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *envelope::DURABLE_SIGNATURE
}
