//! Noticing quotes that may be part of a name. Only CSV has rules for them that all writers follow.

use super::row::{Row, SPACE};
use crate::Node;
use crate::io::GraphFile;
use crate::io::error::excerpt;

pub const KEEP_QUOTES: &str = "if quotes are part of the text, use `Reader::no_quotes`";

#[derive(Default)]
pub struct Quotes {
    /// For each node, whether its name was first seen in quotes.
    was_quoted: Vec<bool>,
    has_any: bool,
    doubt: Option<String>,
}

impl Quotes {
    /// `ends` are the row's nodes, each with whether it is quoted.
    pub fn note(&mut self, line: u64, row: &Row, ends: [(Node, bool); 2], delimiter: char) {
        let mut doubt = row.has_stray_quote.then_some("quotes are kept, as text follows them");
        if matches!(delimiter, '\t' | SPACE) {
            self.has_any |= (0..row.len()).any(|column| row.is_quoted(column));
            for (node, is_quoted) in ends {
                if node as usize == self.was_quoted.len() {
                    self.was_quoted.push(is_quoted);
                } else if self.has_any && self.was_quoted[node as usize] != is_quoted {
                    doubt = Some("a name with quotes and one without are read as one node");
                }
            }
            let holds_rows = |cell: &str| cell.contains(['\n', '\r']) && cell.contains(delimiter);
            if self.has_any && row.iter().any(holds_rows) {
                doubt = Some("a quote opens a field that takes in what may be other rows");
            }
        }
        if let (Some(doubt), None) = (doubt, &self.doubt) {
            self.doubt = Some(format!("in line {line}, {doubt}; {KEEP_QUOTES}"));
        }
    }

    pub fn warning(&self, file: &GraphFile, is_tsv: bool) -> Option<String> {
        let is_plain = |c: char| c.is_alphanumeric() || (is_tsv && c == ' ');
        let is_word = |it: &str| it.starts_with(char::is_alphabetic) && it.chars().all(is_plain);
        let names = || file.nodes().map(|node| node.1).zip(&self.was_quoted);
        let word = |quoted| names().find(|(name, was)| **was == quoted && is_word(name));
        self.doubt.clone().or_else(|| {
            let name = excerpt(word(true).filter(|_| word(false).is_some())?.0);
            Some(format!("{name} loses its quotes, which other names lack; {KEEP_QUOTES}"))
        })
    }
}
