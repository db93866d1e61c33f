//! Opening a file, and the options for reading it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::Fault;
use super::limits::Limits;
use super::text::{self, Lines};
use super::{FileError, Format, GraphFile, Limit, Number};

/// Reads graph files, plain or gzipped. See the [module](super) for an example.
///
/// Messages name each option by its flag in the `inductive` command: `--missing-weight` is
/// [`missing_weight`](Self::missing_weight), and `--max-depth` is [`Limit::Depth`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    pub(super) weight: Weights,
    pub(super) missing_weight: Option<Number>,
    pub(super) header: Option<bool>,
    pub(super) skip: u64,
    pub(super) delimiter: Option<char>,
    pub(super) decimal_comma: bool,
    pub(super) limits: Limits,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Weights {
    #[default]
    Usual,
    Named(String),
    None,
}

impl Reader {
    /// A reader that tells the format from the file's extension, or else from its content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every file as `format`.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Takes weights from the column or edge attribute with this name. In a table without a header,
    /// the name is the column's number, from 1.
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Weights::Named(name.into()), ..self }
    }

    /// Takes no column or attribute for the weight.
    pub fn unweighted(self) -> Self {
        Self { weight: Weights::None, ..self }
    }

    /// What an edge without a weight weighs. It also allows empty weights in a table.
    pub fn missing_weight(self, weight: Number) -> Self {
        Self { missing_weight: Some(weight), ..self }
    }

    /// Says whether a table's first row is a header.
    pub fn header(self, has_header: bool) -> Self {
        Self { header: Some(has_header), ..self }
    }

    /// Passes over this many lines at the start of a table.
    pub fn skip(self, lines: u64) -> Self {
        Self { skip: lines, ..self }
    }

    /// Says what parts a table's fields. A space stands for any run of spaces and tabs.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Says that a table's weights have a decimal comma, and that a point in one groups thousands.
    pub fn decimal_comma(self) -> Self {
        Self { decimal_comma: true, ..self }
    }

    /// Changes a limit.
    pub fn limit(mut self, limit: Limit, most: u64) -> Self {
        self.limits.set(limit, most);
        self
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// The file cannot be opened, is not a graph in its format, or is over a limit.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<GraphFile, FileError> {
        let name = path.as_ref().display().to_string();
        self.read(&name, File::open(path).map_err(|error| Fault::Io(error).in_file(&name))?)
    }

    /// Reads a stream. `name` stands for it in errors, and may give the format by its extension.
    ///
    /// # Errors
    ///
    /// The stream fails, is not a graph in its format, or is over a limit.
    pub fn read(&self, name: &str, input: impl Read) -> Result<GraphFile, FileError> {
        self.parse(name, Box::new(input)).map_err(|fault| fault.in_file(name))
    }

    /// Reads a stream as text, such as a rule file, with the same decoding as for a graph.
    ///
    /// # Errors
    ///
    /// The stream fails, is not text, or is over a limit.
    pub fn read_text(&self, name: &str, input: impl Read) -> Result<String, FileError> {
        let read = || text::read_all(text::decode(Box::new(input), self.limits)?, |_| None);
        read().map_err(|fault| fault.in_file(name))
    }

    fn parse(&self, name: &str, input: text::Input<'_>) -> Result<GraphFile, Fault> {
        let (head, input) = text::peek(text::decode(input, self.limits)?, 1 << 16)?;
        let head = String::from_utf8_lossy(&head);
        // People give `.txt` to every format.
        let by_name = Format::of_path(name).filter(|&format| format != Format::EdgeList);
        let format = self
            .format
            .or(by_name)
            .or_else(|| Format::of_content(&head))
            .unwrap_or(Format::EdgeList);
        let lines = |input| Lines::new(input, self.limits);
        let mut file: GraphFile = match format {
            #[cfg(any(feature = "edge-list", feature = "csv"))]
            Format::EdgeList | Format::Csv | Format::Tsv => {
                super::table::read(self, format, &head, lines(input))?
            }
            #[cfg(feature = "dimacs")]
            Format::Dimacs | Format::DimacsFlow => {
                self.unnamed(super::dimacs::read(lines(input))?)?
            }
            #[cfg(feature = "matrix-market")]
            Format::MatrixMarket => self.unnamed(super::matrix_market::read(lines(input))?)?,
            #[cfg(feature = "dot")]
            Format::Dot => self.weighed(super::dot::read(input, self.limits)?, &["weight"])?,
            #[cfg(feature = "graphml")]
            Format::GraphMl => {
                self.weighed(super::graphml::read(input, self.limits)?, &["weight"])?
            }
            #[cfg(feature = "json")]
            Format::Json => {
                self.weighed(super::json::read(input, self.limits)?, &["weight", "value"])?
            }
            #[allow(unreachable_patterns, reason = "every feature may be on")]
            _ => {
                return Err(Fault::whole(format!("the feature for the format {format} is not on")));
            }
        };
        // In DOT it is usual to give only some edges a weight.
        if matches!(format, Format::GraphMl | Format::Json) {
            file = self.warn_of_missing_weights(file);
        }
        file.missing_weight = self.missing_weight;
        Ok(file)
    }

    pub(super) fn warn_of_missing_weights(&self, mut file: GraphFile) -> GraphFile {
        if self.missing_weight.is_none() && file.lacks_some_weights() {
            file.warnings.push("some edges have no weight, though others have; they weigh 1, or what --missing-weight says".into());
        }
        file
    }

    /// Applies the choice of weight to a format whose edges have a number and nothing else.
    fn unnamed(&self, mut file: GraphFile) -> Result<GraphFile, Fault> {
        match &self.weight {
            Weights::Named(name) if !name.eq_ignore_ascii_case("weight") => {
                return Err(no_such_weight(name, ["weight"]));
            }
            Weights::None => file.drop_weights(),
            _ => {}
        }
        Ok(file)
    }

    /// Applies the choice of weight to a format with attributes.
    pub(super) fn weighed(&self, mut file: GraphFile, usual: &[&str]) -> Result<GraphFile, Fault> {
        let names = file.other_attribute_names();
        let find = |wanted: &str| {
            names
                .get(wanted)
                .or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(wanted)))
                .map(|name| (*name).to_owned())
        };
        let chosen = match &self.weight {
            Weights::Named(name) if !file.ends.is_empty() => {
                Some(find(name).ok_or_else(|| no_such_weight(name, names.iter().copied()))?)
            }
            // A name that is only sometimes a weight must hold numbers.
            Weights::Usual => find(usual[0]).or_else(|| {
                let is_numeric = |name: &String| {
                    (0..file.ends.len()).all(|edge| {
                        file.other_attributes(edge)
                            .get(name)
                            .is_none_or(|value| value.as_number().is_some())
                    })
                };
                usual[1..].iter().filter_map(|name| find(name)).find(is_numeric)
            }),
            _ => None,
        };
        chosen.map_or(Ok(()), |name| file.take_weights(&name)).map(|()| file).map_err(Fault::whole)
    }
}

pub(super) fn no_such_weight<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Fault {
    Fault::whole(format!(
        "--weight names {name:?}, but the edges have only {:?}",
        Vec::from_iter(known.into_iter().take(20))
    ))
}
