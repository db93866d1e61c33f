//! Reading a file: telling its format, and handing it to that format's parser.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::Fault;
use super::text::Text;
use super::{FileError, Format, GraphFile, Reader, foreign, names, weights};

impl Reader {
    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// The file cannot be opened, is not a graph in its format, or is over a limit.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<GraphFile, FileError> {
        let input = File::open(&path).map_err(|error| Fault::Io(error).in_file(&path))?;
        self.read(&path.as_ref().display().to_string(), input)
    }

    /// Reads a stream. `name` stands for it in errors, and may give the format by its extension.
    ///
    /// # Errors
    ///
    /// The stream fails, is not a graph in its format, or is over a limit.
    pub fn read(&self, name: &str, mut input: impl Read) -> Result<GraphFile, FileError> {
        let file = self.read_graph(name, &mut input).map_err(|fault| fault.in_file(name))?;
        self.report(name, file.warnings.iter().cloned());
        Ok(file)
    }

    /// Reads a stream as text, such as a rule file, with the same decoding as for a graph.
    ///
    /// # Errors
    ///
    /// The stream fails, is not text, or is over a limit.
    pub fn read_text(&self, name: &str, input: impl Read) -> Result<String, FileError> {
        let mut text = Text::open(input, self).map_err(|fault| fault.in_file(name))?;
        let all = text.read_all().map_err(|fault| fault.in_file(name))?;
        self.report(name, text.warnings());
        Ok(all)
    }

    pub(super) fn report(&self, name: &str, warnings: impl Iterator<Item = String>) {
        self.on_warning.inspect(|report| warnings.for_each(|warning| report(name, &warning)));
    }

    fn read_graph(&self, name: &str, input: &mut dyn Read) -> Result<GraphFile, Fault> {
        let mut text = Text::open(input, self)?;
        let head = text.head.clone();
        // People give `.txt` to every format.
        let by_name = Format::of_path(name).filter(|&format| format != Format::EdgeList);
        let known = self.format.or(by_name).or_else(|| Format::of_content(&head));
        let mut parse = || self.parse(known.unwrap_or(Format::EdgeList), &mut text);
        let is_known = known.is_some() || self.skip > 0;
        let mut file = if is_known { parse()? } else { foreign::guard(name, &head, parse)? };
        if let Some(attribute) = &self.names {
            names::take_from_attribute(&mut file, attribute)?;
        }
        file.warnings.extend(text.warnings().chain(names::lookalikes(&file)));
        file.missing_weight = self.missing_weight;
        Ok(file)
    }

    fn parse(&self, format: Format, text: &mut Text<'_>) -> Result<GraphFile, Fault> {
        let mut file: GraphFile = match format {
            Format::EdgeList | Format::Csv | Format::Tsv => {
                return super::table::read::graph(self, format, text);
            }
            #[cfg(feature = "dimacs")]
            Format::Dimacs | Format::DimacsFlow => super::dimacs::read(text)?,
            #[cfg(feature = "matrix-market")]
            Format::MatrixMarket => super::matrix_market::read(text)?,
            #[cfg(feature = "dot")]
            Format::Dot => super::dot::read::graph(&text.read_all()?, self.limits)?,
            #[cfg(feature = "graphml")]
            Format::GraphMl => super::graphml::read::graph(&text.read_all()?, self.limits)?,
            #[cfg(feature = "json")]
            Format::Json => super::json::read::graph(text.read_all()?, self.limits)?,
            #[allow(unreachable_patterns, reason = "every feature may be on")]
            _ => return Err(format.lacks_feature().into()),
        };
        weights::choose(&mut file, format, self)?;
        Ok(file)
    }
}
