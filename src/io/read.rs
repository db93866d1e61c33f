//! Reading a file: telling its format, and handing it to that format's parser.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{Fault, FileError, Format, GraphFile, Outcome, Reader, Text, Weights};
use super::{foreign, names, table};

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
        let mut file = self.read_graph(name, &mut input).map_err(|it| it.in_file(name))?;
        file.warnings.extend(file.weight_notice.clone());
        file.doubt.iter_mut().for_each(|doubt| doubt.1.file = name.into());
        self.on_warning.inspect(|report| file.warnings.iter().for_each(|it| report(name, it)));
        Ok(file)
    }

    /// Reads a stream as text, such as a rule file, with the same decoding as for a graph.
    ///
    /// # Errors
    ///
    /// The stream fails, is not text, or is over a limit.
    pub fn read_text(&self, name: &str, input: impl Read) -> Result<String, FileError> {
        let text = Text::open(input, self).and_then(|mut text| text.read_all(|_| None));
        text.map_err(|it| it.in_file(name))
    }

    fn read_graph(&self, name: &str, input: &mut dyn Read) -> Outcome<GraphFile> {
        let (mut text, mut file) = (Text::open(input, self)?, GraphFile::default());
        // People give `.txt` to every format.
        let by_name = Format::of_path(name).filter(|&format| format != Format::EdgeList);
        let known = self.format.or(by_name).or_else(|| Format::of_content(&text.head));
        let format = known.map_or_else(|| foreign::or_edge_list(name, &text.head), Ok)?;
        (file.format, file.missing_weight) = (Some(format), self.missing_weight);
        parse(format, &mut text, &mut file)?;
        match format {
            Format::Dot | Format::GraphMl | Format::Json => file.take_weights(format, self)?,
            Format::EdgeList | Format::Csv | Format::Tsv => {}
            _ if self.weight == Weights::None => file.weights.clear(),
            _ => {
                let names = if file.has_weights() { &["weight"][..] } else { &[] };
                file.choose_weight(names, |_| true, self)?;
                file.note_gaps();
            }
        }
        if let Some(attribute) = &self.names {
            names::take_from_attribute(&mut file, attribute)?;
        }
        Ok(file)
    }
}

fn parse(format: Format, text: &mut Text, file: &mut GraphFile) -> Outcome {
    match format {
        Format::EdgeList | Format::Csv | Format::Tsv => table::read::graph(text, file, format),
        #[cfg(feature = "dimacs")]
        Format::Dimacs | Format::DimacsFlow => super::dimacs::read(text, file),
        #[cfg(feature = "matrix-market")]
        Format::MatrixMarket => super::matrix_market::read(text, file),
        #[cfg(feature = "dot")]
        Format::Dot => super::dot::read::graph(text, file),
        #[cfg(feature = "graphml")]
        Format::GraphMl => super::graphml::read::graph(text, file),
        #[cfg(feature = "json")]
        Format::Json => super::json::read::graph(text, file),
        #[allow(unreachable_patterns, reason = "every feature may be on")]
        _ => Err(format.lacks_feature().into()),
    }
}
