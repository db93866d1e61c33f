//! What each column of a table means.

use std::sync::Arc;

use super::dialect::is_numeric;
use super::row::Row;
use crate::io::error::{Fault, excerpt};
use crate::io::reader::{Weights, no_such_weight};

const ENDS: [(&str, &str); 7] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
];
/// Pairs that head columns, but are also names of nodes.
const DOUBTFUL_ENDS: [(&str, &str); 6] = [
    ("start", "end"),
    ("parent", "child"),
    ("head", "tail"),
    ("caller", "callee"),
    ("subject", "object"),
    ("sender", "receiver"),
];
const WEIGHTS: [&str; 8] =
    ["weight", "weights", "w", "value", "cost", "distance", "length", "capacity"];

/// `Source ID`, `#FromNodeId` and `weight (km)` become `source`, `from` and `weight`.
fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    let mut plain: String =
        name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    for suffix in ["id", "name", "node", "vertex"] {
        plain.truncate(
            plain.strip_suffix(suffix).filter(|stem| !stem.is_empty()).unwrap_or(&plain).len(),
        );
    }
    plain
}

fn find_ends(row: &Row, pairs: &[(&str, &str)]) -> Option<(usize, usize)> {
    let names: Vec<_> = row.iter().map(plain).collect();
    // `Source` itself goes before `Source Name`.
    let find = |wanted: &str| {
        row.iter()
            .position(|name| name.eq_ignore_ascii_case(wanted))
            .or_else(|| names.iter().position(|name| name == wanted))
    };
    pairs.iter().find_map(|(from, to)| find(from).zip(find(to)))
}

/// A row with a number in it is an edge, as in `source target 5`.
pub fn is_header(row: &Row) -> bool {
    find_ends(row, &ENDS).is_some() && !row.iter().any(is_numeric)
}

/// Whether a first row with unknown names stands out from the others.
pub fn may_be_header<'r>(first: &Row, others: &(impl Iterator<Item = &'r Row> + Clone)) -> bool {
    let (fields, has_others) =
        (others.clone().flat_map(|row| row.iter().take(2)), others.clone().next().is_some());
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let heads_numbers =
        |column| first.has(column) && others.clone().all(|row| is_numeric(row.get(column)));
    let is_numbered_pair = first.get(0).ends_with('1')
        && first.get(1).ends_with('2')
        && stem(first.get(0)) == stem(first.get(1));
    let is_column_name = |name: &str| {
        name.len() > 1
            && ENDS
                .iter()
                .flat_map(|pair| [pair.0, pair.1])
                .chain(WEIGHTS)
                .any(|known| known == plain(name))
    };
    let is_known_pair = find_ends(first, &DOUBTFUL_ENDS).is_some() || is_numbered_pair;
    has_others
        && first.len() >= 2
        && !first.iter().any(is_numeric)
        && fields.clone().all(|name| name != first.get(0) && name != first.get(1))
        && ((2..first.len()).any(heads_numbers)
            || (heads_numbers(0) && heads_numbers(1))
            || first.iter().all(is_column_name)
            || (is_known_pair && fields.map(stem).all(|name| name != stem(first.get(0)))))
}

pub struct Columns {
    pub from: usize,
    pub to: usize,
    pub weight: Option<usize>,
    /// `None` without a header.
    pub header: Option<Row>,
    /// A name for each column, and for the weight the one to write.
    pub names: Vec<Arc<str>>,
}

impl Columns {
    pub fn without_header(choice: &Weights) -> Result<Self, Fault> {
        let weight = match choice {
            Weights::Usual => Some(2),
            Weights::Named(name) if name.eq_ignore_ascii_case("weight") => Some(2),
            Weights::Named(name) => {
                let column = name.parse::<usize>().ok().filter(|column| *column > 2);
                Some(column.ok_or_else(|| Fault::whole(format!("--weight names {name:?}, but the table has no header; give a column's number, from 3 on")))? - 1)
            }
            Weights::None => None,
        };
        Ok(Self { from: 0, to: 1, weight, header: None, names: Vec::new() })
    }

    pub fn of_header(header: Row, choice: &Weights) -> Result<Self, Fault> {
        let (from, to) = find_ends(&header, &ENDS).unwrap_or((0, 1));
        let others = (0..header.len()).filter(|&column| column != from && column != to);
        let find =
            |is_it: &dyn Fn(&str) -> bool| others.clone().find(|&column| is_it(header.get(column)));
        let weight = match choice {
            Weights::Usual => {
                WEIGHTS[..2].iter().find_map(|wanted| find(&|name| plain(name) == *wanted))
            }
            Weights::Named(wanted) => {
                let column = find(&|name| name == wanted)
                    .or_else(|| find(&|name| name.to_lowercase() == wanted.to_lowercase()));
                Some(column.ok_or_else(|| {
                    no_such_weight(wanted, others.clone().map(|column| header.get(column)))
                })?)
            }
            Weights::None => None,
        };
        let names: Vec<Arc<str>> = (0..header.len())
            .map(
                |column| {
                    if header.has(column) { header.get(column).into() } else { numbered(column) }
                },
            )
            .collect();
        let mut sorted: Vec<_> = others.map(|column| &names[column]).collect();
        sorted.sort_unstable();
        match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Fault::whole(format!("two columns are named {}", excerpt(pair[0])))),
            None => Ok(Self { from, to, weight, header: Some(header), names }),
        }
    }

    pub fn repeats_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.iter().eq(row.iter()))
            && !row.is_quoted(self.from)
    }

    pub fn name(&self, column: usize) -> Arc<str> {
        self.names.get(column).cloned().unwrap_or_else(|| numbered(column))
    }

    /// Of columns that hold only numbers, the one to take for the weight, if there is an obvious one.
    pub fn likely_weight(&self, numeric: &[usize]) -> Option<usize> {
        let named = Vec::from_iter(
            numeric
                .iter()
                .copied()
                .filter(|&column| WEIGHTS.contains(&&*plain(&self.names[column]))),
        );
        match (&named[..], numeric) {
            ([only], _) => Some(*only),
            (_, [2]) if self.names.len() == 3 && plain(&self.names[2]) != "id" => Some(2),
            _ => None,
        }
    }
}

fn numbered(column: usize) -> Arc<str> {
    format!("column {}", column + 1).into()
}
