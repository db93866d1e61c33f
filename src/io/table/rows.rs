//! From a table's lines to its rows.

use super::dialect::Dialect;
use super::dictionary;
use super::quotes::KEEP_QUOTES;
use super::row::{Row, SPACE};
use crate::io::error::Fault;
use crate::io::text::Text;
use crate::io::{Attributes, Limit};

/// A row, and the line on which it starts.
#[derive(Clone, Default)]
pub struct Record {
    pub line: u64,
    pub row: Row,
    pub dictionary: Attributes,
}

pub struct Rows<'i, 'd> {
    text: &'d mut Text<'i>,
    dialect: &'d Dialect,
    /// The first comment that could be a row, and how many there are.
    doubtful_comments: Option<(u64, u64)>,
}

impl<'i, 'd> Rows<'i, 'd> {
    pub fn new(text: &'d mut Text<'i>, dialect: &'d Dialect) -> Result<Self, Fault> {
        while text.line_number < dialect.skip && text.next_line()?.is_some() {}
        Ok(Self { text, dialect, doubtful_comments: None })
    }

    /// Reads the next row that is neither blank nor a comment, and says whether there was one.
    pub fn next(&mut self, record: &mut Record) -> Result<bool, Fault> {
        let (Record { line: start, row, dictionary }, dialect) = (record, self.dialect);
        loop {
            let goes_on = row.is_open();
            if !goes_on {
                *start = self.text.line_number + 1;
            }
            match self.text.next_line()? {
                None if goes_on => {
                    return Err(Fault::at(
                        *start,
                        format!("a quote is never closed; {KEEP_QUOTES}"),
                    ));
                }
                None => return Ok(false),
                Some(line) if goes_on => row.read(line, dialect.delimiter),
                Some(line) if dialect.is_comment(line) => {
                    if dialect.may_be_row(line) {
                        self.doubtful_comments.get_or_insert((*start, 0)).1 += 1;
                    }
                    continue;
                }
                Some(line) => {
                    // Files that were joined keep their byte-order marks.
                    let mut line = line.trim_start_matches('\u{feff}');
                    if dialect.has_dictionaries {
                        (line, *dictionary) =
                            dictionary::split(line).unwrap_or((line, Attributes::new()));
                    }
                    let is_spaced = dialect.delimiter == '\t'
                        && !dialect.has_header
                        && !line.contains(['\t', '"']);
                    row.read(line, if is_spaced { SPACE } else { dialect.delimiter });
                }
            }
            if row.is_open() {
                let unclosed =
                    |cause| Fault::at(*start, format!("a quote is not closed, and {cause}"));
                self.text.limits.check(Limit::Line, row.size()).map_err(unclosed)?;
            } else if row.len() > 0 {
                return Ok(true);
            }
        }
    }

    pub fn warning(&self) -> Option<String> {
        self.doubtful_comments.map(|(first, count)| {
            let others = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            format!("line {first}{others} is taken as a comment; if it is an edge, quote its first field")
        })
    }
}
