//! Telling from a table's first lines what parts its fields, and where its header is.

use super::columns::{is_header, may_be_header};
use super::row::{Row, SPACE};
use crate::io::error::{Fault, excerpt};
use crate::io::{Format, Number, Reader};

const SAMPLE_LINES: usize = 200;
const TITLE_LINES: usize = 20;

pub struct Dialect {
    pub delimiter: char,
    /// How many lines come before the first row.
    pub skip: u64,
    pub has_header: bool,
}

impl Dialect {
    /// In a spreadsheet's file, `#tag,other` is an edge.
    pub fn is_comment(&self, line: &str) -> bool {
        let Some(rest) = line.trim_start().strip_prefix(['#', '%']) else { return false };
        let is_edge_list = self.delimiter == SPACE || (self.delimiter == '\t' && !self.has_header);
        is_edge_list || rest.starts_with([' ', '#', '%']) || Row::of(line, self.delimiter).len() < 2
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

        let candidates =
            given.map_or(vec!['\t', ';', ',', '|', SPACE], |delimiter| vec![delimiter]);
        let rows = |delimiter| {
            let dialect = Self { delimiter, skip, has_header: false };
            let data =
                lines.iter().filter(move |line| !dialect.is_comment(line.1)).take(SAMPLE_LINES);
            Vec::from_iter(data.map(|&(number, line)| (number, Row::of(line, delimiter))))
        };
        for &delimiter in candidates.iter().filter(|_| options.header != Some(false)) {
            if let Some(line) = find_header(&rows(delimiter))? {
                return Ok(Self { delimiter, skip: line - 1, has_header: true });
            }
        }
        let data = lines
            .iter()
            .map(|line| line.1)
            .filter(|line| !line.trim_start().starts_with(['#', '%']));
        let delimiter = given.map_or_else(
            || choose_delimiter(format, &Vec::from_iter(data.take(SAMPLE_LINES))),
            Ok,
        )?;
        if let ([(line, first), others @ ..], None) = (&rows(delimiter)[..], options.header)
            && may_be_header(first, &others.iter().map(|row| &row.1))
        {
            let row = excerpt(&Vec::from_iter(first.iter()).join(", "));
            return Err(Fault::at(
                *line,
                format!(
                    "the first row, {row}, may be a header; say so with --header, or --no-header"
                ),
            ));
        }
        Ok(Self { delimiter, skip, has_header: options.header == Some(true) })
    }
}

/// The line of a row that names a source and a target column, if all that is above it is a title.
fn find_header(rows: &[(u64, Row)]) -> Result<Option<u64>, Fault> {
    let Some(position) = rows.iter().take(TITLE_LINES).position(|row| is_header(&row.1)) else {
        return Ok(None);
    };
    let (line, header) = &rows[position];
    let could_be_edge = |row: &Row| {
        row.len() == header.len()
            && (0..row.len()).all(|index| row.has(index))
            && (row.len() == 2 || row.iter().any(is_numeric))
    };
    match rows[..position].iter().find(|row| could_be_edge(&row.1)) {
        None => Ok(Some(*line)),
        Some((above, _)) => Err(Fault::at(
            *line,
            format!(
                "this row may be a header, but line {above} may be an edge; pass --skip {}, or --no-header",
                line - 1
            ),
        )),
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
    let best = ['|', ',', ';', '\t']
        .into_iter()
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
