//! Why a file cannot be read.

use std::io;
use std::path::Path;

use super::Setting;

/// A file that cannot be read as a graph.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum FileError {
    /// The bytes cannot be had: the file is missing, say, or its compression is damaged.
    #[error("{file}: {cause}")]
    Io { file: String, cause: io::Error },
    /// The content is not a graph in the file's format. Lines are counted from 1.
    #[error("{}: {cause}", place(file, *.line))]
    Malformed { file: String, line: Option<u64>, cause: String },
    /// The file is ambiguous or over a limit, and a setting would settle that.
    #[error(transparent)]
    Unsettled(#[from] Unsettled),
}

/// What a file leaves open, and the settings that would settle it.
///
/// ```
/// use inductive_graph::io::{FileError, Reader, Setting};
///
/// let read = Reader::new().read("g.txt", "u v\n1 2\n".as_bytes());
/// let Err(FileError::Unsettled(open)) = read else { panic!() };
/// assert_eq!(open.settings, [Setting::Header(true), Setting::Header(false)]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.describe(Setting::to_string))]
#[non_exhaustive]
pub struct Unsettled {
    /// The file's name.
    pub file: String,
    /// The line in question, counted from 1, if there is one.
    pub line: Option<u64>,
    /// What is unclear.
    pub cause: String,
    /// One for each way to read the file.
    pub settings: Vec<Setting>,
}

impl Unsettled {
    /// The message, with each setting spelt as the users of your program know it.
    pub fn describe(&self, spell: impl Fn(&Setting) -> String) -> String {
        let advice = match self.settings[..] {
            [] => "",
            [Setting::Limit(_)] => "; raise it with ",
            [Setting::Encoding(_)] => "; name the right one, as in ",
            _ => "; settle it with ",
        };
        let settings = Vec::from_iter(self.settings.iter().map(spell)).join(" or ");
        format!("{}: {}{advice}{settings}", place(&self.file, self.line), self.cause)
    }
}

fn place(file: &str, line: Option<u64>) -> String {
    line.map_or_else(|| file.into(), |line| format!("{file}:{line}"))
}

pub(super) type Outcome<T = ()> = Result<T, Fault>;

/// A [`FileError`] that does not know its file yet.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub(super) enum Fault {
    Io(#[from] io::Error),
    Content(Box<Unsettled>),
}

pub(super) fn fault(cause: impl Into<String>, by: impl IntoIterator<Item = Setting>) -> Fault {
    let (cause, settings) = (cause.into(), Vec::from_iter(by));
    Fault::Content(Box::new(Unsettled { cause, settings, ..Unsettled::default() }))
}

impl Fault {
    pub fn at(mut self, line: impl Into<Option<u64>>) -> Self {
        if let Self::Content(content) = &mut self {
            content.line = line.into();
        }
        self
    }

    pub fn in_file(self, file: impl AsRef<Path>) -> FileError {
        let file = file.as_ref().display().to_string();
        match self {
            Self::Io(cause) => FileError::Io { file, cause },
            Self::Content(it) if !it.settings.is_empty() => Unsettled { file, ..*it }.into(),
            Self::Content(it) => FileError::Malformed { file, line: it.line, cause: it.cause },
        }
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        fault(cause, [])
    }
}

impl From<&str> for Fault {
    fn from(cause: &str) -> Self {
        fault(cause, [])
    }
}

pub(super) const SECOND_GRAPH: &str = "a second graph starts here; give each a file of its own";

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
