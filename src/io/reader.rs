//! Opening a file and choosing its format.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::Fault;
use super::{FileError, GraphFile, text};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `a b` or `a b weight` on each line.
    #[cfg(feature = "edge-list")]
    EdgeList,
    /// The DIMACS formats for shortest paths, `.gr`, and for flow, `.max`.
    #[cfg(feature = "dimacs")]
    Dimacs,
}

/// Reads graph files, plain or gzipped. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
}

impl Reader {
    /// A reader that tells the format from the file's extension, or else from its content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every file as `format`.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// The file cannot be opened, or is not a graph in its format.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<GraphFile, FileError> {
        let name = path.as_ref().display().to_string();
        self.read(&name, File::open(path).map_err(|error| Fault::Io(error).in_file(&name))?)
    }

    /// Reads a stream. `name` stands for it in errors, and may give the format by its extension.
    ///
    /// # Errors
    ///
    /// The stream fails, or is not a graph in its format.
    pub fn read(&self, name: &str, input: impl Read) -> Result<GraphFile, FileError> {
        self.parse(name, Box::new(input)).map_err(|fault| fault.in_file(name))
    }

    /// Reads a stream as text, such as a rule file, with the same decoding as for a graph.
    ///
    /// # Errors
    ///
    /// The stream fails, or is not text.
    pub fn read_text(&self, name: &str, input: impl Read) -> Result<String, FileError> {
        let mut text = String::new();
        let read =
            text::decode(Box::new(input)).and_then(|mut input| input.read_to_string(&mut text));
        read.map(|_| text).map_err(|error| Fault::Io(error).in_file(name))
    }

    fn parse(&self, name: &str, input: text::Input<'_>) -> Result<GraphFile, Fault> {
        let (head, input) = text::peek(text::decode(input)?, 1 << 16)?;
        match self.format.or_else(|| guess(name, &String::from_utf8_lossy(&head))) {
            #[cfg(feature = "edge-list")]
            Some(Format::EdgeList) => super::edge_list::read(input),
            #[cfg(feature = "dimacs")]
            Some(Format::Dimacs) => super::dimacs::read(input),
            _ => Err(Fault::whole("the file is in no format whose feature is on")),
        }
    }
}

#[allow(clippy::unnecessary_wraps, reason = "no format may be on")]
fn guess(name: &str, head: &str) -> Option<Format> {
    let name = name.to_lowercase();
    let extension = Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default();
    #[cfg(feature = "dimacs")]
    if extension == "gr" || extension == "max" || super::dimacs::is_recognized(head) {
        return Some(Format::Dimacs);
    }
    #[cfg(feature = "edge-list")]
    return Some(Format::EdgeList);
    #[cfg(not(feature = "edge-list"))]
    None
}
