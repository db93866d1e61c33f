//! Finding a table's header, and telling when its first row may be no edge.

use super::numbers::{is_numeric, is_weight};
use super::row::{DELIMITERS, Row, SPACE};
use crate::io::Setting::{Delimiter, Header, Skip, Weight};
use crate::io::weights::{USUAL, is_among, plain};
use crate::io::{Outcome, is_missing};

const TITLE_LINES: usize = 20;
/// The names of the two columns of ends, in the order of preference.
pub const ENDS: &str =
    "source-target from-to src-dst src-dest src-tgt source-destination origin-destination";
/// Pairs that head columns, but are also names of nodes.
const ROLES: &str = "start-end parent-child head-tail caller-callee subject-object sender-receiver";

pub fn find_ends(row: &Row, pairs: &str) -> Option<(usize, usize)> {
    let names: Vec<_> = row.iter().map(plain).collect();
    // `Source` itself goes before `Source Name`.
    let exact = |wanted: &str| row.iter().position(|name| name.eq_ignore_ascii_case(wanted));
    let find = |wanted| exact(wanted).or_else(|| names.iter().position(|name| name == wanted));
    pairs.split(' ').filter_map(|pair| pair.split_once('-')).find_map(|(a, b)| find(a).zip(find(b)))
}

/// Whether a header leaves its first column unnamed, as pandas and R do above the rows' numbers.
pub fn has_index(header: &Row) -> bool {
    header.len() >= 3 && header.get(0).is_empty()
}

/// A row with a number in it is an edge, as in `source target 5`, unless the number alone is quoted.
pub fn is_header(row: &Row) -> bool {
    let Some((from, _)) = find_ends(row, ENDS) else { return false };
    (0..row.len()).all(|at| !is_numeric(row.get(at)) || (row.is_quoted(at) && !row.is_quoted(from)))
}

/// The row that names a source and a target column, if all that is above it is a title.
pub fn find(rows: &[Row], delimiter: char, has_header: bool) -> Outcome<Option<&Row>> {
    // Between spaces, the words may be part of a title or a name: `Roads from A to B`.
    let is_prose = |row: &Row, below: &[Row]| {
        let heads_rows = below.first().is_none_or(|it| it.len() == row.len() && !is_header(it));
        let is_split = heads_rows && !row.iter().any(|word| word.contains(DELIMITERS));
        delimiter == SPACE && !is_split && !matches!(find_ends(row, ENDS), Some((0, 1) | (1, 0)))
    };
    let is_it = |&at: &usize| is_header(&rows[at]) && !is_prose(&rows[at], &rows[at + 1..]);
    let Some(position) = (0..rows.len().min(TITLE_LINES)).find(is_it) else { return Ok(None) };
    let header = &rows[position];
    let is_as_wide = |row: &Row| row.len() == header.len() && (0..row.len()).all(|at| row.has(at));
    let is_words = |row: &Row| delimiter == SPACE && row.len() > 2 && !row.iter().any(is_numeric);
    match rows[..position].iter().find(|above| is_as_wide(above) && !is_words(above)) {
        Some(Row { line, .. }) if !has_header => {
            let cause = format!("may be a header, but line {line} may be no title");
            header.refuse(&cause, [Skip(header.line - 1), Header(true), Header(false)])
        }
        above => Ok(above.or(Some(header))),
    }
}

/// Refuses a first row that is not plainly a header, but stands out from the others.
pub fn check_first_row(rows: &[Row], delimiter: char, has_weight: bool) -> Outcome {
    let [first, others @ ..] = rows else { return Ok(()) };
    let (from, to) = (first.get(0), first.get(1));
    let mut ends = others.iter().flat_map(|row| row.iter().take(2));
    let is_apart = !others.is_empty() && ends.clone().all(|it| it != from && it != to);
    let has_numbers = |at| others.iter().all(|row| is_numeric(row.get(at)));
    let heads_numbers = |at| !is_missing(first.get(at)) && has_numbers(at);
    let is_known = |name| is_among(USUAL, name) || is_among(ENDS, name);
    let names_columns = if first.iter().any(is_numeric) {
        // pandas numbers the columns that have no names.
        let is_numbering = first.iter().zip(0..).all(|(name, column)| name.parse() == Ok(column));
        find_ends(first, ENDS).is_some() || (is_numbering && !ends.any(is_numeric))
    } else {
        let is_pair = from.strip_suffix('1').is_some_and(|stem| to.strip_suffix('2') == Some(stem))
            && !ends.any(|name| name.starts_with(from.trim_end_matches(char::is_numeric)));
        let has_numbers = (2..first.len()).any(heads_numbers) || (0..2).all(heads_numbers);
        is_pair || has_numbers || find_ends(first, ROLES).is_some() || first.iter().all(is_known)
    };
    // We write tabs, and three of our rows may have these zeros by chance.
    let is_matrix = |rows: &[Row], side: usize| {
        let (width, all) = (first.len() - side, || rows.iter().flat_map(Row::iter));
        let has_zeros = rows.iter().zip(side..).all(|(row, at)| row.get(at).parse() == Ok(0.0));
        let is_small = width > 3 && side == 0 && rows.len() <= width + 1 && all().all(is_numeric);
        let is_square = has_zeros && rows.len() <= width && (delimiter, first.len()) != ('\t', 3);
        !has_weight && rows.len() > 2 && (is_small || is_square)
    };
    let is_column = |name: &str| first.iter().any(|it| it == name);
    let ends_in_name = |row: &Row| row.len() > first.len() && is_column(row.get(row.len() - 1));
    let is_top = is_matrix(others, has_index(first).into()) || others.iter().all(ends_in_name);
    let may_be = |role, settings: &[_]| first.refuse(&format!("may be {role}"), settings.to_vec());
    match rows.iter().find(|row| row.len() > 1) {
        None => may_be("split by another separator", &[Delimiter(None)]),
        Some(next) if first.len() < 2 => may_be("a title", &[Skip(next.line - 1)]),
        _ if is_matrix(rows, 0) => may_be("of a matrix without names", &[Weight("3".into())]),
        _ if is_apart && is_top => may_be("of a matrix that lacks these names at its left", &[]),
        _ if has_index(first) && !first.has(0) => may_be("a header", &[Header(true)]),
        _ if !is_apart => Ok(()),
        _ if has_numbers(first.len()) => may_be("a title", &[Skip(first.line), Header(false)]),
        _ if !names_columns => Ok(()),
        _ if !first.iter().skip(2).all(is_weight) => may_be("a header", &[Header(true)]),
        _ => may_be("a header", &[Header(true), Header(false)]),
    }
}

/// If these rows start a matrix, perhaps below a title: its first line, and how many fields come
/// before the names there. That is one, or none as R writes it.
pub fn find_matrix(rows: &[Row]) -> Option<(u64, usize)> {
    let (top, below) = rows[rows.iter().position(|row| row.len() > 1)?..].split_first()?;
    let corner = usize::from(below.iter().all(|row| row.len() <= top.len()));
    let names = foldhash::HashSet::from_iter(top.iter().skip(corner));
    let has_sides = !below.is_empty() && below.iter().all(|row| names.contains(row.get(0)));
    // It must not be a list of edges between numbers, or one with numbered rows.
    let is_word = |at| top.is_quoted(at) || !is_numeric(top.get(at));
    let has_entries = below.iter().all(|row| row.iter().skip(1).all(is_weight));
    let is_named = |row: &Row| row.len() > 1 && !is_numeric(row.get(0));
    let is_matrix = if !top.get(0).is_empty() {
        let is_sign = |cell: &str| is_weight(cell) || !cell.contains(char::is_alphabetic);
        let has_signs = below.iter().all(|row| row.len() > 1 && row.iter().skip(1).all(is_sign));
        let is_wide = has_signs && names.len() > 2 && (corner == 0 || is_word(0));
        let has_words = names.len() > 1 && has_entries && (0..top.len()).all(is_word);
        has_sides && (is_wide || has_words) && (corner == 0 || !is_header(top))
    } else if is_header(top) {
        has_entries && has_sides
    } else {
        let is_oblong = top.line == rows[0].line && below.iter().all(is_named);
        let meets = below.iter().any(|row| is_named(row) && names.contains(row.get(0)));
        meets || (has_entries && (has_sides || is_oblong))
    };
    is_matrix.then_some((top.line, corner))
}
