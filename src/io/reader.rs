//! The options for reading a file.

use super::{Assumption, Format, Limit, Limits, Number};

/// Reads graph files, plain or gzipped. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(super) format: Option<Format>,
    pub(super) encoding: Option<String>,
    pub(super) names: Option<String>,
    pub(super) weight: Weights,
    pub(super) preferred_weight: Option<String>,
    pub(super) missing_weight: Option<Number>,
    pub(super) header: Option<bool>,
    pub(super) skip: u64,
    pub(super) delimiter: Option<char>,
    pub(super) ignores_quotes: bool,
    pub(super) decimal_mark: Option<char>,
    assumptions: Vec<Assumption>,
    pub(super) limits: Limits,
    pub(super) on_warning: Option<fn(&str, &str)>,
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

    /// Reads a file without a byte-order mark in this encoding, named as on the web: `shift_jis`.
    pub fn encoding(self, name: impl Into<String>) -> Self {
        Self { encoding: Some(name.into()), ..self }
    }

    /// Names the nodes by this attribute, not by their ids. No two may have the same value. In a
    /// format whose nodes have no attributes, they keep their names.
    pub fn names(self, attribute: impl Into<String>) -> Self {
        Self { names: Some(attribute.into()), ..self }
    }

    /// Takes weights from the column or edge attribute with this name. In a table without a header,
    /// the name is the column's number, from 1.
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Weights::Named(name.into()), ..self }
    }

    /// Takes weights from this column or attribute if the file has it, and otherwise as usual.
    pub fn preferred_weight(self, name: impl Into<String>) -> Self {
        Self { preferred_weight: Some(name.into()), ..self }
    }

    /// Takes no column or attribute for the weight.
    pub fn unweighted(self) -> Self {
        Self { weight: Weights::None, ..self }
    }

    /// What an edge without a weight weighs. Without it, a missing weight is an error.
    pub fn missing_weight(self, weight: Number) -> Self {
        Self { missing_weight: Some(weight), ..self }
    }

    /// Says whether a table's first row is a header.
    pub fn header(self, has_header: bool) -> Self {
        Self { header: Some(has_header), ..self }
    }

    /// Skips this many lines at the start of a table.
    pub fn skip(self, lines: u64) -> Self {
        Self { skip: lines, ..self }
    }

    /// Sets a table's separator. A space stands for any run of spaces and tabs.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Reads the quotes in a table as ordinary characters.
    pub fn no_quotes(self) -> Self {
        Self { ignores_quotes: true, ..self }
    }

    /// Says that a table's weights have a decimal point, and that a comma in one groups thousands.
    pub fn decimal_point(self) -> Self {
        Self { decimal_mark: Some('.'), ..self }
    }

    /// Says that a table's weights have a decimal comma, and that a point in one groups thousands.
    pub fn decimal_comma(self) -> Self {
        Self { decimal_mark: Some(','), ..self }
    }

    /// Chooses one reading of a file that has two. Of two that exclude each other, the later stands.
    pub fn assume(mut self, assumption: Assumption) -> Self {
        self.assumptions.push(assumption);
        self
    }

    /// Whether it is the first of these readings that was chosen, if any was.
    pub(super) fn assumed<const N: usize>(&self, readings: [Assumption; N]) -> Option<bool> {
        self.assumptions.iter().rfind(|it| readings.contains(it)).map(|&it| it == readings[0])
    }

    /// Changes a limit.
    pub fn limit(mut self, limit: Limit, most: u64) -> Self {
        self.limits.set(limit, most);
        self
    }

    /// Calls `report` with the file's name and each warning, also for facts.
    pub fn on_warning(self, report: fn(&str, &str)) -> Self {
        Self { on_warning: Some(report), ..self }
    }
}
