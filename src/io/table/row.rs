//! Splitting a row into fields.
//!
//! `csv-core` does not say whether a field was quoted, and knows no padding and no runs of spaces.

use std::ops::Range;

use crate::io::{Outcome, Setting, excerpt, fault};

/// Stands for any run of spaces and tabs.
pub const SPACE: char = ' ';
/// The other separators, in the order of preference.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// The fields of one row, without empty ones at its end.
#[derive(Clone, Default)]
pub struct Row {
    /// The line on which it starts.
    pub line: u64,
    pub text: String,
    /// Each with whether it was quoted.
    pub fields: Vec<(Range<usize>, bool)>,
    /// Where the quoted field starts that the last line left open, so that the next goes on with it.
    pub open: Option<usize>,
    pub ignores_quotes: bool,
    /// Whether text has followed a closing quote.
    pub has_stray_quote: bool,
}

impl Row {
    pub fn of(line: &str, delimiter: char) -> Self {
        let mut row = Self::default();
        row.read(line, delimiter);
        row
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Empty beyond the last field.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        self.fields.get(index).map_or("", |field| &self.text[field.0.clone()])
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.fields.get(index).is_some_and(|field| field.1)
    }

    /// `""` is a value, and nothing at all is not.
    #[inline]
    pub fn has(&self, index: usize) -> bool {
        self.fields.get(index).is_some_and(|field| field.1 || !field.0.is_empty())
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn refuse<T>(&self, cause: &str, fixes: impl IntoIterator<Item = Setting>) -> Outcome<T> {
        let fields = excerpt(&Vec::from_iter(self.iter()).join(", "));
        Err(fault(format!("the row {fields} {cause}"), fixes).at(self.line))
    }

    pub fn read(&mut self, mut rest: &str, delimiter: char) {
        if self.open.is_none() {
            self.has_stray_quote = false;
            self.text.clear();
            self.fields.clear();
        }
        let is_padding = |c: char| c.is_whitespace() && (c != delimiter || " \n\r".contains(c));
        let is_end = |c: char| c == delimiter || (delimiter == SPACE && c.is_ascii_whitespace());
        loop {
            if self.open.is_none() {
                rest = rest.trim_start_matches(is_padding);
                let may_comment = delimiter == SPACE && self.len() >= 2;
                if rest.is_empty() || (may_comment && rest.starts_with(['#', '%'])) {
                    break;
                } else if rest.starts_with('"') && !self.ignores_quotes {
                    (self.open, rest) = (Some(self.text.len()), &rest[1..]);
                }
            }
            let start = self.open.unwrap_or(self.text.len());
            let mut is_quoted = self.open.is_some();
            while self.open.is_some() {
                let Some((inside, after)) = rest.split_once('"') else {
                    return self.text.push_str(rest);
                };
                self.text.push_str(inside);
                // A doubled quote is a quote, and a single one closes the field.
                rest = after.strip_prefix('"').inspect(|_| self.text.push('"')).unwrap_or(after);
                self.open = self.open.filter(|_| after.starts_with('"'));
            }
            let (bare, after) = rest.split_once(is_end).unwrap_or((rest, ""));
            let bare = bare.trim_end_matches(is_padding);
            // In `"Weird Al" Yankovic`, the quotes are part of the name.
            if is_quoted && !bare.is_empty() {
                let inside = self.text.split_off(start).replace('"', "\"\"");
                self.text.extend(["\"", &inside, "\""]);
                (is_quoted, self.has_stray_quote) = (false, true);
            }
            self.text.push_str(bare);
            self.fields.push((start..self.text.len(), is_quoted));
            rest = after;
        }
        // Programs that quote every field quote the padding of a row too.
        if self.text.is_empty() && !matches!(self.fields[..], [_, (_, true)]) {
            self.fields.clear();
        }
        let is_kept = |at| !self.get(at).is_empty() || (at < 2 && self.is_quoted(at));
        self.fields.truncate((0..self.len()).rposition(is_kept).map_or(0, |last| last + 1));
    }
}
