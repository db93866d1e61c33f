//! Writing DOT.

use std::io;

use super::lexer::{KEYWORDS, numeral};
use crate::io::output::repeats_a_key;
use crate::io::{Attributes, Doubt, GraphFile, Output, Value, check_writable, excerpt};

/// Graphviz refuses a quoted string of more than 16,384 bytes, but joins any number of them.
const PIECE_CHARS: usize = 2000;

/// These mark a `label` that only makes Graphviz draw the name, and a `dir` that is meant.
pub const MARKS: [[&str; 2]; 2] = [["label", "label_is_name"], ["dir", "undirected"]];
/// Attributes of edges, each with the name under which it is kept from Graphviz if need be.
pub const HIDDEN: [[&str; 2]; 2] = [["weight", "large_weight"], ["key", "shared_key"]];

/// A DOT string that reads back as `text`, and that Graphviz shows as `text`.
pub fn quoted(text: &str) -> String {
    if text.len() <= PIECE_CHARS && !text.contains(['\\', '"', '\n']) {
        return ["\"", text, "\""].concat();
    }
    let escaped = |it: String| it.replace('\\', r"\\").replace('"', r#"\""#).replace('\n', r"\n");
    let chars = Vec::from_iter(text.chars());
    let pieces = chars.chunks(PIECE_CHARS).map(String::from_iter).map(escaped);
    format!("\"{}\"", Vec::from_iter(pieces).join("\" + \""))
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
    let is_closed = |raw: &str| !format!("{}\"", raw.replace(r"\\", "")).contains("\\\"");
    let is_balanced = |html: &str| html.chars().try_fold(0, nest) == Some(0);
    match value {
        Value::DotHtml(html) if is_balanced(html) => Ok(format!("<{html}>")),
        Value::DotEscaped(raw) if is_closed(raw) => Ok(format!("\"{}\"", raw.replace('"', "\\\""))),
        Value::Number(it) => numeral(*it).map_or_else(|| identifier(&it.to_string()), Ok),
        _ => identifier(&value.to_string()),
    }
}

/// pydot refuses a file in which an attribute has one of the `reserved` names, unless it is quoted.
fn write_list(out: &mut Output, attributes: &Attributes, reserved: &[&str]) -> io::Result<()> {
    for (index, (name, own)) in attributes.iter().enumerate() {
        let name = if reserved.contains(&name) { quoted(name) } else { identifier(name)? };
        write!(out, "{}{name}={}", if index == 0 { " [" } else { ", " }, value(own)?)?;
    }
    writeln!(out, "{};", if attributes.is_empty() { "" } else { "]" })
}

pub fn graph(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    if let Some((_, name)) = file.nodes().find(|(_, name)| name.contains(['\\', '\n', '"'])) {
        let notice = "is escaped; Graphviz draws it rightly, but programs may keep the backslashes";
        out.notices.push(format!("the name {} {notice}", excerpt(name)));
    }
    let (keyword, arrow) = if file.is_undirected { ("graph", "--") } else { ("digraph", "->") };
    writeln!(out, "{keyword} {{")?;
    // What we write is UTF-8, which is Graphviz's default.
    for (name, own) in file.attributes.iter().filter(|entry| entry.0 != "charset") {
        writeln!(out, "  {}={};", identifier(name)?, value(own)?)?;
    }
    for (node, name) in file.nodes() {
        write!(out, "  {}", checked(name)?)?;
        let mut own = file.node_attributes(node);
        // Graphviz makes up a name for one that starts with `%`, and expands entities.
        let is_misdrawn = name.starts_with('%') || (name.contains('&') && name.contains(';'));
        if is_misdrawn && own.get("label").is_none_or(|label| label.to_string() == r"\N") {
            own = own.with("label", name.replace('&', "&amp;")).with(MARKS[0][1], true);
        }
        write_list(out, &own, &["name", "self", "obj_dict"])?;
    }
    // `dot` multiplies and adds weights in 32 bits, and merges parallel edges that share a key.
    let weight = |at| Some(file.untyped_attributes(at).get("weight")?.as_number()?.as_f64().abs());
    let sizes = (0..file.ends.len()).filter_map(weight).filter(|size| size.is_finite());
    let is_heavy = sizes.clone().any(|size| size > 1e7) || sizes.sum::<f64>() > 1e9;
    let hidden = [is_heavy.then_some(HIDDEN[0]), repeats_a_key(file).then_some(HIDDEN[1])];
    for [old, new] in hidden.iter().flatten() {
        out.notices.push(format!("for Graphviz's sake, {old:?} is written as {new:?}"));
    }
    for position in 0..file.ends.len() {
        let [from, to] = file.end_names(position).map(quoted);
        write!(out, "  {from} {arrow} {to}")?;
        let mut own = file.untyped_attributes(position);
        // An edge without one would weigh 1.
        if file.has_doubt(Doubt::Gap) && own.get(file.weight_name()).is_none() {
            own = own.with(file.weight_name(), "NA");
        }
        own = hidden.iter().flatten().fold(own, |own, [old, new]| own.renamed(old, new));
        if file.is_directed() && file.leads_both_ways(position) {
            own = own.with("dir", "none").with(MARKS[1][1], true);
        }
        write_list(out, &own, &["src", "dst", "self", "obj_dict"])?;
    }
    writeln!(out, "}}")
}
