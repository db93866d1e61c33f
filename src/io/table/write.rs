//! Writing edges as the rows of a table.

use std::borrow::Cow;
use std::io::{self, Write};

use super::columns::{direction, is_type_name};
use super::dialect::{Dialect, is_numeric};
use crate::io::writer::{Losses, writable};
use crate::io::{Format, GraphFile, Reader, Value, Writer};

pub fn write(
    options: &Writer,
    file: &GraphFile,
    out: &mut dyn Write,
    lost: &mut Losses<'_>,
) -> io::Result<()> {
    let mut is_isolated = vec![true; file.node_count()];
    file.ends
        .iter()
        .flat_map(|&(from, to)| [from, to])
        .for_each(|node| is_isolated[node as usize] = false);
    let isolated = is_isolated.iter().filter(|&&is_isolated| is_isolated).count();
    lost.note_if(isolated > 0, &format!("nodes without edges, of which there are {isolated}"));
    lost.note_attributes(lost.format != Format::EdgeList);
    lost.note_missing_weights();

    let delimiter = match lost.format {
        Format::Csv => ',',
        _ => '\t',
    };
    let cells = Cells {
        delimiter,
        is_list: lost.format == Format::EdgeList,
        spreadsheet_safe: options.spreadsheet_safe,
    };
    let attributes =
        Vec::from_iter(file.other_attribute_names().into_iter().filter(|_| !cells.is_list));
    let has_weights = file.has_weights();
    lost.note_if(
        cells.is_list && file.is_undirected,
        "that the edges are undirected; read it with --undirected",
    );

    let says_undirected = |name: &&str| {
        let mut values = (0..file.ends.len())
            .map(|edge| direction(&file.other_attributes(edge).get(name)?.to_string()));
        is_type_name(name) && values.all(|value| value == Some(false))
    };
    if let Some(name) =
        attributes.iter().copied().find(says_undirected).filter(|_| file.is_directed())
    {
        lost.sentences
            .push(format!("the attribute {name:?} will be read as the direction of the edges"));
    }

    let mut header = vec!["source", "target"];
    header.extend(has_weights.then(|| file.weight_name()));
    header.extend(&attributes);
    let type_column = (file.is_undirected && !cells.is_list)
        .then(|| if attributes.contains(&"type") { "direction" } else { "type" });
    header.extend(type_column);
    // Bare `a b` lines are what other programs expect, unless the reader would then have to guess.
    if !cells.is_list || !is_readable_bare(file) {
        let names = header
            .iter()
            .map(|name| cells.text(name, is_numeric(name)))
            .collect::<io::Result<Vec<_>>>()?;
        writeln!(out, "{}", names.join(&delimiter.to_string()))?;
    }
    for (position, edge) in file.edges().enumerate() {
        let [from, to] = [edge.from, edge.to].map(|node| file.known_name(node));
        write!(
            out,
            "{}{delimiter}{}",
            cells.text(from, from == header[0])?,
            cells.text(to, false)?
        )?;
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
                    write!(
                        out,
                        "{delimiter}{}",
                        cells.text(&text, matches!(Value::infer(&text), Value::Number(_)))?
                    )?;
                }
            }
        }
        if type_column.is_some() {
            write!(out, "{delimiter}Undirected")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Whether the first lines of an edge list without a header would be read as just that.
fn is_readable_bare(file: &GraphFile) -> bool {
    let is_word = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.-/:".contains(c))
    };
    let weight = if file.has_weights() { "\t1" } else { "" };
    let line =
        |&(from, to): &_| format!("{}\t{}{weight}\n", file.known_name(from), file.known_name(to));
    let head: String = file.ends.iter().take(1000).map(line).collect();
    file.nodes().all(|(_, name)| is_word(name))
        && Dialect::sniff(&Reader::new(), Format::EdgeList, &head)
            .is_ok_and(|dialect| !dialect.has_header)
}

struct Cells {
    delimiter: char,
    is_list: bool,
    spreadsheet_safe: bool,
}

impl Cells {
    fn text<'t>(&self, text: &'t str, must_quote: bool) -> io::Result<Cow<'t, str>> {
        let mut text = Cow::Borrowed(writable(text, "a table", |c| c == '\0')?);
        if self.spreadsheet_safe
            && (text.starts_with(['\t', '\r'])
                || text.trim_start().starts_with(['=', '+', '-', '@']))
        {
            text = format!("'{text}").into();
        }
        let is_special = |c: char| {
            matches!(c, '"' | '\n' | '\r' | '\t' | ',' | ';')
                || c == self.delimiter
                || (self.is_list && c.is_whitespace())
        };
        let is_plain = !text.is_empty()
            && text.trim() == text
            && !text.starts_with(['#', '%', '\u{feff}'])
            && !text.contains(is_special);
        Ok(if is_plain && !must_quote {
            text
        } else {
            format!("\"{}\"", text.replace('"', "\"\"")).into()
        })
    }
}
