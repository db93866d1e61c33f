//! Reading a table's rows as edges.

use super::columns::{Column, interpret};
use super::dialect::{Dialect, Layout};
use super::header::{ENDS, find_ends, has_index};
use super::numbers::is_weight;
use super::quotes::Quotes;
use super::row::Row;
use super::rows::Rows;
use crate::io::{Format, GraphFile, Outcome, Setting, Text, Weights, excerpt, fault, names};

pub fn graph(text: &mut Text, file: &mut GraphFile, format: Format) -> Outcome {
    let (dialect, options) = (Dialect::detect(text.options, format, &text.head)?, text.options);
    let mut rows = Rows::new(text, dialect)?;
    let columns = match dialect.layout {
        Layout::Matrix(corner) => vec![super::matrix::read(&mut rows, corner, file)?],
        _ => read_edges(&mut rows, file)?,
    };
    interpret(columns, &rows, file)?;
    file.warnings.extend(file.ends.is_empty().then(|| "the file has no edges".into()));
    if dialect.is_ours { Ok(()) } else { names::settle_lookalikes(file, options) }
}

/// Adds an edge for each row, and gives the other columns.
fn read_edges(rows: &mut Rows, file: &mut GraphFile) -> Outcome<Vec<Column>> {
    let (mut row, mut quotes, mut columns) = (Row::default(), Quotes::default(), Vec::new());
    let mut has_row = rows.next(&mut row)?;
    let (first, has_header) = (row.clone(), rows.dialect.layout == Layout::Header);
    let (index, mut ends, mut repeat) =
        (usize::from(has_header && has_index(&first)), (0, 1), None);
    if has_header {
        ends = find_ends(&first, ENDS).unwrap_or((index, index + 1));
        let name = |at| if first.has(at) { first.get(at).into() } else { numbered(at) };
        columns.extend((0..first.len()).map(|at| Column::named(name(at))));
        has_row = rows.next(&mut row)?;
    }
    let is_other = |at: &usize| *at >= index && *at != ends.0 && *at != ends.1;
    while has_row {
        // An edge from `source` to `target` has its first name in quotes.
        let is_bare = || !row.is_quoted(ends.0) || first.is_quoted(ends.1);
        if has_header && first.iter().eq(row.iter()) && is_bare() {
            repeat.get_or_insert(row.line);
        } else {
            check_shape(&row, &first, ends, rows)?;
            let nodes = [ends.0, ends.1].map(|at| (file.intern(row.get(at)), at));
            quotes.check(&row, nodes, rows)?;
            columns.extend((columns.len()..row.len()).map(|at| Column::named(numbered(at))));
            for at in (0..row.len()).filter(is_other).filter(|&at| row.has(at)) {
                columns[at].push(file.ends.len(), row.get(at), row.is_quoted(at));
            }
            rows.note_edge(file.ends.len(), row.line);
            file.push_edge(nodes.map(|node| node.0), None, rows.dictionary.clone());
        }
        has_row = rows.next(&mut row)?;
    }
    file.warnings.extend(repeat.map(|line| format!("line {line} repeats the header")));
    check_counts(&first, file, rows)?;
    Ok(columns.into_iter().enumerate().filter(|it| is_other(&it.0)).map(|it| it.1).collect())
}

fn numbered(column: usize) -> String {
    format!("column {}", column + 1)
}

/// Without a header, further fields may mean that the first two are not an edge's ends.
fn check_shape(row: &Row, first: &Row, ends: (usize, usize), rows: &Rows) -> Outcome {
    let has_text = |row: &Row| !row.iter().skip(2).all(is_weight);
    let (widest, is_ragged) =
        (if row.len() < first.len() { first } else { row }, row.len() != first.len());
    let is_first = row.line == first.line;
    let is_doubtful =
        || (widest.len() > 3 && is_ragged) || ((is_first || row.len() > 3) && has_text(row));
    let (at_fault, cause, setting) = match rows.dialect.layout {
        _ if !row.has(ends.0) || !row.has(ends.1) => (row, "lacks its source or its target", None),
        Layout::Header if row.len() > first.len() => (row, "has more fields than the header", None),
        Layout::Dictionaries if row.len() > 2 => (row, "is not two names and a dictionary", None),
        Layout::Bare if rows.options.weight != Weights::Usual => return Ok(()),
        Layout::Bare if is_ragged && has_text(widest) => {
            (widest, "has too many fields; a name with the separator in it needs quotes", None)
        }
        Layout::Bare if is_doubtful() => (
            widest,
            "is not `from to weight`, but may be an edge or a header",
            Some(Setting::Unweighted),
        ),
        _ => return Ok(()),
    };
    let numeric =
        (2..at_fault.len()).filter(|&at| setting.is_some() && is_weight(at_fault.get(at)));
    let weights = numeric.take(3).map(|at| Setting::Weight((at + 1).to_string()));
    // A first row of words may as well be a header.
    let is_words = setting.is_some()
        && rows.options.header.is_none()
        && is_first
        && !row.iter().any(is_weight);
    let weights = weights.chain(is_words.then_some(Setting::Header(true)));
    let cause = format!("the row {} {cause}", excerpt(&at_fault.joined()));
    Err(fault(cause, weights.chain(setting.clone())).at(at_fault.line))
}

/// Refuses a first row that counts the nodes and the edges. We write tabs, and never such a row.
fn check_counts(first: &Row, file: &GraphFile, rows: &Rows) -> Outcome {
    let counts = Vec::from_iter(first.iter().map(str::parse::<usize>));
    let [Ok(nodes), Ok(edges @ 2..)] = counts[..] else { return Ok(()) };
    let is_node =
        |(_, name): (_, &str)| name.parse().is_ok_and(|n: usize| n <= nodes || n == edges);
    let is_open = rows.options.header.is_none() && rows.dialect.delimiter != '\t';
    if is_open && file.ends.len() - 1 == edges && file.nodes().all(is_node) {
        let settings = [Setting::Skip(first.line), Setting::Header(false)];
        return Err(fault("the row may count the nodes and the edges", settings).at(first.line));
    }
    Ok(())
}
