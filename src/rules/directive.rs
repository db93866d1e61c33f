//! What a program in Soufflé's dialect asks to have read and written.

/// One relation of an `.input`, `.output` or `.printsize` line. See
/// [`Program::from_souffle`](super::Program::from_souffle) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Directive {
    /// What is to be done.
    pub kind: DirectiveKind,
    /// The relation's label.
    pub label: String,
    /// The name and type of each of its columns.
    pub columns: Vec<(String, ColumnType)>,
    /// The file, from the folder of inputs or outputs; `None` for standard output.
    pub file: Option<String>,
    /// What stands between two fields.
    pub delimiter: String,
    /// Whether the first line names the columns.
    pub headers: bool,
}

/// What a [`Directive`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DirectiveKind {
    /// Read the relation's facts.
    Input,
    /// Write them.
    Output,
    /// Print their number.
    PrintSize,
}

/// The type beneath a column's declared type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnType {
    /// Any name.
    Symbol,
    /// An integer of 32 bits.
    Number,
}

impl ColumnType {
    pub(super) fn name(self) -> &'static str {
        if self == Self::Symbol { "symbol" } else { "number" }
    }
}

/// The number in a field of a file, however it is padded or signed.
#[cfg(feature = "edge-list")]
pub(crate) fn number_in_field(field: &str) -> Option<i32> {
    super::engine::value::read_integer(field.trim_ascii_end())?.try_into().ok()
}
