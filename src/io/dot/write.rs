//! Writing DOT.

use std::io;

use super::lexer::{KEYWORDS, numeral};
use crate::io::error::excerpt;
use crate::io::output::{Output, check_writable};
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
    check_writable(text, "DOT", |c| c == '\0').map(|()| quoted(text))
}

/// Without quotes if it can be, since pydot and `NetworkX` keep them as part of the text.
fn identifier(text: &str) -> io::Result<String> {
    let is_bare = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.len() < PIECE_CHARS
        && text.chars().all(|c| (c.is_alphanumeric() && c <= '\u{ffff}') || c == '_')
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    if is_bare { Ok(text.into()) } else { checked(text) }
}

/// A user may make any HTML label or escaped string; one that would not end where it should is text.
fn value(value: &Value) -> io::Result<String> {
    let nest = |depth: usize, c| (depth + usize::from(c == '<')).checked_sub((c == '>').into());
    let escapes_end = |raw: &str| format!("{}\"", raw.replace(r"\\", "")).contains("\\\"");
    let is_balanced = |html: &str| html.chars().try_fold(0, nest) == Some(0);
    match value {
        Value::DotHtml(html) if is_balanced(html) => Ok(format!("<{html}>")),
        Value::DotEscaped(raw) if !escapes_end(raw) => {
            Ok(format!("\"{}\"", raw.replace('"', r#"\""#)))
        }
        Value::Number(it) => numeral(*it).map_or_else(|| identifier(&it.to_string()), Ok),
        _ => identifier(&value.to_string()),
    }
}

/// pydot refuses a file in which an attribute has one of the `reserved` names, unless it is quoted.
fn write_list(out: &mut Output<'_>, attributes: &Attributes, reserved: &[&str]) -> io::Result<()> {
    for (index, (name, own)) in attributes.iter().enumerate() {
        let name = if reserved.contains(&name) { quoted(name) } else { identifier(name)? };
        write!(out, "{}{name}={}", if index == 0 { " [" } else { ", " }, value(own)?)?;
    }
    writeln!(out, "{};", if attributes.is_empty() { "" } else { "]" })
}

pub fn graph(file: &GraphFile, out: &mut Output<'_>) -> io::Result<()> {
    if let Some((_, name)) = file.nodes().find(|(_, name)| name.contains(['\\', '\n', '"'])) {
        let notice = "is escaped; Graphviz draws it rightly, but programs may keep the backslashes";
        out.notices.push(format!("the name {} {notice}", excerpt(name)));
    }
    let (keyword, arrow) = if file.is_undirected { ("graph", "--") } else { ("digraph", "->") };
    writeln!(out, "{keyword} {{")?;
    for (name, own) in file.attributes.iter() {
        writeln!(out, "  {}={};", identifier(name)?, value(own)?)?;
    }
    for (node, name) in file.nodes() {
        write!(out, "  {}", checked(name)?)?;
        write_list(out, &file.node_attributes(node), &["name", "self", "obj_dict"])?;
    }
    for position in 0..file.ends.len() {
        let [from, to] = file.end_names(position).map(quoted);
        write!(out, "  {from} {arrow} {to}")?;
        write_list(out, &file.edge_attributes(position), &["src", "dst", "self", "obj_dict"])?;
    }
    writeln!(out, "}}")
}
