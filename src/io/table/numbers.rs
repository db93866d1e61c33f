//! Reading a table's weights. The column as a whole has a decimal point or a decimal comma.

use crate::io::Number;
use crate::io::error::{Fault, excerpt};
use crate::io::weights::advice_on;

/// They group thousands, and are never decimal.
const BLANKS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
const SAY_WHICH: &str =
    "say which mark is decimal with `Reader::decimal_comma` or `Reader::decimal_point`";

/// The first lines in which a mark is surely decimal, and in which it may group thousands.
#[derive(Clone, Copy, Default)]
struct Uses {
    sure: Option<u64>,
    doubtful: Option<u64>,
}

#[derive(Default)]
pub struct Numbers {
    /// If it is known, the other mark groups thousands. If not, both are read as decimal.
    decimal_mark: Option<char>,
    is_beside_semicolons: bool,
    point: Uses,
    comma: Uses,
    /// Whether there is a weight like `900`, and one like `1.200`. Few programs write both as reals.
    has_whole: bool,
    has_padded: bool,
}

impl Numbers {
    pub fn new(given: Option<char>, delimiter: char, sample: &[&str]) -> Self {
        let decimal_mark = given.or_else(|| sample.iter().copied().find_map(evident_mark));
        Self { decimal_mark, is_beside_semicolons: delimiter == ';', ..Self::default() }
    }

    pub fn read(&mut self, line: u64, field: &str) -> Result<Number, Fault> {
        let own_mark = field.bytes().find(|byte| b".,".contains(byte)).map(char::from);
        self.has_whole |= own_mark.is_none();
        if let Some(mark) = own_mark {
            let uses = if mark == '.' { &mut self.point } else { &mut self.comma };
            let line_of = if is_grouped(field, mark) { &mut uses.doubtful } else { &mut uses.sure };
            line_of.get_or_insert(line);
            self.has_padded |= field.ends_with('0');
        }
        let refusal = || match field.parse::<Number>() {
            Err(error) if !is_amount(field) => format!("the weight {error}; {}", advice_on(field)),
            _ => format!("a mark in {} may group thousands; {SAY_WHICH}", excerpt(field)),
        };
        let mark = self.decimal_mark.or(own_mark).unwrap_or('.');
        parse(field, mark, self.decimal_mark.is_some()).ok_or_else(|| Fault::at(line, refusal()))
    }

    /// Refuses weights that, taken together, are ambiguous, or warns of them.
    pub fn finish(&self) -> Result<Option<String>, Fault> {
        let Self { point, comma, is_beside_semicolons, .. } = *self;
        let [any_point, any_comma] = [point, comma].map(|uses| uses.doubtful.or(uses.sure));
        let (both, is_settled) = (any_point.zip(any_comma), point.sure.or(comma.sure).is_some());
        // A decimal comma is usual beside semicolons, and a decimal point elsewhere.
        let unusual = if is_beside_semicolons { point } else { comma };
        let is_unproven = !is_beside_semicolons && !is_settled;
        let refused = unusual.doubtful.filter(|_| both.is_some() || is_unproven);
        let is_unusual = is_beside_semicolons || (self.has_whole && self.has_padded);
        let doubt = format!("may group thousands; {SAY_WHICH}");
        match (refused, both, any_point.or(any_comma)) {
            _ if self.decimal_mark.is_some() => Ok(None),
            (Some(line), ..) => Err(Fault::at(line, format!("the mark in this weight {doubt}"))),
            (_, Some((a, b)), _) => Ok(Some(format!(
                "the point in line {a} and the comma in line {b} are both read as decimal, but one {doubt}"
            ))),
            (.., Some(line)) if is_unusual && !is_settled => Ok(Some(format!(
                "the mark in the weight in line {line} is read as decimal, but it {doubt}"
            ))),
            _ => Ok(None),
        }
    }
}

pub fn is_numeric(field: &str) -> bool {
    field.replace(',', ".").parse::<Number>().is_ok()
}

/// Whether it is a number in any way of writing one, thousands and all.
pub fn is_amount(field: &str) -> bool {
    parse(field, '.', true).or_else(|| parse(field, ',', true)).is_some()
}

/// The decimal mark that a number like `1.234,5` or `1.234.567` leaves no doubt of.
fn evident_mark(field: &str) -> Option<char> {
    let mut marks = ['.', ','].into_iter().filter(|_| field.matches(['.', ',']).count() > 1);
    marks.find(|&mark| parse(field, mark, true).is_some())
}

fn parse(field: &str, decimal_mark: char, other_mark_groups: bool) -> Option<Number> {
    if let Some(Ok(number)) = (decimal_mark == '.').then(|| field.parse()) {
        return Some(number);
    }
    let other = if decimal_mark == '.' { ',' } else { '.' };
    let (whole, fraction) = field.split_at(field.find(decimal_mark).unwrap_or(field.len()));
    let mut marks = BLANKS.into_iter().chain(other_mark_groups.then_some(other));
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
