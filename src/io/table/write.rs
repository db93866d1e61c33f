//! Writing edges as the rows of a table.

use std::io;

use super::columns::{is_type_name, says_undirected};
use super::dialect::Dialect;
use super::guard::needs_guard;
use super::numbers::is_numeric;
use crate::io::format::{PLAIN_TABS, UNDIRECTED};
use crate::io::names::{twins, usual};
use crate::io::{Attributes, Format, GraphFile, Output, Reader, Value, check_writable, excerpt};

const GUARDED: &str = "gets a ' before it, so that no spreadsheet runs it as a formula; \
    --verbatim, or `Writer::verbatim`, turns that off";

pub fn graph(file: &GraphFile, out: &mut Output, is_verbatim: bool) -> io::Result<()> {
    let linked = foldhash::HashSet::from_iter(file.ends.iter().flat_map(|&(a, b)| [a, b]));
    let isolated = file.node_count() - linked.len();
    let (is_list, has_weights) = (out.format == Format::EdgeList, file.has_weights());
    out.loses_if(isolated > 0, &format!("nodes without edges, of which there are {isolated}"));
    out.loses_attributes(file, !is_list);

    let values = || file.edge_attributes.iter().filter(|_| !is_list).flat_map(Attributes::iter);
    // Of two columns that give directions, the last counts.
    let types = values().filter(|it| is_type_name(it.0));
    let misleads = types.map(|it| it.1.to_string()).any(|it| says_undirected(&it) == Some(true));
    let has_types = !is_list && (file.is_undirected || !file.both_ways.is_empty() || misleads);
    let attributes = Vec::from_iter(file.other_attribute_names().into_iter().filter(|_| !is_list));
    let mut columns = Vec::from_iter(has_weights.then(|| file.weight_name()));
    columns.extend(&attributes);
    columns.extend(has_types.then(|| file.type_name.as_deref().unwrap_or(file.free_type_name())));

    let find_text = |test: fn(&str) -> bool| {
        let names = file.nodes().map(|node| node.1).chain(columns.clone()).map(String::from);
        let texts = values().filter(|it| !matches!(it.1, Value::Number(_)));
        names.chain(texts.map(|it| it.1.to_string())).find(|text| test(text))
    };
    let formula = find_text(needs_guard).filter(|_| !is_list);
    let is_guarded = formula.is_some() && !is_verbatim;
    let has_rows = || find_text(|it| it.contains(['\n', '\r']) && it.contains('\t')).is_some();
    let is_doubtful = formula.is_none() && (twins(file, usual).is_some() || has_rows());
    let guarded = formula.filter(|_| is_guarded);
    out.notices.extend(guarded.map(|it| format!("text such as {} {GUARDED}", excerpt(&it))));
    // Other readers of edge lists know no quotes, so it has as few as can be.
    let cell = |text: &str, must_quote: bool| {
        check_writable(text, "a table", |c| c == '\0')?;
        let text = if is_guarded && needs_guard(text) { format!("'{text}") } else { text.into() };
        let has_signs = !is_list && text.contains(['"', ',', ';']);
        let is_quoted = must_quote || has_signs || needs_quotes(&text);
        io::Result::Ok(if is_quoted { format!("\"{}\"", text.replace('"', "\"\"")) } else { text })
    };
    let delimiter = if out.format == Format::Csv { "," } else { "\t" };
    if is_list {
        start_list(file, out, is_doubtful)?;
    } else {
        write!(out, "{}{delimiter}target", cell("source", is_guarded || is_doubtful)?)?;
        let mut names = columns.iter().map(|name| cell(name, is_numeric(name)));
        names.try_for_each(|name| write!(out, "{delimiter}{}", name?))?;
        writeln!(out)?;
    }
    for position in 0..file.ends.len() {
        // In quotes, the row is not taken for the header again.
        let ([from, to], own) = (file.end_names(position), file.other_attributes(position));
        let is_header = !is_list && [from, to] == ["source", "target"];
        write!(out, "{}{delimiter}{}", cell(from, is_header)?, cell(to, false)?)?;
        match file.weight(position) {
            Some(weight) => write!(out, "{delimiter}{weight}")?,
            None if has_weights => write!(out, "{delimiter}NA")?,
            None => {}
        }
        for value in attributes.iter().map(|name| own.get(name)) {
            let text = value.map(Value::to_string).unwrap_or_default();
            let is_text = value.is_some_and(|it| !matches!(it, Value::Number(_)));
            let must_quote = matches!(Value::infer(&text), Value::Number(_));
            write!(out, "{delimiter}{}", if is_text { cell(&text, must_quote)? } else { text })?;
        }
        let own_type = if file.leads_both_ways(position) { "Undirected" } else { "Directed" };
        if has_types { writeln!(out, "{delimiter}{own_type}") } else { writeln!(out) }?;
    }
    Ok(())
}

/// Other programs read a header as an edge, and igraph knows no comments. So an edge list has only
/// its rows, unless they would leave our own reader in doubt.
fn start_list(file: &GraphFile, out: &mut Output, is_doubtful: bool) -> io::Result<()> {
    out.loses_if(file.is_undirected, "undirected edges for other programs; a comment marks them");
    let is_awkward = |name: &&str| needs_quotes(name) || name.contains([' ', '#']);
    let awkward = file.nodes().map(|node| node.1).find(is_awkward).map(excerpt);
    let weight = if file.has_weights() { "\t1\n" } else { "\n" };
    let line = |edge| file.end_names(edge).join("\t") + weight;
    let head: String = (0..file.ends.len().min(1000)).map(line).collect();
    let plain = Dialect { delimiter: '\t', ..Dialect::default() };
    let dialect = Dialect::detect(&Reader::new(), Format::EdgeList, &head);
    let is_clear = Format::of_content(&head).is_none() && dialect.is_ok_and(|it| it == plain);
    out.notices.extend(awkward.iter().map(|name| {
        format!("other programs may misread the name {name} in an edge list; tell them that the separator is a tab, or write CSV")
    }));
    let is_marked = !head.is_empty() && (awkward.is_some() || is_doubtful || !is_clear);
    let comment = file.is_undirected.then_some(UNDIRECTED).or(is_marked.then_some(PLAIN_TABS));
    comment.map_or(Ok(()), |comment| writeln!(out, "{comment}"))
}

fn needs_quotes(text: &str) -> bool {
    let is_marked = text.starts_with(['"', '#', '%', '\u{feff}']);
    is_marked || text.is_empty() || text.trim() != text || text.contains(['\n', '\r', '\t'])
}
