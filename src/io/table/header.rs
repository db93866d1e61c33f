//! Finding a table's header, and telling when its first row may be one.

use super::columns::{ENDS, find_ends, has_index, is_column_name};
use super::numbers::is_numeric;
use super::row::{DELIMITERS, Row, SPACE};
use crate::io::error::{Fault, excerpt};
use crate::io::weights::is_missing;

const TITLE_LINES: usize = 20;

/// Pairs that head columns, but are also names of nodes.
const DOUBTFUL_ENDS: &str =
    "start-end parent-child head-tail caller-callee subject-object sender-receiver";

/// One of a table's first lines, split at some separator.
pub struct Sample<'t> {
    pub line: u64,
    pub text: &'t str,
    pub row: Row,
}

/// The header's line, and a warning if a row could have been meant otherwise.
type Header = (u64, Option<String>);

/// A row that names a source and a target column, if all that is above it is a title.
pub fn find(
    rows: &[Sample<'_>],
    delimiter: char,
    has_header: bool,
) -> Result<Option<Header>, Fault> {
    let is_it = |&at: &usize| {
        is_header(&rows[at].row) && (delimiter != SPACE || !is_prose(&rows[at], &rows[at + 1..]))
    };
    let Some(position) = (0..rows.len().min(TITLE_LINES)).find(is_it) else { return Ok(None) };
    let (title, Sample { line, row: header, .. }) = (&rows[..position], &rows[position]);
    let is_as_wide = |row: &Row| row.len() == header.len() && (0..row.len()).all(|at| row.has(at));
    let skip = format!("`Reader::skip({})`", line - 1);
    if has_header && delimiter != SPACE && position > 0 && is_as_wide(&title[0].row) {
        let warning = format!("line {line} is read as an edge; if it is the header, use {skip}");
        return Ok(Some((title[0].line, Some(warning))));
    }
    let may_be_edge = |row: &Row| is_as_wide(row) && (row.len() == 2 || row.iter().any(is_numeric));
    if let Some(Sample { line: above, .. }) = title.iter().find(|above| may_be_edge(&above.row)) {
        let cause = format!(
            "this row may be a header, but line {above} may be an edge; use {skip}, or `Reader::header(false)`"
        );
        return Err(Fault::at(*line, cause));
    }
    let warning = title.iter().find(|above| above.row.has(0) && above.row.has(1)).map(|above| {
        let text = excerpt(above.text);
        format!("all above the header in line {line}, such as {text}, is taken as a title; say so with {skip}, or use `Reader::header(false)`")
    });
    Ok(Some((*line, warning)))
}

/// A row with a number in it is an edge, as in `source target 5`, unless the number alone is quoted.
fn is_header(row: &Row) -> bool {
    let Some((from, _)) = find_ends(row, ENDS) else { return false };
    (0..row.len()).all(|at| !is_numeric(row.get(at)) || (row.is_quoted(at) && !row.is_quoted(from)))
}

/// Whether the words that name the ends are just part of a title or a name: `Roads from A to B`.
fn is_prose(sample: &Sample<'_>, below: &[Sample<'_>]) -> bool {
    let starts_with_ends = matches!(find_ends(&sample.row, ENDS), Some((0, 1) | (1, 0)));
    let has_other_fields = DELIMITERS.iter().any(|&other| Row::of(sample.text, other).len() >= 2);
    let heads_nothing = below.first().is_some_and(|next| {
        is_header(&next.row) || below.iter().all(|other| other.row.len() != sample.row.len())
    });
    !starts_with_ends && (has_other_fields || heads_nothing)
}

/// Whether a first row that is not plainly a header stands out from the others.
pub fn may_be_header(first: &Row, others: &[Sample<'_>]) -> bool {
    if has_index(first) && !first.has(0) {
        return true;
    }
    let others = others.iter().map(|sample| &sample.row);
    let mut ends = others.clone().flat_map(|row| row.iter().take(2));
    let (a, b) = (first.get(0), first.get(1));
    if others.len() == 0 || first.len() < 2 || ends.clone().any(|name| name == a || name == b) {
        return false;
    }
    if first.iter().any(is_numeric) {
        // pandas numbers the columns that have no names.
        let is_numbering = first.iter().zip(0..).all(|(name, column)| name.parse() == Ok(column));
        return find_ends(first, ENDS).is_some() || (is_numbering && !ends.any(is_numeric));
    }
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let has_numbers = |column| others.clone().all(|row| is_numeric(row.get(column)));
    let heads_numbers = |column| !is_missing(first.get(column)) && has_numbers(column);
    let is_numbered_pair = a.ends_with('1') && b.ends_with('2') && stem(a) == stem(b);
    let is_known_pair = find_ends(first, DOUBTFUL_ENDS).is_some() || is_numbered_pair;
    (2..first.len()).any(heads_numbers)
        || (heads_numbers(0) && heads_numbers(1))
        || first.iter().all(is_column_name)
        || (is_known_pair && ends.map(stem).all(|name| name != stem(a)))
}
