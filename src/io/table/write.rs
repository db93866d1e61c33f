//! Writing edges as the rows of a table.

use std::borrow::Cow;
use std::io;

use super::columns::{direction, is_type_name};
use super::dialect::Dialect;
use super::numbers::is_numeric;
use crate::io::error::excerpt;
use crate::io::format::PLAIN_TABS;
use crate::io::output::{Output, check_writable};
use crate::io::{Format, GraphFile, Reader, Value};

pub fn graph(file: &GraphFile, out: &mut Output<'_>, spreadsheet_safe: bool) -> io::Result<()> {
    let mut is_isolated = vec![true; file.node_count()];
    for &(from, to) in &file.ends {
        (is_isolated[from as usize], is_isolated[to as usize]) = (false, false);
    }
    let isolated = is_isolated.iter().filter(|&&is_isolated| is_isolated).count();
    let (is_list, has_weights) = (out.format == Format::EdgeList, file.has_weights());
    out.loses_if(isolated > 0, &format!("nodes without edges, of which there are {isolated}"));
    out.loses_attributes(file, !is_list);

    let delimiter = if out.format == Format::Csv { "," } else { "\t" };
    let cells = Cells { is_list, spreadsheet_safe };
    let attributes = Vec::from_iter(file.other_attribute_names().into_iter().filter(|_| !is_list));
    let says_undirected = |name: &&&str| {
        let said = |edge| direction(&file.other_attributes(edge).get(name)?.to_string());
        is_type_name(name) && (0..file.ends.len()).all(|edge| said(edge) == Some(false))
    };
    if let Some(name) = attributes.iter().find(says_undirected).filter(|_| file.is_directed()) {
        out.notices.push(format!("the column {name:?} will be read as the direction of the edges"));
    }
    let type_column = (file.is_undirected && !is_list)
        .then(|| if attributes.contains(&"type") { "direction" } else { "type" });
    if is_list {
        start_list(file, out)?;
    } else {
        let names = ["source", "target"].into_iter().chain(has_weights.then(|| file.weight_name()));
        let names = names.chain(attributes.clone()).chain(type_column);
        let names = names.map(|name| cells.text(name, is_numeric(name)));
        writeln!(out, "{}", names.collect::<io::Result<Vec<_>>>()?.join(delimiter))?;
    }
    for (position, edge) in file.edges().enumerate() {
        // In quotes, the row is not taken for the header again.
        let [from, to] = file.end_names(position);
        let is_header = !is_list && [from, to] == ["source", "target"];
        write!(out, "{}{delimiter}{}", cells.text(from, is_header)?, cells.text(to, false)?)?;
        if has_weights {
            write!(out, "{delimiter}{}", edge.label)?;
        }
        let own = file.other_attributes(position);
        for name in &attributes {
            match own.get(name) {
                None => write!(out, "{delimiter}")?,
                Some(Value::Number(number)) => write!(out, "{delimiter}{number}")?,
                Some(value) => {
                    let text = value.to_string();
                    let looks_numeric = matches!(Value::infer(&text), Value::Number(_));
                    write!(out, "{delimiter}{}", cells.text(&text, looks_numeric)?)?;
                }
            }
        }
        if type_column.is_some() { writeln!(out, "{delimiter}Undirected") } else { writeln!(out) }?;
    }
    Ok(())
}

/// Other programs read a header as an edge, and igraph knows no comments. So an edge list has only
/// its rows, unless they would leave our own reader in doubt.
fn start_list(file: &GraphFile, out: &mut Output<'_>) -> io::Result<()> {
    let direction = "that the edges are undirected; read it with `GraphFile::into_undirected`";
    out.loses_if(file.is_undirected, direction);
    let is_awkward = |name: &&str| needs_quotes(name) || name.contains([' ', '#']);
    let awkward = file.nodes().map(|node| node.1).find(is_awkward).map(excerpt);
    let weight = if file.has_weights() { "\t1\n" } else { "\n" };
    let line = |edge| file.end_names(edge).join("\t") + weight;
    let head: String = (0..file.ends.len().min(1000)).map(line).collect();
    let plain = Dialect { delimiter: '\t', ..Dialect::default() };
    let dialect = Dialect::detect(&Reader::new(), Format::EdgeList, &head);
    let is_clear = Format::of_content(&head).is_none() && dialect.is_ok_and(|it| it == plain);
    if !head.is_empty() && (awkward.is_some() || !is_clear) {
        writeln!(out, "{PLAIN_TABS}")?;
    }
    out.notices.extend(awkward.map(|name| {
        format!("other programs may misread the name {name} in an edge list; tell them that the separator is a tab, or write CSV")
    }));
    Ok(())
}

fn needs_quotes(text: &str) -> bool {
    let is_marked = text.starts_with(['"', '#', '%', '\u{feff}']);
    is_marked || text.is_empty() || text.trim() != text || text.contains(['\n', '\r', '\t'])
}

struct Cells {
    /// Other readers of edge lists know no quotes, so it has as few as can be.
    is_list: bool,
    spreadsheet_safe: bool,
}

impl Cells {
    fn text<'t>(&self, text: &'t str, must_quote: bool) -> io::Result<Cow<'t, str>> {
        let mut text = check_writable(text, "a table", |c| c == '\0').map(|()| Cow::from(text))?;
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
        if self.spreadsheet_safe && (is_formula || text.starts_with(['\t', '\r'])) {
            text = format!("'{text}").into();
        }
        if must_quote || needs_quotes(&text) || (!self.is_list && text.contains(['"', ',', ';'])) {
            text = format!("\"{}\"", text.replace('"', "\"\"")).into();
        }
        Ok(text)
    }
}
