//! Writing a graph file, and saying what its format cannot hold.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use flate2::write::GzEncoder;

use super::error::Fault;
use super::format::is_gzip;
use super::{FileError, Format, GraphFile};
use crate::version::replace_file::replace_file;

/// Writes graph files, in UTF-8. Each call returns a sentence for each thing that the format could
/// not hold. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Writer {
    pub(super) spreadsheet_safe: bool,
}

impl Writer {
    /// A writer that keeps every name as it is.
    pub fn new() -> Self {
        Self::default()
    }

    /// In tables, puts `'` before text that a spreadsheet would take for a formula.
    pub fn spreadsheet_safe(self) -> Self {
        Self { spreadsheet_safe: true }
    }

    /// Writes the file at `path` whole or not at all, and gzipped if its name ends in `.gz`.
    /// [`Format::of_path`] gives the usual format for a name.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write). An old file is then as it was.
    pub fn write_path(
        &self,
        file: &GraphFile,
        format: Format,
        path: impl AsRef<Path>,
    ) -> Result<Vec<String>, FileError> {
        let fill = |out: &mut dyn Write| {
            if !is_gzip(path.as_ref()) {
                return self.write(file, format, out);
            }
            let mut zipped =
                io::BufWriter::new(GzEncoder::new(out, flate2::Compression::default()));
            let lost = self.write(file, format, &mut zipped)?;
            zipped.into_inner()?.finish().map(|_| lost)
        };
        replace_file(path.as_ref(), fill)
            .map_err(|error| Fault::Io(error).in_file(&path.as_ref().display().to_string()))
    }

    /// Writes to a stream, which should be buffered.
    ///
    /// # Errors
    ///
    /// The stream fails, or the format has no way to write a character of some name or value.
    pub fn write(
        &self,
        file: &GraphFile,
        format: Format,
        mut out: impl Write,
    ) -> io::Result<Vec<String>> {
        let (out, mut lost): (&mut dyn Write, _) =
            (&mut out, Losses { file, format, sentences: Vec::new() });
        let file = &*lost.with_recognizable_weight();
        match format {
            #[cfg(any(feature = "edge-list", feature = "csv"))]
            Format::EdgeList | Format::Csv | Format::Tsv => {
                super::table::write(self, file, out, &mut lost)?;
            }
            #[cfg(feature = "dimacs")]
            Format::Dimacs | Format::DimacsFlow => super::dimacs::write(file, out, &mut lost)?,
            #[cfg(feature = "matrix-market")]
            Format::MatrixMarket => super::matrix_market::write(file, out, &mut lost)?,
            #[cfg(feature = "dot")]
            Format::Dot => super::dot::write(file, out)?,
            #[cfg(feature = "graphml")]
            Format::GraphMl => super::graphml::write(file, out)?,
            #[cfg(feature = "json")]
            Format::Json => super::json::write(file, out)?,
            #[allow(unreachable_patterns, reason = "every feature may be on")]
            _ => {
                return Err(io::Error::other(format!(
                    "the feature for the format {format} is not on"
                )));
            }
        }
        lost.note_if(
            format != Format::DimacsFlow && file.source.or(file.sink).is_some(),
            "the source and the sink",
        );
        lost.sentences.extend(
            file.omitted.iter().map(|what| format!("the {what} of the original are not kept")),
        );
        Ok(lost.sentences)
    }
}

pub(super) struct Losses<'f> {
    file: &'f GraphFile,
    pub format: Format,
    pub sentences: Vec<String>,
}

impl<'f> Losses<'f> {
    /// The file, with its weight renamed if a reader would not know it by its present name.
    fn with_recognizable_weight(&mut self) -> Cow<'f, GraphFile> {
        let (file, name) = (self.file, self.file.weight_name());
        let is_usual = |name: &str| name.eq_ignore_ascii_case("weight");
        if !file.has_weights() || name == "weight" {
            return Cow::Borrowed(file);
        }
        let goes_by_name = matches!(self.format, Format::Dot | Format::GraphMl)
            || (self.format == Format::Json && name != "value");
        let is_table = matches!(self.format, Format::Csv | Format::Tsv);
        let others = file.other_attribute_names();
        if (goes_by_name || is_table || self.format == Format::Json)
            && others.iter().copied().any(is_usual)
        {
            self.sentences.push(format!(
                "another attribute is named \"weight\"; read the result with --weight {name:?}"
            ));
        } else if is_table && !is_usual(name) && !others.is_empty() {
            self.sentences.push(format!(
                "no column is named \"weight\"; read the result with --weight {name:?}"
            ));
        } else if goes_by_name && !is_usual(name) {
            self.sentences.push(format!("the weight {name:?} is written as \"weight\""));
            let mut renamed = file.clone();
            renamed.weight_name = None;
            return Cow::Owned(renamed);
        }
        Cow::Borrowed(file)
    }

    pub fn note_if(&mut self, applies: bool, what: &str) {
        self.sentences
            .extend(applies.then(|| format!("the format {} cannot hold {what}", self.format)));
    }

    /// Notes the attributes of the graph and its nodes, and those of its edges unless they are kept.
    pub fn note_attributes(&mut self, keeps_edges: bool) {
        let of_graph = self.file.attributes.iter().map(|entry| entry.0).collect();
        let of_edges = (!keeps_edges).then(|| ("edge", self.file.other_attribute_names()));
        for (owner, names) in [("graph", of_graph), ("node", self.file.node_attribute_names())]
            .into_iter()
            .chain(of_edges)
        {
            self.note_if(
                !names.is_empty(),
                &format!("the {owner} attributes {:?}", Vec::from_iter(names.iter().take(10))),
            );
        }
    }

    /// For a format in which every edge has a weight or none has.
    pub fn note_missing_weights(&mut self) {
        self.note_if(
            self.file.lacks_some_weights(),
            &format!(
                "edges without a weight beside others; they get {}",
                self.file.missing_weight.unwrap_or(super::Number::ONE)
            ),
        );
    }
}

/// `text`, unless it has a character that a format cannot write.
pub(super) fn writable<'t>(
    text: &'t str,
    format: &str,
    is_barred: impl Fn(char) -> bool,
) -> io::Result<&'t str> {
    match text.chars().find(|&c| is_barred(c)) {
        Some(c) => Err(io::Error::other(format!(
            "{format} cannot hold the character {c:?} of {}",
            super::error::excerpt(text)
        ))),
        None => Ok(text),
    }
}
