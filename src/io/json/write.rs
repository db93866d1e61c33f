//! Writing node-link JSON, as `NetworkX` does.

use std::io::{self, Write};

use serde_json::Value as Json;

use super::NESTED;
use crate::io::{Attributes, GraphFile, Value};

fn text(value: &Value) -> String {
    match value {
        Value::Number(number) if number.as_f64().is_finite() => number.to_string(),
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
    let mut members: Vec<_> =
        fields.iter().map(|&(name, value)| member((name, &value.into()))).collect();
    members.extend(attributes.iter().filter(|entry| !is_taken(entry.0)).map(member));
    let nested: Vec<_> = attributes.iter().filter(|entry| is_taken(entry.0)).map(member).collect();
    members
        .extend((!nested.is_empty()).then(|| format!("\"{NESTED}\": {{{}}}", nested.join(", "))));
    format!("{{{}}}", members.join(", "))
}

fn write_array(
    out: &mut dyn Write,
    name: &str,
    items: impl Iterator<Item = String>,
) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    items.enumerate().try_for_each(|(index, item)| {
        write!(out, "{}\n    {item}", if index == 0 { "" } else { "," })
    })?;
    write!(out, "\n  ]")
}

pub fn write(file: &GraphFile, out: &mut dyn Write) -> io::Result<()> {
    let mut pairs: Vec<_> = file.ends.iter().map(|&ends| file.place(ends)).collect();
    pairs.sort_unstable();
    let (directed, multigraph, graph) =
        (file.is_directed(), !pairs.is_sorted_by(|a, b| a < b), object(&[], &file.attributes));
    write!(
        out,
        "{{\n  \"directed\": {directed},\n  \"multigraph\": {multigraph},\n  \"graph\": {graph}"
    )?;
    write_array(
        out,
        "nodes",
        file.nodes().map(|(node, name)| object(&[("id", name)], &file.node_attributes(node))),
    )?;
    let edge = |(position, &(from, to)): (usize, &_)| {
        object(
            &[("source", file.known_name(from)), ("target", file.known_name(to))],
            &file.edge_attributes(position),
        )
    };
    write_array(out, "edges", file.ends.iter().enumerate().map(edge))?;
    writeln!(out, "\n}}")
}
