//! An adjacency matrix with the same names along its top and its side.

use super::columns::Column;
use super::row::Row;
use super::rows::Rows;
use crate::io::{Attributes, Fault, GraphFile, Outcome, Setting, excerpt, fault, is_missing};

/// Each entry but zero is an edge from its row to its column. Gives the column of the weights.
pub fn read(rows: &mut Rows, corner: usize, file: &mut GraphFile) -> Outcome<Column> {
    let (mut row, mut weights) = (Row::default(), Column::named("weight".into()));
    rows.next(&mut row)?;
    row.iter().skip(corner).try_for_each(|name| file.declare(name, Attributes::new()).map(drop))?;
    let mut awaited = std::collections::BTreeSet::from_iter(file.nodes().map(|node| node.0));
    let misfit =
        |name: &str| format!("the sides of the adjacency matrix differ at {}", excerpt(name));
    while rows.next(&mut row)? {
        let from = file
            .node(row.get(0))
            .filter(|it| awaited.remove(it) && row.len() <= file.node_count() + 1);
        let from = from.ok_or_else(|| Fault::from(misfit(row.get(0))).at(row.line))?;
        for (to, cell) in (0..).zip(row.iter().skip(1)).filter(|it| !it.1.is_empty()) {
            let unknown = || {
                fault("an entry is missing; 0 is no edge", [Setting::MissingWeight]).at(row.line)
            };
            let filled = is_missing(cell).then(|| rows.options.missing_weight.ok_or_else(unknown));
            if filled.transpose()?.or_else(|| cell.replace(',', ".").parse().ok()) != Some(0.into())
            {
                rows.note_edge(file.ends.len(), row.line);
                weights.push(file.ends.len(), cell, false);
                file.push_edge([from, to], None, Attributes::new());
            }
        }
    }
    awaited.first().map_or(Ok(weights), |&node| Err(misfit(file.known_name(node)).into()))
}
