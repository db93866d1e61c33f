//! What each column of a table means.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::numbers::{is_amount, is_numeric};
use super::row::Row;
use crate::io::error::{Fault, excerpt};
use crate::io::reader::{Reader, Weights};
use crate::io::weights::{CHOOSE_ANOTHER, ignored_as_weight, is_missing, no_such_weight};

/// The names of the two columns of ends, in the order of preference.
pub const ENDS: &str =
    "source-target from-to src-dst src-dest src-tgt source-destination origin-destination";
const WEIGHTS: [&str; 8] =
    ["weight", "weights", "w", "value", "cost", "distance", "length", "capacity"];

/// `Source ID`, `#FromNodeId` and `weight (km)` become `source`, `from` and `weight`.
fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    let mut plain = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    for suffix in ["id", "name", "node", "vertex"] {
        let stem = plain.strip_suffix(suffix).filter(|stem| !stem.is_empty());
        plain.truncate(stem.unwrap_or(&plain).len());
    }
    plain
}

pub fn find_ends(row: &Row, pairs: &str) -> Option<(usize, usize)> {
    let names: Vec<_> = row.iter().map(plain).collect();
    // `Source` itself goes before `Source Name`.
    let exact = |wanted: &str| row.iter().position(|name| name.eq_ignore_ascii_case(wanted));
    let find = |wanted| exact(wanted).or_else(|| names.iter().position(|name| name == wanted));
    pairs.split(' ').filter_map(|pair| pair.split_once('-')).find_map(|(a, b)| find(a).zip(find(b)))
}

pub fn is_column_name(name: &str) -> bool {
    name.len() > 1 && ENDS.split([' ', '-']).chain(WEIGHTS).any(|known| known == plain(name))
}

/// Whether a header leaves its first column unnamed, as pandas and R do above the rows' numbers.
pub fn has_index(header: &Row) -> bool {
    header.len() >= 3 && header.get(0).is_empty()
}

/// Whether a column of this name may say which edges are directed.
pub fn is_type_name(name: &str) -> bool {
    ["type", "direction"].iter().any(|known| known.eq_ignore_ascii_case(name))
}

pub fn direction(field: &str) -> Option<bool> {
    let is_directed = field.eq_ignore_ascii_case("directed");
    (is_directed || field.eq_ignore_ascii_case("undirected")).then_some(is_directed)
}

pub struct Columns {
    pub from: usize,
    pub to: usize,
    pub weight: Option<usize>,
    pub header: Option<Row>,
    /// A name for each column of the header.
    pub names: Vec<Arc<str>>,
}

impl Columns {
    pub fn without_header(choice: &Weights) -> Result<Self, Fault> {
        let weight = match choice {
            Weights::Named(name) if !name.eq_ignore_ascii_case("weight") => {
                let column = name.parse::<usize>().ok().filter(|column| *column > 2);
                Some(column.ok_or_else(|| format!("`Reader::weight` asks for {name:?}, but the table has no header; give a column's number, from 3 on"))? - 1)
            }
            _ => (*choice != Weights::None).then_some(2),
        };
        Ok(Self { from: 0, to: 1, weight, header: None, names: Vec::new() })
    }

    pub fn of_header(header: Row, choice: &Weights) -> Result<Self, Fault> {
        let first = usize::from(has_index(&header));
        let (from, to) = find_ends(&header, ENDS).unwrap_or((first, first + 1));
        let others = header.iter().enumerate().filter(|&(at, _)| at != from && at != to);
        let find = |form: fn(&str) -> String, wanted: &str| {
            others.clone().find(|(_, name)| form(name) == form(wanted)).map(|(at, _)| at)
        };
        let weight = match choice {
            Weights::Usual => find(plain, "weight").or_else(|| find(plain, "weights")),
            Weights::Named(name) => {
                let column = find(str::to_owned, name).or_else(|| find(str::to_lowercase, name));
                Some(column.ok_or_else(|| no_such_weight(name, others.clone().map(|it| it.1)))?)
            }
            Weights::None => None,
        };
        let name = |at| if header.has(at) { header.get(at).into() } else { numbered(at) };
        let names: Vec<Arc<str>> = (0..header.len()).map(name).collect();
        let mut seen = BTreeSet::new();
        if let Some(name) = others.map(|(at, _)| &names[at]).find(|name| !seen.insert(*name)) {
            return Err(format!("two columns are named {}", excerpt(name)).into());
        }
        Ok(Self { from, to, weight, header: Some(header), names })
    }

    pub fn repeats_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.iter().eq(row.iter()))
            && !row.is_quoted(self.from)
    }

    pub fn name(&self, column: usize) -> Arc<str> {
        self.names.get(column).cloned().unwrap_or_else(|| numbered(column))
    }

    /// The columns that are neither an end, nor the weight, nor the rows' numbers.
    pub fn others(&self) -> impl Iterator<Item = usize> {
        let taken = [Some(self.from), Some(self.to), self.weight];
        (self.first()..self.names.len()).filter(move |&column| !taken.contains(&Some(column)))
    }

    fn first(&self) -> usize {
        self.header.as_ref().is_some_and(has_index).into()
    }

    /// The name of the weight's column, unless plain `weight` will do for it.
    pub fn weight_name(&self) -> Option<Arc<str>> {
        let is_usual = |column: usize| self.names[column].eq_ignore_ascii_case("weight");
        let column = self.weight.filter(|&column| column < self.names.len())?;
        (!is_usual(column) || self.others().any(is_usual)).then(|| self.name(column))
    }

    /// Settles the weight where the caller has named none, and gives what to say of it.
    pub fn guess_weight(&mut self, sample: &[&Row], options: &Reader) -> Option<String> {
        let holds = |at, fits: fn(&str) -> bool, allows_gaps: bool| {
            holds_only(sample, at, |cell| fits(cell) || (allows_gaps && is_missing(cell)))
                && !holds_only(sample, at, is_missing)
        };
        let amounts = Vec::from_iter(self.others().filter(|&at| holds(at, is_amount, true)));
        let wanted = options.preferred_weight.as_deref().map(plain);
        let preferred = self.others().find(|&at| wanted == Some(plain(&self.names[at])));
        let preferred = preferred.filter(|at| self.weight.is_none() || amounts.contains(at));
        if preferred.is_some() != self.weight.is_some() {
            self.weight = preferred.or(self.weight);
            return None;
        }
        let allows_gaps = options.missing_weight.is_some();
        let numeric = self.others().filter(|&at| holds(at, is_numeric, allows_gaps));
        self.weight = preferred.or(self.likely_weight(&Vec::from_iter(numeric)));
        let Some(name) = self.weight.map(|at| self.name(at)) else {
            let names = Vec::from_iter(amounts.iter().map(|&at| &*self.names[at]));
            return (!names.is_empty()).then(|| ignored_as_weight("column", &names));
        };
        Some(format!("the column {name:?} is taken as the weight; {CHOOSE_ANOTHER}"))
    }

    /// Of columns that hold only numbers, the one to take for the weight, if there is an obvious one.
    fn likely_weight(&self, numeric: &[usize]) -> Option<usize> {
        let is_known = |at: &&usize| WEIGHTS.contains(&&*plain(&self.names[**at]));
        let is_only_other = |at| at == self.first() + 2 && at + 1 == self.names.len();
        match (&Vec::from_iter(numeric.iter().filter(is_known))[..], numeric) {
            ([at], _) => Some(**at),
            (_, &[at]) => (is_only_other(at) && plain(&self.names[at]) != "id").then_some(at),
            _ => None,
        }
    }
}

/// Whether a column has values in these rows, and they all fit.
pub fn holds_only(sample: &[&Row], column: usize, fits: impl Fn(&str) -> bool) -> bool {
    let mut cells = sample.iter().filter(|row| row.has(column)).map(|row| row.get(column));
    cells.next().is_some_and(&fits) && cells.all(fits)
}

fn numbered(column: usize) -> Arc<str> {
    format!("column {}", column + 1).into()
}
