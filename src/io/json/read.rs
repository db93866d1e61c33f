//! Reading node-link JSON, as `NetworkX`, D3, vis.js and sigma write it.

use std::borrow::Cow;

use serde_json::{Map, Value as Json};

use super::NESTED;
use crate::io::error::Fault;
use crate::io::limits::Limits;
use crate::io::text::{Input, line_at, read_all};
use crate::io::{Attributes, GraphFile, Limit, Value};

type Object = Map<String, Json>;

pub fn read(input: Input<'_>, limits: Limits) -> Result<GraphFile, Fault> {
    let mut top = match parse(&screened(&read_all(input, |_| None)?, limits)?)? {
        Json::Object(top) => top,
        edges @ Json::Array(_) => Object::from_iter([("edges".into(), edges)]),
        _ => return Err(Fault::whole("expected an object with `nodes` and `edges` or `links`")),
    };
    // Some exports wrap the whole graph.
    if !["nodes", "edges", "links"].iter().any(|name| top.contains_key(*name))
        && let Some(Json::Object(inner)) = top.remove("graph")
    {
        top = inner;
    }
    graph(top).map_err(Fault::whole)
}

/// Checks the depth, and quotes the `NaN` and `Infinity` that Python writes and JSON lacks.
fn screened(text: &str, limits: Limits) -> Result<Cow<'_, str>, Fault> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    let (mut mended, mut copied) = (String::new(), 0);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted || offset < copied => {}
            b'[' | b'{' => {
                depth += 1;
                limits
                    .check(Limit::Depth, depth)
                    .map_err(|cause| Fault::at(line_at(text, offset), cause))?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                let mut words = ["NaN", "Infinity", "-Infinity"].into_iter();
                if let Some(word) = words.find(|word| text[offset..].starts_with(word)) {
                    mended.extend([&text[copied..offset], "\"", word, "\""]);
                    copied = offset + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text.into() } else { (mended + &text[copied..]).into() })
}

fn parse(text: &str) -> Result<Json, Fault> {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    let mut values = parser.into_iter::<Json>();
    match (values.next(), values.next()) {
        (Some(Ok(value)), None) => Ok(value),
        (Some(Err(error)), _) | (_, Some(Err(error))) => {
            Err(Fault::at(error.line() as u64, error.to_string()))
        }
        _ => Err(Fault::whole("expected one JSON value")),
    }
}

fn graph(mut top: Object) -> Result<GraphFile, String> {
    let mut list = |name: &str| match top.remove(name) {
        Some(Json::Array(items)) => Ok(Some(items)),
        None => Ok(None),
        Some(_) => Err(format!("`{name}` is not an array")),
    };
    let (nodes, edges) = match (list("nodes")?, list("edges")?, list("links")?) {
        (_, Some(edges), Some(links)) if !edges.is_empty() && !links.is_empty() => {
            return Err("there are both `edges` and `links`".into());
        }
        (_, None, None) => return Err("there is no array named `edges` or `links`".into()),
        (nodes, edges, links) => {
            (nodes.unwrap_or_default(), edges.into_iter().chain(links).flatten())
        }
    };
    let mut file = GraphFile::default();
    let said_undirected =
        top.remove("options").is_some_and(|options| options["type"] == "undirected");
    file.is_undirected = top.remove("directed") == Some(Json::Bool(false)) || said_undirected;
    top.remove("multigraph");
    if let Some(Json::Object(own)) = top.get("graph").cloned() {
        top.remove("graph");
        top.extend(own);
    }
    file.attributes = attributes(top);

    let mut links = Vec::new();
    for (position, item) in edges.enumerate() {
        links.push(link(item).ok_or_else(|| {
            format!("edge {position} has no `source` and `target`, or `from` and `to`")
        })?);
    }
    // Early D3 gives nodes no ids, and its links count them from 0.
    let has_ids =
        nodes.iter().any(|node| !node.is_object() || node.get("id").or(node.get("key")).is_some());
    let by_position = !has_ids
        && !nodes.is_empty()
        && links.iter().all(|(from, to, _)| from.is_u64() && to.is_u64());
    declare_nodes(&mut file, nodes, has_ids, by_position)?;

    let (mut named, mut directions) = (Vec::new(), Vec::new());
    for (from, to, mut fields) in links {
        let end = |end: Json| match end.as_u64().filter(|_| by_position) {
            Some(position) => position
                .try_into()
                .ok()
                .and_then(|node| file.name(node))
                .map(String::from)
                .ok_or_else(|| {
                    format!("an edge names node number {position}, of {}", file.node_count())
                }),
            None => Ok(name_of(end)),
        };
        let said = fields.get("undirected").and_then(Json::as_bool);
        said.and_then(|_| fields.remove("undirected"));
        directions.push(!said.unwrap_or(file.is_undirected));
        named.push((end(from)?, end(to)?, attributes(fields)));
    }
    file.push_named_edges(named.into_iter());
    file.settle_direction(&directions, None);
    Ok(file)
}

fn declare_nodes(
    file: &mut GraphFile,
    nodes: Vec<Json>,
    has_ids: bool,
    by_position: bool,
) -> Result<(), String> {
    let distinct_names = nodes
        .iter()
        .filter_map(|node| node.get("name"))
        .map(|name| name_of(name.clone()))
        .collect::<foldhash::HashSet<_>>()
        .len();
    let is_numbered = by_position && distinct_names < nodes.len();
    for (position, node) in nodes.into_iter().enumerate() {
        let (name, fields) = match node {
            Json::Object(fields) if is_numbered => (Some(position.into()), fields),
            Json::Object(mut fields) if has_ids => {
                (fields.remove("id").or_else(|| fields.remove("key")), fields)
            }
            Json::Object(mut fields) => (fields.remove("name"), fields),
            name => (Some(name), Object::new()),
        };
        file.declare(
            &name_of(name.ok_or_else(|| format!("node {position} has no `id`"))?),
            attributes(fields),
        )?;
    }
    Ok(())
}

fn link(item: Json) -> Option<(Json, Json, Object)> {
    let (from, to, fields) = match item {
        Json::Object(mut fields) => {
            let [from, to] = [["source", "target"], ["from", "to"]]
                .into_iter()
                .find(|pair| pair.iter().all(|name| fields.contains_key(*name)))?;
            (fields.remove(from)?, fields.remove(to)?, fields)
        }
        Json::Array(items) if items.len() <= 3 => {
            let mut items = items.into_iter();
            let (from, to) = (items.next()?, items.next()?);
            let fields = match items.next() {
                Some(Json::Object(fields)) => fields,
                third => third.map(|weight| ("weight".into(), weight)).into_iter().collect(),
            };
            (from, to, fields)
        }
        _ => return None,
    };
    (!from.is_null() && !to.is_null()).then_some((from, to, fields))
}

fn name_of(id: Json) -> String {
    match id {
        Json::String(name) => name,
        // D3 replaces an id by its node once a layout has run.
        Json::Object(mut node) if node.contains_key("id") => {
            node.remove("id").map_or_else(String::new, name_of)
        }
        other => other.to_string(),
    }
}

fn attributes(mut fields: Object) -> Attributes {
    if let Some(Json::Object(nested)) = fields.get(NESTED).cloned() {
        fields.remove(NESTED);
        fields.extend(nested);
    }
    let value = |json: Json| match json {
        Json::Null => None,
        Json::Bool(truth) => Some(truth.into()),
        Json::String(text) => Some(text.into()),
        Json::Number(number) => number.to_string().parse().ok().map(Value::Number),
        nested => Some(Value::Json(nested.to_string().into())),
    };
    fields.into_iter().filter_map(|(name, json)| Some((name, value(json)?))).collect()
}
