//! The columns of a table beside its ends. They are kept as text until all rows are read, so that
//! each is understood as a whole.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::dialect::Layout;
use super::numbers::{evident_mark, is_amount, is_unclear, may_group, parse};
use super::rows::Rows;
use crate::io::Setting::{DecimalComma, DecimalPoint, Unweighted, Weight};
use crate::io::error::{Fault, Outcome, excerpt, expected, fault};
use crate::io::weights::{USUAL, holds_amounts, is_among, is_missing};
use crate::io::{Doubt, Format, GraphFile, Value, Weights};

pub struct Column {
    name: Arc<str>,
    /// The edges that have a cell.
    positions: Vec<usize>,
    /// For each of them, `"` if it was quoted or else a space, its text, and NUL, which no text has.
    text: String,
}

impl Column {
    pub fn named(name: String) -> Self {
        Self { name: name.into(), positions: Vec::new(), text: String::new() }
    }

    pub fn push(&mut self, position: usize, cell: &str, is_quoted: bool) {
        self.positions.push(position);
        self.text.extend([if is_quoted { "\"" } else { " " }, cell, "\0"]);
    }

    fn cells(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.positions.iter().copied().zip(self.text.split('\0'))
    }

    /// The cells that have a value, trimmed, each with the position of its edge.
    fn values(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.cells().map(|(at, cell)| (at, cell[1..].trim())).filter(|it| !is_missing(it.1))
    }

    /// Whether all its cells give a direction, or half do and a slip in another would matter.
    fn is_type(&self) -> bool {
        let cells = self.values().take_while(|_| is_type_name(&self.name));
        let said = cells.map(|cell| says_undirected(cell.1));
        let (all, known) = (said.clone().count(), said.clone().flatten().count());
        known > 0 && (known == all || (2 * known >= all && said.max() == Some(Some(true))))
    }
}

pub fn is_type_name(name: &str) -> bool {
    ["type", "direction"].iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether this cell says that its edge is undirected, if it gives a direction.
pub fn says_undirected(cell: &str) -> Option<bool> {
    let is_it = cell.eq_ignore_ascii_case("undirected");
    (is_it || cell.eq_ignore_ascii_case("directed")).then_some(is_it)
}

/// Takes the directions and the weights from their columns, and makes attributes of the others.
pub fn interpret(mut columns: Vec<Column>, rows: &Rows, file: &mut GraphFile) -> Outcome {
    let mut seen = BTreeSet::new();
    if let Some(twice) = columns.iter().find(|column| !seen.insert(&column.name)) {
        return Err(format!("two columns are named {}", excerpt(&twice.name)).into());
    }
    if let Some(types) = columns.iter().rposition(Column::is_type).map(|at| columns.remove(at)) {
        let mut both_ways = vec![false; file.ends.len()];
        for (at, cell) in types.values() {
            let unknown = || fault(expected("Directed or Undirected", cell), []);
            both_ways[at] = says_undirected(cell).ok_or_else(|| unknown().at(rows.line_of(at)))?;
        }
        file.settle_direction(both_ways, Some(types.name));
    }
    let (options, is_bare) = (rows.options, rows.dialect.layout == Layout::Bare);
    let mut names = Vec::from_iter(columns.iter().map(|column| &*column.name));
    // Without a header, a column goes by its number, and the third is the usual weight.
    names.iter_mut().filter(|_| is_bare).for_each(|name| *name = &name["column ".len()..]);
    let is_third = match &options.weight {
        Weights::Named(name) => name.eq_ignore_ascii_case("weight"),
        _ => names.len() == 1,
    };
    names.iter_mut().take((is_bare && is_third).into()).for_each(|name| *name = "weight");
    let is_numeric = |at: usize| holds_amounts(names[at], columns[at].values().map(|it| it.1));
    if rows.dialect.layout == Layout::Dictionaries {
        file.take_weights(Format::EdgeList, options)?;
    } else if let Some((at, is_guess)) = file.choose_weight(&names, is_numeric, options)? {
        let is_plain = names.iter().filter(|it| it.eq_ignore_ascii_case("weight")).eq([&names[at]]);
        if let Some(doubt) = is_guess.then(|| misfit(&columns[at], names[at], rows)).flatten() {
            // The column stays an attribute, so that the file still converts.
            file.doubt(Doubt::Choice, doubt);
            file.weight_notice = None;
        } else {
            file.weight_name = (!is_plain && !is_bare).then(|| columns[at].name.clone());
            take_weights(&columns.remove(at), rows, file);
        }
    }
    make_attributes(columns, file);
    Ok(())
}

/// Why a column may not be the weight after all: it has text, or a code such as `007`.
fn misfit(column: &Column, name: &str, rows: &Rows) -> Option<Fault> {
    let is_code = |cell: &(_, &str)| matches!(cell.1.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let text = column.values().find(|cell| !is_amount(cell.1));
    let code = || column.values().find(is_code).filter(|_| !is_among(USUAL, name));
    let (at, cell) = text.or_else(code).map(|(at, cell)| (at, excerpt(cell)))?;
    let cause = format!("{name:?} may be the weight, but {cell} is not a number as it stands");
    let settings = text.is_none().then(|| Weight(name.into())).into_iter().chain([Unweighted]);
    Some(fault(cause, settings).at(rows.line_of(at)))
}

fn take_weights(column: &Column, rows: &Rows, file: &mut GraphFile) {
    let cells = || column.values().map(|cell| cell.1);
    let mark = rows.options.decimal_mark.or_else(|| cells().find_map(evident_mark));
    let mut unclear = column.values().take_while(|_| mark.is_none()).find(|it| may_group(it.1));
    unclear.take_if(|it| !is_unclear(it.1, &Vec::from_iter(cells()), rows.dialect.delimiter));
    for (at, text) in column.values() {
        match parse(text, mark) {
            None if is_amount(text) => _ = unclear.get_or_insert((at, text)),
            None => file.note_bad_weight(at, Some(rows.line_of(at)), text),
            weight => file.set_weight(at, weight),
        }
    }
    if let Some((at, text)) = unclear {
        let marks = [('.', DecimalPoint), (',', DecimalComma)].into_iter();
        let fitting = marks.filter(|mark| cells().all(|it| parse(it, Some(mark.0)).is_some()));
        let cause = format!("a mark in the weight {} may group thousands", excerpt(text));
        file.doubt(Doubt::Value, fault(cause, fitting.map(|it| it.1)).at(rows.line_of(at)));
    }
    file.first_gap().inspect(|&at| file.note_gap(at, Some(rows.line_of(at))));
}

/// A column has one type: beside `007`, `123` is text too.
fn make_attributes(columns: Vec<Column>, file: &mut GraphFile) {
    let edges = columns.iter().filter_map(|it| Some(it.positions.last()? + 1)).max();
    let mut lists = vec![smallvec::SmallVec::<[_; 1]>::new(); edges.unwrap_or(0)];
    let typed = |cell: &str| cell.strip_prefix(' ').map_or_else(|| cell[1..].into(), Value::infer);
    let is_number = |it: Value| matches!(it, Value::Number(_)) || it.non_finite().is_some();
    for column in columns {
        let is_numeric = column.cells().all(|(_, cell)| is_number(typed(cell)));
        for (position, cell) in column.cells() {
            let value = if is_numeric { typed(cell) } else { cell[1..].into() };
            lists[position].push((column.name.clone(), value));
        }
    }
    for (position, list) in lists.into_iter().enumerate() {
        file.set_edge_attributes(position, list.into_iter().collect());
    }
}
