//! Telling from a table's first lines what its separator is, and where its header is.

use super::dictionary;
use super::header::{self, Sample};
use super::numbers::is_numeric;
use super::row::{DELIMITERS, Row, SPACE};
use crate::io::error::{Fault, excerpt};
use crate::io::format::PLAIN_TABS;
use crate::io::weights::is_missing;
use crate::io::{Format, Reader};

const SAMPLE_LINES: usize = 200;

#[derive(Clone, Default, PartialEq)]
pub struct Dialect {
    pub delimiter: char,
    /// How many lines come before the first row.
    pub skip: u64,
    pub has_header: bool,
    pub has_dictionaries: bool,
    pub is_tsv: bool,
    pub warning: Option<String>,
}

impl Dialect {
    /// In a spreadsheet's file, `#tag,other` is an edge.
    pub fn is_comment(&self, line: &str) -> bool {
        let Some(rest) = line.trim_start().strip_prefix(['#', '%']) else { return false };
        rest.starts_with([' ', '#', '%']) || !self.may_be_row(line)
    }

    /// Whether a line that starts as a comment does could be a row.
    pub fn may_be_row(&self, line: &str) -> bool {
        let is_edge_list =
            self.delimiter == SPACE || (self.delimiter == '\t' && !self.has_header && !self.is_tsv);
        !is_edge_list && Row::of(line, self.delimiter).len() >= 2
    }

    pub fn detect(options: &Reader, format: Format, head: &str) -> Result<Self, Fault> {
        let head = head.replace("\r\n", "\n");
        let mut lines: Vec<(u64, &str)> = (1..).zip(head.split(['\n', '\r'])).collect();
        // The sample may end in the middle of a line.
        lines.pop_if(|_| head.len() > 60_000);
        lines.retain(|&(number, line)| {
            number > options.skip && !line.trim_matches([' ', '\t', ',', ';', '"']).is_empty()
        });
        let hint = lines.first().and_then(|&(number, line)| {
            Some((number, line.trim_matches('"').strip_prefix("sep=")?.chars().next()?))
        });
        let skip = hint.map_or(options.skip, |hint| hint.0);
        let is_ours = lines.first().is_some_and(|line| line.1.trim_end() == PLAIN_TABS);
        let given = options.delimiter.or(hint.map(|hint| hint.1)).or(is_ours.then_some('\t'));
        lines.retain(|line| line.0 > skip);

        let data = lines.iter().map(|line| line.1);
        let data = data.filter(|line| !line.trim_start().starts_with(['#', '%']));
        let mut data = Vec::from_iter(data.take(SAMPLE_LINES));
        let said_header = options.header.or(is_ours.then_some(false));
        let has_dictionary = data.first().copied().and_then(dictionary::split).is_some();
        let has_dictionaries = has_dictionary && options.header != Some(true) && !is_ours;
        let is_tsv = format == Format::Tsv;
        let base = Self { skip, has_dictionaries, is_tsv, ..Self::default() };
        let plain = |delimiter| Self { delimiter, ..base.clone() };
        if has_dictionaries {
            data = data.iter().filter_map(|line| Some(dictionary::split(line)?.0)).collect();
            return given.map_or_else(|| choose_delimiter(format, &data), Ok).map(plain);
        }
        let rows = |delimiter| {
            let dialect = plain(delimiter);
            let data = lines.iter().filter(|line| !dialect.is_comment(line.1)).take(SAMPLE_LINES);
            let sample = |&(line, text)| Sample { line, text, row: Row::of(text, delimiter) };
            Vec::from_iter(data.map(sample))
        };
        let has_header = said_header == Some(true);
        let candidates = given.map_or([&DELIMITERS[..], &[SPACE]].concat(), |given| vec![given]);
        for &delimiter in candidates.iter().filter(|_| said_header != Some(false)) {
            if let Some((line, warning)) = header::find(&rows(delimiter), delimiter, has_header)? {
                return Ok(Self { skip: line - 1, has_header: true, warning, ..plain(delimiter) });
            }
        }
        let delimiter = given.map_or_else(|| choose_delimiter(format, &data), Ok)?;
        if let ([first, others @ ..], None) = (&rows(delimiter)[..], said_header)
            && header::may_be_header(&first.row, others)
        {
            let row = excerpt(&first.row.joined(", "));
            let advice = "say so with `Reader::header(true)`, or `Reader::header(false)`";
            let cause = format!("the first row, {row}, may be a header; {advice}");
            return Err(Fault::at(first.line, cause));
        }
        Ok(Self { has_header, ..plain(delimiter) })
    }
}

fn choose_delimiter(format: Format, lines: &[&str]) -> Result<char, Fault> {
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
        Some(best) if rows(best).all(is_edge) => Err(Fault::whole(format!(
            "the separator may be {best:?} or spaces; say which with `Reader::delimiter`"
        ))),
        Some(_) => Ok(SPACE),
    }
}
