//! Why a history's file cannot be read or written.

use std::io;
use std::path::{Path, PathBuf};

/// Saved and durable histories share one series of format numbers.
pub(super) const NEWEST_FORMAT: u32 = 5;

/// A history that cannot be saved or loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HistoryFileError {
    /// The file cannot be read or written.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system reported.
        cause: io::Error,
    },
    /// The file does not start as a history does.
    #[error("this is not a history file")]
    NotAHistory,
    /// A later release wrote the file, in the format with this number.
    #[error("the history has format {0}, and this release reads formats up to {NEWEST_FORMAT}")]
    NewerFormat(u32),
    /// The file is shorter than it says.
    #[error("the history file is cut short")]
    Truncated,
    /// The file is not as it was written.
    #[error("the history file is damaged: its checksum or length is wrong")]
    Damaged,
    /// The file is whole, but holds another type of graph, labels of which this type would lose a part,
    /// or no well-formed history.
    #[error("the file holds no history of this type: {0}")]
    Invalid(String),
    /// A label or key cannot be written, or would not be read back as it is.
    #[error("the history cannot be saved: {0}")]
    Unsavable(String),
    /// Another durable history, in this process or another, has this file open or has just created it.
    #[error("{}: the history is already open for writing, in this program or another", .0.display())]
    InUse(PathBuf),
    /// `save` would lose what the file holds, which this history has neither loaded nor saved.
    #[error(
        "{}: the file has changed, and saving would lose those changes; `fetch` and merge them, or `overwrite` it",
        .0.display()
    )]
    Changed(PathBuf),
    /// `fetch` found that this history and its file have put the tag on different versions.
    #[error(
        "the tag {0:?} has been set both here and in the file; remove it here to take the file's"
    )]
    TagConflict(String),
    /// The file of a durable history has been replaced, moved or removed since it was opened.
    #[error("{}: the history's file has been replaced, moved or removed", .0.display())]
    Replaced(PathBuf),
    /// `load` or `save` was given the file of a durable history.
    #[error("the file is a durable history, which only `DurableHistory::open` reads and writes")]
    Durable,
    /// A durable history was to open a file that `save` wrote.
    #[error("the file is a saved history; `DurableHistory::import` makes a durable one from it")]
    NotDurable,
}

impl HistoryFileError {
    pub(super) fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::Io { path: path.into(), cause }
    }
}
