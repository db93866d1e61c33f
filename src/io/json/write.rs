//! Writing node-link JSON, as `NetworkX` does.

use std::io;

use serde_json::Value as Json;

use super::read::NESTED;
use crate::io::original::{EDGE, NODE, Original};
use crate::io::{Attributes, GraphFile, Output, Value};

/// A name, and a value that is JSON already.
type Member<'n> = (&'n str, String);

fn text(value: &Value, file: &GraphFile) -> String {
    let word = match value {
        Value::Number(number) if number.as_f64().is_finite() => return number.to_string(),
        Value::Bool(truth) => return truth.to_string(),
        Value::Json(nested) if nested.parse::<Json>().is_ok() => return nested.to_string(),
        // JSON has no such number, but JavaScript, Python and Java all convert this word.
        Value::Number(number) => number.to_string().replace("inf", "Infinity"),
        _ => value.to_string(),
    };
    if file.original.unquoted_words.contains(&word) { word } else { Json::from(word).to_string() }
}

fn braced(members: &[Member]) -> String {
    let members = members.iter().map(|(name, json)| format!("{}: {json}", Json::from(*name)));
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}

/// An object of the given members, and then the attributes.
fn object<'n>(mut given: Vec<Member<'n>>, attributes: &'n Attributes, file: &GraphFile) -> String {
    given.retain(|it| it.1 != "null" || attributes.get(it.0).is_none());
    let taken = || given.iter().map(|member| member.0).chain([NESTED, "undirected"]);
    let members = attributes.iter().map(|(name, value)| (name, text(value, file)));
    let (nested, plain) = members.partition::<Vec<_>, _>(|it| taken().any(|name| name == it.0));
    given.extend(plain.into_iter().chain((!nested.is_empty()).then(|| (NESTED, braced(&nested)))));
    braced(&given)
}

fn list(out: &mut Output, name: &str, items: impl Iterator<Item = String>) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    let commas = std::iter::once("").chain(std::iter::repeat(","));
    commas.zip(items).try_for_each(|(comma, item)| write!(out, "{comma}\n    {item}"))?;
    write!(out, "\n  ]")
}

pub fn graph(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    let Original { is_multigraph, unquoted_ids, nulls, .. } = &file.original;
    let is_mixed = !file.both_ways.is_empty();
    let has_text = file.weights.iter().flatten().any(|&it| text(&it.into(), file).starts_with('"'));
    out.loses_if(has_text, "an infinite weight as a number; it is written as text");
    out.loses_if(is_mixed, "mixed directions for NetworkX; edges are marked \"undirected\"");
    writeln!(out, "{{\n  \"directed\": {},", file.is_directed())?;
    writeln!(out, "  \"multigraph\": {},", *is_multigraph || file.has_parallel_edges())?;
    write!(out, "  \"graph\": {}", object(Vec::new(), &file.attributes, file))?;
    let id = |name| unquoted_ids.get(name).cloned().unwrap_or(Json::from(name).to_string());
    let nulls = |owner| nulls.get(&owner).into_iter().flatten().map(|it| (&**it, "null".into()));
    let node = |(node, name)| {
        let given = [("id", id(name))].into_iter().chain(nulls((NODE, node as usize)));
        object(given.collect(), &file.node_attributes(node), file)
    };
    list(out, "nodes", file.nodes().map(node))?;
    let edge = |at| {
        let ends = ["source", "target"].into_iter().zip(file.end_names(at).map(id));
        let mark = (is_mixed && file.leads_both_ways(at)).then(|| ("undirected", "true".into()));
        let given = ends.chain(mark).chain(nulls((EDGE, at)));
        object(given.collect(), &file.untyped_attributes(at), file)
    };
    list(out, "edges", (0..file.ends.len()).map(edge))?;
    writeln!(out, "\n}}")
}
