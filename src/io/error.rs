//! Why a file cannot be read.

use std::io;
use std::path::Path;

/// A file that cannot be read as a graph.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The bytes cannot be had: the file is missing, say, or its compression is damaged.
    #[error("{file}: {cause}")]
    Io {
        /// The file's name.
        file: String,
        /// What the system reported.
        cause: io::Error,
    },
    /// The content is not a graph in the file's format.
    #[error("{file}{}: {cause}", .line.map(|line| format!(":{line}")).unwrap_or_default())]
    Malformed {
        /// The file's name.
        file: String,
        /// The line at fault, counted from 1, if the fault has one.
        line: Option<u64>,
        /// What is wrong.
        cause: String,
    },
}

/// A [`FileError`] that does not know its file yet.
#[derive(Debug)]
pub(super) enum Fault {
    Io(io::Error),
    Malformed(Option<u64>, String),
}

impl Fault {
    pub fn at(line: u64, cause: impl Into<String>) -> Self {
        Self::Malformed(Some(line), cause.into())
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self::Malformed(None, cause.into())
    }

    pub fn in_file(self, file: impl AsRef<Path>) -> FileError {
        let file = file.as_ref().display().to_string();
        match self {
            Self::Io(cause) => FileError::Io { file, cause },
            Self::Malformed(line, cause) => FileError::Malformed { file, line, cause },
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self::whole(cause)
    }
}

pub(super) fn expected(what: &str, found: &str) -> String {
    format!("expected {what}, found {}", excerpt(found))
}

/// A piece of the input, quoted and cut short, for a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
