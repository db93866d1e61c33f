//! Writing DOT.

use std::io::{self, Write};

use super::lexer::numeral;
use crate::io::writer::writable;
use crate::io::{Attributes, GraphFile, Value};

/// Graphviz refuses a quoted string of more than 16,384 bytes, but joins any number of them.
const PIECE_CHARS: usize = 2000;

/// A DOT string that reads back as `text`, and that Graphviz shows as `text`.
pub fn quoted(text: &str) -> String {
    let mut string = String::from('"');
    for (index, c) in text.chars().enumerate() {
        if index > 0 && index % PIECE_CHARS == 0 {
            string.push_str("\" + \"");
        }
        match c {
            '"' | '\\' => string.extend(['\\', c]),
            '\n' => string.push_str("\\n"),
            _ => string.push(c),
        }
    }
    string + "\""
}

fn checked(text: &str) -> io::Result<String> {
    writable(text, "DOT", |c| c == '\0').map(quoted)
}

/// Whether an HTML label or an escaped string would end where it should. A user may make any.
fn is_self_contained(value: &Value) -> bool {
    match value {
        Value::DotHtml(html) => {
            html.chars().try_fold(0_usize, |depth, c| {
                (depth + usize::from(c == '<')).checked_sub((c == '>').into())
            }) == Some(0)
        }
        Value::DotEscaped(raw) => {
            !raw.replace(r"\\", "").contains("\\\"") && !raw.replace(r"\\", "").ends_with('\\')
        }
        _ => true,
    }
}

fn write_list(out: &mut dyn Write, attributes: &Attributes) -> io::Result<()> {
    for (index, (name, value)) in attributes.iter().enumerate() {
        write!(out, "{}{}=", if index == 0 { " [" } else { ", " }, checked(name)?)?;
        match value {
            Value::DotHtml(html) if is_self_contained(value) => write!(out, "<{html}>")?,
            Value::DotEscaped(raw) if is_self_contained(value) => {
                write!(out, "\"{}\"", raw.replace('"', "\\\""))?;
            }
            Value::Number(number) if number.as_f64().is_finite() => {
                out.write_all(numeral(*number).unwrap_or_default().as_bytes())?;
            }
            _ => out.write_all(checked(&value.to_string())?.as_bytes())?,
        }
    }
    writeln!(out, "{};", if attributes.is_empty() { "" } else { "]" })
}

pub fn write(file: &GraphFile, out: &mut dyn Write) -> io::Result<()> {
    let (keyword, arrow) = if file.is_undirected { ("graph", "--") } else { ("digraph", "->") };
    writeln!(out, "{keyword} {{")?;
    if !file.attributes.is_empty() {
        write!(out, "  graph")?;
        write_list(out, &file.attributes)?;
    }
    for (node, name) in file.nodes() {
        write!(out, "  {}", checked(name)?)?;
        write_list(out, &file.node_attributes(node))?;
    }
    for (position, &(from, to)) in file.ends.iter().enumerate() {
        write!(out, "  {} {arrow} {}", quoted(file.known_name(from)), quoted(file.known_name(to)))?;
        write_list(out, &file.edge_attributes(position))?;
    }
    writeln!(out, "}}")
}
