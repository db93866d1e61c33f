//! Telling from a table's first lines what its separator is, and where its header is.

use super::numbers::is_numeric;
use super::row::{DELIMITERS, Row, SPACE};
use super::{dictionary, guard, header};
use crate::io::format::PLAIN_TABS;
use crate::io::{Assumption, Format, Outcome, Reader, Setting, Weights, fault, is_missing};

const SAMPLE_LINES: usize = 200;
pub const COMMENTS: [Assumption; 2] = [Assumption::Comments, Assumption::NoComments];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    Bare,
    Header,
    Dictionaries,
    /// With the number of fields before the names along the top.
    Matrix(usize),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Dialect {
    pub delimiter: char,
    /// How many lines come before the first row.
    pub skip: u64,
    pub layout: Layout,
    /// Whether it has comments, if the user has said.
    pub comments: Option<bool>,
    pub is_tsv: bool,
    /// Whether it has our mark, so that each name is as it was meant.
    pub is_ours: bool,
}

impl Dialect {
    /// In a spreadsheet's file, `#tag,other` is an edge.
    pub fn is_comment(&self, line: &str) -> bool {
        let Some(rest) = line.trim_start().strip_prefix(['#', '%']) else { return false };
        self.comments.unwrap_or(rest.starts_with([' ', '#', '%']) || !self.may_be_row(line))
    }

    /// Whether a line that starts as a comment does could be a row.
    pub fn may_be_row(&self, line: &str) -> bool {
        let is_list = self.delimiter == '\t' && self.layout != Layout::Header && !self.is_tsv;
        self.delimiter != SPACE && !is_list && Row::of(line, self.delimiter).len() >= 2
    }

    pub fn detect(options: &Reader, format: Format, head: &str) -> Outcome<Self> {
        let (head, comments) = (head.replace("\r\n", "\n"), options.assumed(COMMENTS));
        let is_filled = |line: &str| !line.trim_matches([' ', '\t', ',', ';', '"']).is_empty();
        let mut lines: Vec<(u64, &str)> = (1..).zip(head.split(['\n', '\r'])).collect();
        lines.retain(|&(number, line)| number > options.skip && is_filled(line));
        let (number, first) = lines.first().copied().unwrap_or_default();
        let hint = first.trim_matches('"').strip_prefix("sep=").and_then(|it| it.chars().next());
        let (is_ours, is_tsv) = (first.starts_with(PLAIN_TABS), format == Format::Tsv);
        let given = options.delimiter.or(hint).or(is_ours.then_some('\t'));
        let has_header = options.header.or(is_ours.then_some(false));
        let skip = hint.map_or(options.skip, |_| number);
        lines.retain(|line| line.0 > skip);

        let of = |delimiter, layout| Self { delimiter, skip, layout, comments, is_tsv, is_ours };
        let choose = |lines: &[&str]| given.map_or_else(|| choose_delimiter(format, lines), Ok);
        let is_data = |line: &&str| !line.trim_start().starts_with(['#', '%']);
        let data = Vec::from_iter(lines.iter().map(|it| it.1).filter(is_data).take(SAMPLE_LINES));
        let ends = Vec::from_iter(data.iter().map_while(|line| Some(dictionary::split(line)?.0)));
        if !ends.is_empty() && has_header != Some(true) && !is_ours {
            return Ok(of(choose(&ends)?, Layout::Dictionaries));
        }
        let rows = |delimiter| {
            let data = lines.iter().filter(|line| !of(delimiter, Layout::Bare).is_comment(line.1));
            let row = |&(line, text)| Row { line, ..Row::of(text, delimiter) };
            Vec::from_iter(data.take(SAMPLE_LINES).map(row))
        };
        let candidates = given.map_or([&DELIMITERS[..], &[SPACE]].concat(), |given| vec![given]);
        for &delimiter in candidates.iter().filter(|_| has_header != Some(false)) {
            let rows = rows(delimiter);
            if let Some((line, corner)) = header::find_matrix(&rows) {
                return Ok(Self { skip: line - 1, ..of(delimiter, Layout::Matrix(corner)) });
            } else if let Some(top) = header::find(&rows, delimiter, has_header.is_some())? {
                let (skip, is_ours) = (top.line - 1, guard::is_marked(top));
                return Ok(Self { skip, is_ours, ..of(delimiter, Layout::Header) });
            }
        }
        let delimiter = choose(&data)?;
        if has_header.is_none() {
            header::check_first_row(&rows(delimiter), delimiter, options.weight != Weights::Usual)?;
        }
        Ok(of(delimiter, if has_header == Some(true) { Layout::Header } else { Layout::Bare }))
    }
}

fn choose_delimiter(format: Format, lines: &[&str]) -> Outcome<char> {
    let rows = |delimiter| lines.iter().map(move |line| Row::of(line, delimiter));
    let splits = |delimiter| rows(delimiter).filter(|row| row.len() >= 2).count();
    let is_weight = |field: &str| is_numeric(field) || is_missing(field);
    let is_edge = |row: Row| row.len() == 2 || (row.len() == 3 && is_weight(row.get(2)));
    let is_word = |it: &str| !it.ends_with([',', ';', '|']) && !it.starts_with([',', ';']);
    let is_plain = rows(SPACE).all(|row| row.iter().all(is_word) && is_edge(row));
    // The last of equals wins, and a semicolon beside commas means that they are decimal.
    let best = DELIMITERS.into_iter().rev().max_by_key(|&delimiter| splits(delimiter));
    let all_have = |delimiter, fields| rows(delimiter).all(|row| row.len() == fields);
    let has_comma = |row: Row| row.iter().take(2).any(|name| name.contains(','));
    let fallback = match format {
        Format::Csv if !is_plain => ',',
        Format::Tsv => '\t',
        _ => SPACE,
    };
    match best.filter(|&best| 2 * splits(best) > lines.len()) {
        None => Ok(fallback),
        Some(best) if !is_plain || format != Format::EdgeList => Ok(best),
        Some('\t') => Ok(if all_have(SPACE, 3) && all_have('\t', 2) { SPACE } else { '\t' }),
        Some(',') if !rows(SPACE).any(has_comma) => Ok(SPACE),
        Some(best) if rows(best).all(|row| row.len() == 3 && is_edge(row)) => Ok(best),
        Some(best) if rows(best).all(is_edge) => {
            let either = [best, SPACE].map(Some).map(Setting::Delimiter);
            Err(fault(format!("the separator may be {best:?} or spaces"), either))
        }
        Some(_) => Ok(SPACE),
    }
}
