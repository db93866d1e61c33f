//! An adjacency matrix with the same names along its top and its side.

use super::columns::Column;
use super::numbers::parse;
use super::row::Row;
use super::rows::Rows;
use crate::io::{Attributes, GraphFile, Outcome, Reader, Setting, excerpt, fault, is_missing};

/// Each entry but zero is an edge from its row to its column. Gives the column of the weights.
pub fn read(rows: &mut Rows, corner: usize, file: &mut GraphFile) -> Outcome<Column> {
    let (mut row, mut weights) = (Row::default(), Column::named("weight".into()));
    rows.next(&mut row)?;
    row.iter().skip(corner).try_for_each(|name| file.declare(name, Attributes::new()).map(drop))?;
    let mut awaited = std::collections::BTreeSet::from_iter(file.nodes().map(|node| node.0));
    let misfit = |at: &str| format!("the sides of the adjacency matrix differ at {}", excerpt(at));
    while rows.next(&mut row)? {
        let fits = |node: &_| awaited.remove(node) && row.len() <= file.node_count() + 1;
        let from = file.node(row.get(0)).filter(fits);
        let from = from.ok_or_else(|| fault(misfit(row.get(0)), []).at(row.line))?;
        for (to, cell) in (0..).zip(row.iter().skip(1)) {
            if let Some(weight) = entry(cell, rows.options).map_err(|it| it.at(row.line))? {
                rows.note_edge(file.ends.len(), row.line);
                weights.push(file.ends.len(), weight, false);
                file.push_edge([from, to], None, Attributes::new());
            }
        }
    }
    awaited.first().map_or(Ok(weights), |&node| Err(misfit(file.known_name(node)).into()))
}

/// The weight, if there is an edge. Every answer depends on that, so a doubt cannot wait.
fn entry<'c>(cell: &'c str, options: &Reader) -> Outcome<Option<&'c str>> {
    let truth = ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(cell));
    let text = truth.map_or(if cell.is_empty() { "0" } else { cell }, |truth| ["0", "1"][truth]);
    let value = parse(text, Some('.')).or_else(|| parse(text, Some(',')));
    let value = value.or_else(|| options.missing_weight.filter(|_| is_missing(text)));
    let cause = || format!("the entry {} is no number, and 0 would be no edge", excerpt(text));
    let refusal = || fault(cause(), is_missing(text).then_some(Setting::MissingWeight));
    Ok((value.ok_or_else(refusal)? != 0.into()).then_some(text))
}
