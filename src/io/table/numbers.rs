//! Numbers in a table. A column as a whole has a decimal point or a decimal comma.

use crate::io::{Number, is_missing};

/// They group thousands, and are never decimal.
const BLANKS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// Whether no cell shows that the mark in a weight like `1.200` is decimal.
pub fn is_unclear(weight: &str, cells: &[&str], delimiter: char) -> bool {
    let (mark, marks) = (own_mark(weight), || cells.iter().map(|cell| own_mark(cell)));
    // Few programs write both `900` and `1.200` as reals.
    let has_zero = cells.iter().any(|it| may_group(it) && it.ends_with('0'));
    let is_padded = has_zero && marks().any(|it| it.is_none());
    let is_usual = mark == Some('.') && delimiter != ';' && !is_padded;
    let is_shown = || cells.iter().any(|it| own_mark(it) == mark && !may_group(it));
    marks().any(|it| it.is_some() && it != mark) || !(is_usual || is_shown())
}

fn own_mark(field: &str) -> Option<char> {
    field.bytes().find(|byte| b".,".contains(byte)).map(char::from)
}

pub fn may_group(field: &str) -> bool {
    own_mark(field).is_some_and(|mark| is_grouped(field, mark))
}

pub fn is_numeric(field: &str) -> bool {
    field.replace(',', ".").parse::<Number>().is_ok()
}

/// Whether it is a number in any way of writing one, thousands and all.
pub fn is_amount(field: &str) -> bool {
    parse(field, Some('.')).or_else(|| parse(field, Some(','))).is_some()
}

pub fn is_weight(field: &str) -> bool {
    field.parse::<f64>().is_ok() || is_amount(field) || is_missing(field)
}

/// The decimal mark that a number like `1.234,5` or `1.234.567` leaves no doubt of.
pub fn evident_mark(field: &str) -> Option<char> {
    let mut marks = ['.', ','].into_iter().filter(|_| field.matches(['.', ',']).count() > 1);
    marks.find(|&mark| parse(field, Some(mark)).is_some())
}

/// If the decimal mark is known, the other mark groups thousands. If not, both are decimal.
pub fn parse(field: &str, known_mark: Option<char>) -> Option<Number> {
    let decimal_mark = known_mark.or_else(|| own_mark(field)).unwrap_or('.');
    if let Some(Ok(number)) = (decimal_mark == '.').then(|| field.parse()) {
        return Some(number);
    }
    let other = if decimal_mark == '.' { ',' } else { '.' };
    let (whole, fraction) = field.split_at(field.find(decimal_mark).unwrap_or(field.len()));
    let mut marks = BLANKS.into_iter().chain(known_mark.and(Some(other)));
    let group = marks.find(|&mark| is_grouped(whole, mark));
    let plain = whole.replace(group.as_slice(), "") + fraction;
    plain.replace(decimal_mark, ".").parse().ok().filter(|_| !plain.contains(other))
}

/// One to three digits, not starting with 0, and then groups of three.
fn is_grouped(whole: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let (first, rest) = whole.trim_start_matches(['-', '+']).split_once(mark).unwrap_or_default();
    let is_first = (1..=3).contains(&first.len()) && !first.starts_with('0') && is_digits(first);
    is_first && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
}
