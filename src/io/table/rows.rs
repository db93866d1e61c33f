//! From a table's lines to its rows.

use super::dialect::{COMMENTS, Dialect, Layout};
use super::row::{Row, SPACE};
use super::{dictionary::split, guard};
use crate::io::{Attributes, Limit::Line, Outcome, Reader, Setting, Text, fault};

pub struct Rows<'t, 'i> {
    pub text: &'t mut Text<'i>,
    pub dialect: Dialect,
    pub options: &'t Reader,
    /// What came after the ends in the last row, in a list of `NetworkX`'s.
    pub dictionary: Attributes,
    /// The position and the line of each edge that is not on the line after the one before.
    jumps: Vec<(usize, u64)>,
}

impl<'t, 'i> Rows<'t, 'i> {
    pub fn new(text: &'t mut Text<'i>, dialect: Dialect) -> Outcome<Self> {
        let options = text.options;
        while text.line_number < dialect.skip {
            text.next_line(b'\r')?.ok_or("the file has fewer lines than are to be skipped")?;
        }
        Ok(Self { text, dialect, options, dictionary: Attributes::new(), jumps: Vec::new() })
    }

    /// Replaces `row` by the next that is neither blank nor a comment, and says whether there was one.
    pub fn next(&mut self, row: &mut Row) -> Outcome<bool> {
        let (Dialect { delimiter, layout, .. }, width) = (self.dialect, row.len());
        row.ignores_quotes = self.options.ignores_quotes;
        while let (number, Some(line)) = (self.text.line_number + 1, self.text.next_line(b'\r')?) {
            if self.dialect.is_comment(line) {
                let is_open = self.dialect.comments.is_none() && self.dialect.may_be_row(line);
                if is_open && Row::of(line, delimiter).len() == width {
                    let cause = "the line may be a comment or an edge";
                    return Err(fault(cause, COMMENTS.map(Setting::Assume)).at(number));
                }
                continue;
            }
            // Files that were joined keep their byte-order marks.
            let mut line = line.trim_start_matches('\u{feff}');
            if layout == Layout::Dictionaries {
                (line, self.dictionary) = split(line).unwrap_or((line, Attributes::new()));
            }
            let is_list = delimiter == '\t' && layout != Layout::Header;
            row.read(line, if is_list && !line.contains(['\t', '"']) { SPACE } else { delimiter });
            while row.open.is_some() {
                let unclosed = || fault("a quote is never closed", [Setting::NoQuotes]).at(number);
                self.options.limits.check(Line, row.text.len()).map_err(|it| it.at(number))?;
                row.read(self.text.next_line(b'\r')?.ok_or_else(unclosed)?, delimiter);
            }
            if self.dialect.is_ours && layout == Layout::Header {
                guard::take_off(row);
            }
            if row.len() > 0 {
                row.line = number;
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn note_edge(&mut self, position: usize, line: u64) {
        if self.jumps.last().is_none_or(|&(at, first)| first + (position - at) as u64 != line) {
            self.jumps.push((position, line));
        }
    }

    pub fn line_of(&self, position: usize) -> u64 {
        let (at, line) = self.jumps[self.jumps.partition_point(|jump| jump.0 <= position) - 1];
        line + (position - at) as u64
    }
}
