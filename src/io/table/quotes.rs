//! Noticing quotes that may be part of a name. Only CSV has rules for them that all writers follow.

use super::row::{Row, SPACE};
use super::rows::Rows;
use crate::Node;
use crate::io::{Assumption, Outcome, Setting, fault};

#[derive(Default)]
pub struct Quotes {
    /// For each node, whether its name was first seen in quotes.
    was_quoted: Vec<bool>,
    /// Whether a name of plain words has come without quotes, and with them.
    has_words: [bool; 2],
}

impl Quotes {
    /// `ends` are the row's nodes, each with its column.
    pub fn check(&mut self, row: &Row, ends: [(Node, usize); 2], rows: &Rows) -> Outcome {
        let (dialect, mut has_twin) = (&rows.dialect, false);
        let lacks_rules = matches!(dialect.delimiter, '\t' | SPACE);
        for (node, at) in ends.into_iter().filter(|_| lacks_rules) {
            // We quote `source` where it could be taken for a header.
            let (name, is_quoted) = (row.get(at), row.is_quoted(at) && row.get(at) != "source");
            if node as usize == self.was_quoted.len() {
                let is_plain = |c: char| c.is_alphanumeric() || (c == ' ' && dialect.is_tsv);
                let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_plain);
                self.has_words[usize::from(is_quoted)] |= is_word && name != "source";
                self.was_quoted.push(is_quoted);
            }
            has_twin |= self.was_quoted[node as usize] != is_quoted;
        }
        let is_row = |cell: &str| cell.contains(['\n', '\r']) && cell.contains(dialect.delimiter);
        let is_unruly = rows.text.line_number > row.line && (lacks_rules || row.has_stray_quote);
        let cause = if has_twin || (self.has_words == [true; 2] && dialect.delimiter == '\t') {
            "only some names have quotes, which may be part of them"
        } else if is_unruly && row.iter().any(is_row) {
            "a quote opens a field that takes in what may be other rows"
        } else {
            return Ok(());
        };
        let is_settled = dialect.is_ours || rows.options.assumed([Assumption::Quoting]).is_some();
        let settings = [Setting::NoQuotes, Setting::Assume(Assumption::Quoting)];
        if is_settled { Ok(()) } else { Err(fault(cause, settings).at(row.line)) }
    }
}
