//! Writing node-link JSON, as `NetworkX` does.

use std::io;

use serde_json::Value as Json;

use super::read::NESTED;
use crate::io::output::Output;
use crate::io::{Attributes, GraphFile, Value};

fn text(value: &Value) -> String {
    match value {
        Value::Number(number) if number.as_f64().is_finite() => number.to_string(),
        // JSON has no such number, but JavaScript, Python and Java all convert this word.
        Value::Number(number) => format!("\"{number}\"").replace("inf", "Infinity"),
        Value::Bool(truth) => truth.to_string(),
        Value::Json(nested) if nested.parse::<Json>().is_ok() => nested.to_string(),
        _ => Json::from(value.to_string()).to_string(),
    }
}

/// An object of the given fields and then the attributes.
fn object(fields: &[(&str, &str)], attributes: &Attributes) -> String {
    let is_taken = |name: &str| {
        name == NESTED || name == "undirected" || fields.iter().any(|field| field.0 == name)
    };
    let member = |(name, value): (&str, &Value)| format!("{}: {}", Json::from(name), text(value));
    let ours = fields.iter().map(|&(name, value)| member((name, &value.into())));
    let plain = attributes.iter().filter(|entry| !is_taken(entry.0)).map(member);
    let nested = Vec::from_iter(attributes.iter().filter(|entry| is_taken(entry.0)).map(member));
    let nested = (!nested.is_empty()).then(|| format!("\"{NESTED}\": {{{}}}", nested.join(", ")));
    let members = Vec::from_iter(ours.chain(plain).chain(nested));
    format!("{{{}}}", members.join(", "))
}

fn list(out: &mut Output<'_>, name: &str, items: impl Iterator<Item = String>) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}\n    {item}", if index == 0 { "" } else { "," })?;
    }
    write!(out, "\n  ]")
}

pub fn graph(file: &GraphFile, out: &mut Output<'_>) -> io::Result<()> {
    let is_infinite = file.edges().any(|edge| edge.label.as_f64().is_infinite());
    out.loses_if(is_infinite, "an infinite weight as a number; it is written as text");
    writeln!(out, "{{\n  \"directed\": {},", file.is_directed())?;
    writeln!(out, "  \"multigraph\": {},", file.has_parallel_edges())?;
    write!(out, "  \"graph\": {}", object(&[], &file.attributes))?;
    let node = |(node, name)| object(&[("id", name)], &file.node_attributes(node));
    list(out, "nodes", file.nodes().map(node))?;
    let edge = |position| {
        let [from, to] = file.end_names(position);
        object(&[("source", from), ("target", to)], &file.edge_attributes(position))
    };
    list(out, "edges", (0..file.ends.len()).map(edge))?;
    writeln!(out, "\n}}")
}
