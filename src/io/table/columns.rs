//! What each column of a table means.

use std::sync::Arc;

use super::row::Row;
use crate::io::error::{Fault, excerpt};
use crate::io::reader::{Weights, no_such_weight};

pub const ENDS: [(&str, &str); 7] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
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

pub fn find_ends(row: &Row, pairs: &[(&str, &str)]) -> Option<(usize, usize)> {
    let names: Vec<_> = row.iter().map(plain).collect();
    // `Source` itself goes before `Source Name`.
    let find = |wanted: &str| {
        row.iter()
            .position(|name| name.eq_ignore_ascii_case(wanted))
            .or_else(|| names.iter().position(|name| name == wanted))
    };
    pairs.iter().find_map(|(from, to)| find(from).zip(find(to)))
}

pub fn is_column_name(name: &str) -> bool {
    name.len() > 1
        && ENDS
            .iter()
            .flat_map(|pair| [pair.0, pair.1])
            .chain(WEIGHTS)
            .any(|known| known == plain(name))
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
    [("directed", true), ("undirected", false)]
        .into_iter()
        .find(|word| word.0.eq_ignore_ascii_case(field))
        .map(|word| word.1)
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
        let first = usize::from(has_index(&header));
        let (from, to) = find_ends(&header, &ENDS).unwrap_or((first, first + 1));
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

    /// The columns that are neither an end, nor the weight, nor the rows' numbers.
    pub fn others(&self) -> impl Iterator<Item = usize> {
        (self.first()..self.names.len()).filter(|&column| {
            ![Some(self.from), Some(self.to), self.weight].contains(&Some(column))
        })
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
            (_, &[last])
                if last == self.first() + 2
                    && last + 1 == self.names.len()
                    && plain(&self.names[last]) != "id" =>
            {
                Some(last)
            }
            _ => None,
        }
    }
}

fn numbered(column: usize) -> Arc<str> {
    format!("column {}", column + 1).into()
}
