//! Writing a graph file.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::write::GzEncoder;

use super::format::is_gzip;
use super::output::repeats_a_key;
use super::{Fault, FileError, Format, GraphFile, Output};
use crate::common::replace_file::replace_file;

/// Writes graph files, in UTF-8. Each call returns a sentence for each thing that the format could
/// not hold. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Writer {
    is_verbatim: bool,
}

impl Writer {
    /// A writer that guards CSV and TSV against spreadsheets: it puts `'` before text that they would
    /// run as a formula. [`Reader`](super::Reader) takes that guard off again.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes all text as it is, without the guard.
    pub fn verbatim(self) -> Self {
        Self { is_verbatim: true }
    }

    /// Writes the file at `path` whole or not at all, and gzipped if its name ends in `.gz`.
    /// [`Format::of_path`] gives the usual format for a name.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write), or the file is read-only. An old file is then as it was.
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
            let mut zipped = BufWriter::new(GzEncoder::new(out, flate2::Compression::default()));
            let lost = self.write(file, format, &mut zipped)?;
            zipped.into_inner()?.finish().map(|_| lost)
        };
        let in_file = |error| Fault::Io(error).in_file(&path);
        let named = |error: io::Error| error.downcast().map_or_else(in_file, FileError::Unsettled);
        replace_file(path.as_ref(), fill).map_err(named)
    }

    /// Writes to a stream, which should be buffered.
    ///
    /// # Errors
    ///
    /// The stream fails, or the format has no way to write a character of some name or value. Or
    /// the weights are not known and the format cannot leave them so; the error then holds an
    /// [`Unsettled`](super::Unsettled).
    pub fn write(
        &self,
        file: &GraphFile,
        format: Format,
        mut out: impl Write,
    ) -> io::Result<Vec<String>> {
        let mut out = Output { stream: &mut out, format, notices: Vec::new() };
        let file = &*out.prepare(file).map_err(io::Error::other)?;
        match format {
            Format::EdgeList | Format::Csv | Format::Tsv => {
                super::table::write::graph(file, &mut out, self.is_verbatim)?;
            }
            #[cfg(feature = "dimacs")]
            Format::Dimacs | Format::DimacsFlow => super::dimacs::write(file, &mut out)?,
            #[cfg(feature = "matrix-market")]
            Format::MatrixMarket => super::matrix_market::write(file, &mut out)?,
            #[cfg(feature = "dot")]
            Format::Dot => super::dot::write::graph(file, &mut out)?,
            #[cfg(feature = "graphml")]
            Format::GraphMl => super::graphml::write::graph(file, &mut out)?,
            #[cfg(feature = "json")]
            Format::Json => super::json::write::graph(file, &mut out)?,
            #[allow(unreachable_patterns, reason = "every feature may be on")]
            _ => return Err(io::Error::other(format.lacks_feature())),
        }
        let is_merged = matches!(format, Format::GraphMl | Format::Json) && repeats_a_key(file);
        out.loses_if(is_merged, "parallel edges with one \"key\" for programs that merge them");
        let has_ends = file.source.or(file.sink).is_some();
        out.loses_if(format != Format::DimacsFlow && has_ends, "the source and the sink");
        let omitted = |what| format!("the {what} of the original are not kept");
        Ok(out.notices.into_iter().chain(file.original.omitted.iter().map(omitted)).collect())
    }
}
