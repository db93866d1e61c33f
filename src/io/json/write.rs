//! Writing node-link JSON, as `NetworkX` does.

use std::io;

use serde_json::Value as Json;

use super::read::NESTED;
use super::syntax::unscreened;
use crate::io::original::{EDGE, GRAPH, Members, NODE, Original, Owner};
use crate::io::{Attributes, GraphFile, Output, Value};

/// A name, and a value that is JSON already.
type Member<'n> = (&'n str, String);

fn text(value: &Value, file: &GraphFile) -> String {
    let bare = &file.original.unquoted_words;
    let json = match value {
        Value::Number(number) if number.as_f64().is_finite() => return number.to_string(),
        Value::Bool(truth) => return truth.to_string(),
        Value::Json(it) if bare.is_empty() && it.parse::<Json>().is_ok() => return it.to_string(),
        Value::Json(it) => it.parse().unwrap_or_else(|_| Json::from(&**it)),
        // JSON has no such number, but JavaScript, Python and Java all convert this word.
        Value::Number(number) => number.to_string().replace("inf", "Infinity").into(),
        _ => value.to_string().into(),
    };
    unscreened(&json, bare)
}

fn braced(first: &[Member], rest: &Members) -> String {
    let members = first.iter().map(|it| (it.0, &it.1)).chain(rest.iter().map(|it| (&**it.0, it.1)));
    let members = members.map(|(name, json)| format!("{}: {json}", Json::from(name)));
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}

/// An object of the given members, and then the attributes, each where the original had it.
fn object(given: &[Member], owner: Owner, attributes: &Attributes, file: &GraphFile) -> String {
    let old = file.original.members.get(&owner).cloned().unwrap_or_default();
    let [mut plain, mut nested] = old;
    for (name, value) in attributes.iter() {
        let is_mark = name == "undirected" && owner.0 == EDGE && matches!(value, Value::Bool(_));
        let is_taken = is_mark || nested.contains_key(name) || given.iter().any(|it| it.0 == name);
        if is_taken { &mut nested } else { &mut plain }.insert(name.into(), text(value, file));
    }
    // A reader would unpack an object of this name, so it goes one level down.
    let own = attributes.get(NESTED).map(|value| (NESTED.into(), text(value, file)));
    nested.extend(own.filter(|it| !nested.is_empty() || it.1.starts_with('{')));
    plain.extend((!nested.is_empty()).then(|| (NESTED.into(), braced(&[], &nested))));
    plain.retain(|name, _| given.iter().all(|it| it.0 != name));
    braced(given, &plain)
}

fn list(out: &mut Output, name: &str, items: impl Iterator<Item = String>) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    let commas = std::iter::once("").chain(std::iter::repeat(","));
    commas.zip(items).try_for_each(|(comma, item)| write!(out, "{comma}\n    {item}"))?;
    write!(out, "\n  ]")
}

pub fn graph(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    let Original { is_multigraph, unquoted_ids, .. } = &file.original;
    let is_mixed = !file.both_ways.is_empty();
    let has_text = file.weights.iter().flatten().any(|&it| text(&it.into(), file).starts_with('"'));
    out.loses_if(has_text, "an infinite weight as a number; it is written as text");
    out.loses_if(is_mixed, "mixed directions for NetworkX; edges are marked \"undirected\"");
    writeln!(out, "{{\n  \"directed\": {},", file.is_directed())?;
    writeln!(out, "  \"multigraph\": {},", *is_multigraph || file.has_parallel_edges())?;
    write!(out, "  \"graph\": {}", object(&[], (GRAPH, 0), &file.attributes, file))?;
    let id = |name| unquoted_ids.get(name).cloned().unwrap_or(Json::from(name).to_string());
    let node = |(node, name)| {
        object(&[("id", id(name))], (NODE, node as usize), &file.node_attributes(node), file)
    };
    list(out, "nodes", file.nodes().map(node))?;
    let edge = |at| {
        let ends = ["source", "target"].into_iter().zip(file.end_names(at).map(id));
        let mark = (is_mixed && file.leads_both_ways(at)).then(|| ("undirected", "true".into()));
        object(&Vec::from_iter(ends.chain(mark)), (EDGE, at), &file.untyped_attributes(at), file)
    };
    list(out, "edges", (0..file.ends.len()).map(edge))?;
    writeln!(out, "\n}}")
}
