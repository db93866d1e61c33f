//! Reading a table's rows as edges.

use super::columns::{Column, interpret};
use super::dialect::{Dialect, Layout};
use super::header::{ENDS, find_ends, has_index};
use super::numbers::is_weight;
use super::quotes::Quotes;
use super::row::Row;
use super::rows::Rows;
use crate::io::Setting::{Header, Skip, Unweighted, Weight};
use crate::io::{Format, GraphFile, Outcome, Text, Weights, format::UNDIRECTED, names};

pub fn graph(text: &mut Text, file: &mut GraphFile, format: Format) -> Outcome {
    let (dialect, options) = (Dialect::detect(text.options, format, &text.head)?, text.options);
    file.is_undirected = text.head.trim_start().starts_with(UNDIRECTED);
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
    let (index, mut repeat) = (usize::from(has_header && has_index(&first)), None);
    let ends = find_ends(&first, ENDS).filter(|_| has_header).unwrap_or((index, index + 1));
    let numbered = |column: usize| format!("column {}", column + 1);
    if has_header {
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

/// Without a header, further fields may mean that the first two are not an edge's ends.
fn check_shape(row: &Row, first: &Row, ends: (usize, usize), rows: &Rows) -> Outcome {
    let has_text = |row: &Row| !row.iter().skip(2).all(is_weight);
    let widest = if row.len() < first.len() { first } else { row };
    let (is_first, is_ragged) = (row.line == first.line, row.len() != first.len());
    let refuse = |cause| row.refuse(cause, []);
    match rows.dialect.layout {
        _ if !row.has(ends.0) || !row.has(ends.1) => refuse("lacks its source or its target"),
        Layout::Header if row.len() > first.len() => refuse("has more fields than the header"),
        Layout::Dictionaries if row.len() > 2 => refuse("is not two names and a dictionary"),
        layout if layout != Layout::Bare || rows.options.weight != Weights::Usual => Ok(()),
        _ if is_ragged && has_text(widest) => {
            widest.refuse("has too many fields; a name with the separator in it needs quotes", [])
        }
        _ if (widest.len() > 3 && is_ragged) || ((is_first || row.len() > 3) && has_text(row)) => {
            let numeric = (2..widest.len()).filter(|&at| is_weight(widest.get(at)));
            let weights = numeric.take(3).map(|at| Weight((at + 1).to_string()));
            // A first row of words may as well be a header.
            let is_words = rows.options.header.is_none() && is_first && !row.iter().any(is_weight);
            let settings = weights.chain(is_words.then_some(Header(true))).chain([Unweighted]);
            widest.refuse("is not `from to weight`, but may be an edge or a header", settings)
        }
        _ => Ok(()),
    }
}

/// Refuses a first row that counts the nodes and the edges. We write tabs, and never such a row.
fn check_counts(first: &Row, file: &GraphFile, rows: &Rows) -> Outcome {
    let counts = Vec::from_iter(first.iter().map(str::parse::<usize>));
    let [Ok(nodes), Ok(edges @ 2..)] = counts[..] else { return Ok(()) };
    let is_node = |name: &str| name.parse().is_ok_and(|n: usize| n <= nodes || n == edges);
    let is_open = rows.options.header.is_none() && rows.dialect.delimiter != '\t';
    if is_open && file.ends.len() - 1 == edges && file.nodes().all(|node| is_node(node.1)) {
        return first.refuse("may count the nodes and edges", [Skip(first.line), Header(false)]);
    }
    Ok(())
}
