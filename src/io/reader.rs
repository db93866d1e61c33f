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

macro_rules! setters {
    ($($(#[$doc:meta])+ $name:ident($($input:ident: $of:ty)?) => $field:ident = $value:expr;)+) => {$(
        $(#[$doc])+
        pub fn $name(self $(, $input: $of)?) -> Self {
            Self { $field: $value, ..self }
        }
    )+};
}

impl Reader {
    /// A reader that tells the format from the file's extension, or else from its content.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        /// Reads every file as `format`.
        format(format: Format) => format = Some(format);
        /// Reads a file without a byte-order mark in this encoding, named as on the web: `shift_jis`.
        encoding(name: impl Into<String>) => encoding = Some(name.into());
        /// Names the nodes by this attribute, not by their ids. No two may have the same value. A
        /// node without it keeps its id, with a warning.
        names(attribute: impl Into<String>) => names = Some(attribute.into());
        /// Takes weights from the column or edge attribute with this name. In a table without a
        /// header, the name is the column's number, from 1.
        weight(name: impl Into<String>) => weight = Weights::Named(name.into());
        /// Takes weights from this column or attribute if the file has it, and otherwise as usual.
        preferred_weight(name: impl Into<String>) => preferred_weight = Some(name.into());
        /// Takes no column or attribute for the weight.
        unweighted() => weight = Weights::None;
        /// What an edge without a weight weighs. Without it, a missing weight is an error.
        missing_weight(weight: Number) => missing_weight = Some(weight);
        /// Says whether a table's first row is a header.
        header(has_header: bool) => header = Some(has_header);
        /// Skips this many lines at the start of a table.
        skip(lines: u64) => skip = lines;
        /// Sets a table's separator. A space stands for any run of spaces and tabs.
        delimiter(delimiter: char) => delimiter = Some(delimiter);
        /// Reads the quotes in a table as ordinary characters.
        no_quotes() => ignores_quotes = true;
        /// Says that a table's weights have a decimal point, and that a comma in one groups thousands.
        decimal_point() => decimal_mark = Some('.');
        /// Says that a table's weights have a decimal comma, and that a point in one groups thousands.
        decimal_comma() => decimal_mark = Some(',');
        /// Calls `report` with the file's name and each warning, also for facts.
        on_warning(report: fn(&str, &str)) => on_warning = Some(report);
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
        let ceiling = if limit == Limit::Depth { 1000 } else { u64::MAX };
        self.limits.most[limit as usize] = Some(most.min(ceiling));
        self
    }
}
