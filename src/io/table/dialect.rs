//! Telling from a table's first lines what parts its fields, and where its header is.

use super::dictionary;
use super::header::{self, Sample};
use super::row::{Row, SPACE};
use crate::io::error::{Fault, excerpt};
use crate::io::{Format, Number, Reader};

const SAMPLE_LINES: usize = 200;
/// Besides spaces, in the order of preference.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

pub struct Dialect {
    pub delimiter: char,
    /// How many lines come before the first row.
    pub skip: u64,
    pub has_header: bool,
    pub has_dictionaries: bool,
    is_tsv: bool,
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

    pub fn sniff(options: &Reader, format: Format, head: &str) -> Result<Self, Fault> {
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
        let (skip, given) = (
            hint.map_or(options.skip, |hint| hint.0),
            options.delimiter.or(hint.map(|hint| hint.1)),
        );
        lines.retain(|line| line.0 > skip);

        let mut data = Vec::from_iter(
            lines
                .iter()
                .map(|line| line.1)
                .filter(|line| !line.trim_start().starts_with(['#', '%']))
                .take(SAMPLE_LINES),
        );
        let has_dictionaries = options.header != Some(true)
            && data.first().copied().and_then(dictionary::split).is_some();
        let plain = |delimiter| Self {
            delimiter,
            skip,
            has_header: false,
            has_dictionaries,
            is_tsv: format == Format::Tsv,
            warning: None,
        };
        if has_dictionaries {
            data = data.iter().filter_map(|line| Some(dictionary::split(line)?.0)).collect();
            return given.map_or_else(|| choose_delimiter(format, &data), Ok).map(plain);
        }
        let rows = |delimiter| {
            let dialect = plain(delimiter);
            let data = lines.iter().filter(|line| !dialect.is_comment(line.1)).take(SAMPLE_LINES);
            Vec::from_iter(data.map(|&(line, text)| Sample {
                line,
                text,
                row: Row::of(text, delimiter),
            }))
        };
        let has_header = options.header == Some(true);
        let candidates =
            given.map_or([&DELIMITERS[..], &[SPACE]].concat(), |delimiter| vec![delimiter]);
        for &delimiter in candidates.iter().filter(|_| options.header != Some(false)) {
            if let Some(header::Header { line, warning }) =
                header::find(&rows(delimiter), delimiter, has_header)?
            {
                return Ok(Self { skip: line - 1, has_header: true, warning, ..plain(delimiter) });
            }
        }
        let delimiter = given.map_or_else(|| choose_delimiter(format, &data), Ok)?;
        if let ([first, others @ ..], None) = (&rows(delimiter)[..], options.header)
            && header::may_be_header(&first.row, others)
        {
            let row = excerpt(&Vec::from_iter(first.row.iter()).join(", "));
            let cause = format!(
                "the first row, {row}, may be a header; say so with --header, or --no-header"
            );
            return Err(Fault::at(first.line, cause));
        }
        Ok(Self { has_header, ..plain(delimiter) })
    }
}

pub fn is_numeric(field: &str) -> bool {
    field.replace(',', ".").parse::<Number>().is_ok()
}

fn choose_delimiter(format: Format, lines: &[&str]) -> Result<char, Fault> {
    let rows = |delimiter| lines.iter().map(move |line| Row::of(line, delimiter));
    let splits = |delimiter| rows(delimiter).filter(|row| row.len() >= 2).count();
    let is_edge = |row: Row| row.len() == 2 || (row.len() == 3 && is_numeric(row.get(2)));
    let is_plain = rows(SPACE).all(|row| {
        row.iter().all(|field| !field.ends_with([',', ';', '|']) && !field.starts_with([',', ';']))
            && is_edge(row)
    });
    // The last of equals wins, and a semicolon beside commas means that they are decimal.
    let best = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(|&delimiter| splits(delimiter))
        .filter(|&best| 2 * splits(best) > lines.len());
    let fallback = match format {
        Format::Csv if !is_plain => ',',
        Format::Tsv => '\t',
        _ => SPACE,
    };
    match best {
        None => Ok(fallback),
        Some(best) if !is_plain || format != Format::EdgeList => Ok(best),
        Some('\t')
            if rows(SPACE).all(|row| row.len() == 3) && rows('\t').all(|row| row.len() == 2) =>
        {
            Ok(SPACE)
        }
        Some('\t') => Ok('\t'),
        Some(',')
            if rows(SPACE).all(|row| !row.get(0).contains(',') && !row.get(1).contains(',')) =>
        {
            Ok(SPACE)
        }
        Some(best) if rows(best).all(|row| row.len() == 3 && is_edge(row)) => Ok(best),
        Some(best) if rows(best).all(is_edge) => Err(Fault::whole(format!(
            "the fields may be parted by {best:?} or by spaces; say which with --delimiter"
        ))),
        Some(_) => Ok(SPACE),
    }
}
