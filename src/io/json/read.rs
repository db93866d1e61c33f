//! Reading node-link JSON, as `NetworkX`, rustworkx, D3, vis.js and sigma write it.

use serde_json::{Map, Value as Json};

use crate::io::NumberError::OutOfRange;
use crate::io::error::Fault;
use crate::io::file::NamedEdge;
use crate::io::limits::Limits;
use crate::io::text::line_at;
use crate::io::{Attributes, GraphFile, Limit, Number, Value};

type Object = Map<String, Json>;

/// The object in which sigma keeps attributes. Ours go there when their name is taken.
pub const NESTED: &str = "attributes";

/// Other ways to write a graph in JSON, each with the paths that only it has.
const FOREIGN: [(&str, &[&str]); 5] = [
    ("Cytoscape's JSON", &["/elements", "/0/data/id", "/0/data/source", "/edges/0/data/source"]),
    ("JSON Graph Format", &["/graphs", "/graph/nodes", "/graph/hyperedges"]),
    ("NetworkX's adjacency or tree data", &["/adjacency", "/children"]),
    ("Graphviz's JSON", &["/_subgraph_cnt"]),
    ("GraphSON", &["/vertices/0/_id", "/graph/vertices", "/@type"]),
];

pub fn graph(text: String, limits: Limits) -> Result<GraphFile, Fault> {
    let json = parse(&screened(text, limits)?)?;
    let has = |path: &&str| json.pointer(path).is_some();
    // It would parse, but its edges hold positions and its nodes hold labels.
    if ["/node_holes", "/edge_property"].iter().any(has) {
        return Err(Fault::whole("the file is petgraph's serde form, which is not read"));
    }
    let foreign = FOREIGN.iter().find(|format| format.1.iter().any(has));
    let mut top = match json {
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
    node_link(top).map_err(|cause| match foreign {
        Some((name, _)) => format!("the file looks like {name}, which is not read; {cause}").into(),
        None => cause.into(),
    })
}

/// Checks the depth, and quotes what the parser would refuse or round: Python's `NaN` and `Infinity`,
/// and whole numbers beyond 64 bits.
fn screened(text: String, limits: Limits) -> Result<String, Fault> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    let (mut mended, mut copied, mut word_end) = (String::new(), 0, 0);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted || offset < word_end => {}
            b'[' | b'{' => {
                depth += 1;
                let at_line = |cause| Fault::at(line_at(&text, offset), cause);
                limits.check(Limit::Depth, depth).map_err(at_line)?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' | b'0'..=b'9' => {
                let is_inside = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
                word_end = offset + text[offset..].bytes().take_while(is_inside).count();
                let word = &text[offset..word_end];
                let is_long = word.len() > 19 && !word.contains(['.', 'e', 'E']);
                let is_special = ["NaN", "Infinity", "-Infinity"].contains(&word);
                if is_special || (is_long && matches!(word.parse::<Number>(), Err(OutOfRange(_)))) {
                    mended.extend([&text[copied..offset], "\"", word, "\""]);
                    copied = word_end;
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text } else { mended + &text[copied..] })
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
        (None, _) => Err(Fault::whole("the file is empty")),
        _ => Err(Fault::whole("expected one JSON value; JSON Lines is not read")),
    }
}

fn node_link(mut top: Object) -> Result<GraphFile, String> {
    let mut list = |name: &str| match top.remove(name) {
        Some(Json::Array(items)) => Ok(Some(items)),
        None => Ok(None),
        Some(_) => Err(format!("`{name}` is not an array")),
    };
    let nodes = list("nodes")?.unwrap_or_default();
    let edges = match (list("edges")?, list("links")?) {
        (Some(edges), Some(links)) if !edges.is_empty() && !links.is_empty() => {
            return Err("there are both `edges` and `links`".into());
        }
        (None, None) => return Err("there is no array named `edges` or `links`".into()),
        (edges, links) => edges.into_iter().chain(links).flatten(),
    };
    let mut file = GraphFile::default();
    file.is_undirected = top.remove("options").is_some_and(|it| it["type"] == "undirected");
    file.is_undirected |= top.remove("directed") == Some(Json::Bool(false));
    top.remove("multigraph");
    // NetworkX, like us, has `graph` and flat attributes; rustworkx has `attrs`, and nests them.
    let (is_flat, has_attrs) = (top.contains_key("graph"), top.contains_key("attrs"));
    let own_attributes = |mut fields: Object| {
        match (is_flat, has_attrs) {
            (true, _) => {}
            (false, true) => unnest(&mut fields, "data"),
            (false, false) => copy_nested_numbers(&mut fields),
        }
        attributes(fields)
    };
    unnest(&mut top, if is_flat { "graph" } else { "attrs" });
    file.attributes = attributes(top);

    let no_ends = |at| format!("edge {at} has no `source` and `target`, or `from` and `to`");
    let links = edges.enumerate().map(|(at, item)| link(item).ok_or_else(|| no_ends(at)));
    let links = links.collect::<Result<Vec<_>, _>>()?;
    // Early D3 gives nodes no ids, and its links count them from 0.
    let has_id = |node: &Json| !node.is_object() || node.get("id").or(node.get("key")).is_some();
    let has_ids = nodes.iter().any(has_id);
    let are_counts = links.iter().all(|(ends, _)| ends.iter().all(Json::is_u64));
    let by_position = !has_ids && !nodes.is_empty() && are_counts;
    let names = nodes.iter().filter_map(|node| node.get("name").cloned().map(name_of));
    let is_numbered = by_position && foldhash::HashSet::from_iter(names).len() < nodes.len();
    file.name_field = Some(if has_ids || is_numbered { "id" } else { "name" });
    for (position, node) in nodes.into_iter().enumerate() {
        let (name, fields) = match node {
            Json::Object(fields) if is_numbered => (Some(position.into()), fields),
            Json::Object(mut it) if has_ids => (it.remove("id").or_else(|| it.remove("key")), it),
            Json::Object(mut fields) => (fields.remove("name"), fields),
            name => (Some(name), Object::new()),
        };
        let name = name.ok_or_else(|| format!("node {position} has no `id`"))?;
        file.declare(&name_of(name), own_attributes(fields))?;
    }

    let (mut named, count) = (Vec::new(), file.node_count());
    for ([from, to], mut fields) in links {
        let end = |end: Json| {
            let Some(at) = end.as_u64().filter(|_| by_position) else { return Ok(name_of(end)) };
            let name = at.try_into().ok().and_then(|node| file.name(node)).map(String::from);
            name.ok_or_else(|| format!("an edge names node number {at}, of {count}"))
        };
        let said = fields.get("undirected").and_then(Json::as_bool);
        said.and_then(|_| fields.remove("undirected"));
        let (ends, is_directed) = ([end(from)?, end(to)?], !said.unwrap_or(file.is_undirected));
        named.push(NamedEdge { ends, is_directed, attributes: own_attributes(fields) });
    }
    file.push_named_edges(named);
    Ok(file)
}

fn link(item: Json) -> Option<([Json; 2], Object)> {
    let (ends, fields) = match item {
        Json::Object(mut fields) => {
            let is_there = |pair: &[&str; 2]| pair.iter().all(|name| fields.contains_key(*name));
            let [from, to] = [["source", "target"], ["from", "to"]].into_iter().find(is_there)?;
            ([fields.remove(from)?, fields.remove(to)?], fields)
        }
        Json::Array(items) if items.len() <= 3 => {
            let mut items = items.into_iter();
            match ([items.next()?, items.next()?], items.next()) {
                (ends, Some(Json::Object(fields))) => (ends, fields),
                (ends, third) => (ends, Object::from_iter(third.map(|it| ("weight".into(), it)))),
            }
        }
        _ => return None,
    };
    (!ends.iter().any(Json::is_null)).then_some((ends, fields))
}

fn name_of(id: Json) -> String {
    match id {
        Json::String(name) => name,
        // D3 replaces an id by its node once a layout has run.
        Json::Object(mut node) if node.contains_key("id") => name_of(node["id"].take()),
        other => other.to_string(),
    }
}

/// Moves the members of a nested object up, in its place.
fn unnest(fields: &mut Object, name: &str) {
    if let Some(nested) = fields.get_mut(name).and_then(Json::as_object_mut).map(std::mem::take) {
        fields.remove(name);
        fields.extend(nested);
    }
}

/// One of them may be the weight.
fn copy_nested_numbers(fields: &mut Object) {
    let nested = ["data", "metadata", "properties"].map(|it| fields.get(it)?.as_object().cloned());
    for (name, number) in nested.into_iter().flatten().flatten().filter(|it| it.1.is_number()) {
        fields.entry(name).or_insert(number);
    }
}

fn attributes(mut fields: Object) -> Attributes {
    unnest(&mut fields, NESTED);
    let value = |json: Json| match json {
        Json::Null => None,
        Json::Bool(truth) => Some(truth.into()),
        Json::String(text) => Some(text.into()),
        Json::Number(number) => number.to_string().parse().ok().map(Value::Number),
        nested => Some(Value::Json(nested.to_string().into())),
    };
    fields.into_iter().filter_map(|(name, json)| Some((name, value(json)?))).collect()
}
