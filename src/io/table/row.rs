//! Splitting a row into fields.
//!
//! `csv-core` does not say whether a field was quoted, and knows no padding and no runs of spaces.

use std::ops::Range;

/// Stands for any run of spaces and tabs.
pub const SPACE: char = ' ';
/// The other separators, in the order of preference.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// The fields of one row, without empty ones at its end.
#[derive(Clone, Default)]
pub struct Row {
    /// The line on which it starts.
    pub line: u64,
    text: String,
    /// Each with whether it was quoted.
    fields: Vec<(Range<usize>, bool)>,
    /// Where the quoted field starts that the last line left open.
    open: Option<usize>,
    pub ignores_quotes: bool,
    /// Whether text has followed a closing quote.
    pub has_stray_quote: bool,
    pub spans_lines: bool,
}

fn is_padding(c: char, delimiter: char) -> bool {
    matches!(c, ' ' | '\n' | '\r') || (c != delimiter && c.is_whitespace())
}

impl Row {
    pub fn of(line: &str, delimiter: char) -> Self {
        let mut row = Self::default();
        row.read(line, delimiter);
        row
    }

    pub fn on_line(self, line: u64) -> Self {
        Self { line, ..self }
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    pub fn size(&self) -> usize {
        self.text.len()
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

    /// The fields, for a message.
    pub fn joined(&self) -> String {
        Vec::from_iter(self.iter()).join(", ")
    }

    pub fn drop_first_bytes(&mut self, of_field: fn(&str) -> bool) {
        for (range, _) in &mut self.fields {
            range.start += usize::from(of_field(&self.text[range.clone()]));
        }
    }

    /// Whether the last line ended inside quotes, so that the next one goes on with this row.
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn read(&mut self, mut rest: &str, delimiter: char) {
        self.spans_lines = self.open.is_some();
        if self.open.is_none() {
            self.has_stray_quote = false;
            self.text.clear();
            self.fields.clear();
        }
        let is_end = |c: char| c == delimiter || (delimiter == SPACE && c.is_ascii_whitespace());
        loop {
            if self.open.is_none() {
                rest = rest.trim_start_matches(|c| is_padding(c, delimiter));
                let starts_comment =
                    delimiter == SPACE && self.len() >= 2 && rest.starts_with(['#', '%']);
                if rest.is_empty() || starts_comment {
                    break;
                }
                if rest.starts_with('"') && !self.ignores_quotes {
                    (self.open, rest) = (Some(self.text.len()), &rest[1..]);
                }
            }
            let (start, mut is_quoted) =
                (self.open.unwrap_or(self.text.len()), self.open.is_some());
            while self.open.is_some() {
                let Some((inside, after)) = rest.split_once('"') else {
                    return self.text.push_str(rest);
                };
                self.text.push_str(inside);
                (self.open, rest) = match after.strip_prefix('"') {
                    Some(more) => (self.open.inspect(|_| self.text.push('"')), more),
                    None => (None, after),
                };
            }
            let (bare, after) = rest.split_once(is_end).unwrap_or((rest, ""));
            let bare = bare.trim_end_matches(|c| is_padding(c, delimiter));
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
        let is_blank = self.text.is_empty();
        while let Some((range, is_quoted)) = self.fields.last()
            && range.is_empty()
            && (!is_quoted || self.fields.len() > 2 || (is_blank && self.fields.len() != 2))
        {
            self.fields.pop();
            if is_blank {
                self.fields.clear();
            }
        }
    }
}
