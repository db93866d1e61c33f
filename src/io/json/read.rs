//! Reading node-link JSON, as `NetworkX`, rustworkx, D3, vis.js and sigma write it.

use foldhash::HashSet;
use serde_json::{Map, Value as Json};

use super::syntax::{parse, screened, unscreened};
use crate::io::original::{EDGE, GRAPH, Members, NODE, Owner};
use crate::io::{Assumption, Attributes, GraphFile, Outcome, Reader, Setting, Text, Value, fault};

type Object = Map<String, Json>;
type Link = ([Json; 2], Object);

const READINGS: [Assumption; 2] = [Assumption::Positions, Assumption::Ids];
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

pub fn graph(input: &mut Text, file: &mut GraphFile) -> Outcome {
    let (text, options) = (input.read_all(|_| None)?, input.options);
    let json = parse(&screened(text, options.limits, &mut file.original.unquoted_words)?)?;
    let has = |path: &&str| json.pointer(path).is_some();
    // It would parse, but its edges hold positions and its nodes hold labels.
    if ["/node_holes", "/edge_property"].iter().any(has) {
        return Err("the file is petgraph's serde form, which is not read".into());
    }
    let foreign = FOREIGN.iter().find(|format| format.1.iter().any(has));
    let mut top = match json {
        Json::Object(top) => top,
        edges @ Json::Array(_) => Object::from_iter([("edges".into(), edges)]),
        _ => return Err("expected an object with `nodes` and `edges` or `links`".into()),
    };
    // Some exports wrap the whole graph.
    if !["nodes", "edges", "links"].iter().any(|name| top.contains_key(*name)) {
        unnest(&mut top, "graph");
    }
    let misfit = foreign.map(|(name, _)| format!("the file looks like {name}, which is not read"));
    node_link(top, file, options).map_err(|fault| misfit.map_or(fault, Into::into))
}

fn node_link(mut top: Object, file: &mut GraphFile, options: &Reader) -> Outcome {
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
    file.is_undirected = top.remove("options").is_some_and(|it| it["type"] == "undirected");
    file.is_undirected |= top.remove("directed") == Some(Json::Bool(false));
    let is_multigraph = top.remove("multigraph").and_then(|it| it.as_bool());
    file.original.is_multigraph = is_multigraph == Some(true);
    // NetworkX, like us, has `graph` and flat attributes; rustworkx has `attrs`, and nests them.
    let (is_flat, has_attrs) = (top.contains_key("graph"), top.contains_key("attrs"));
    let own_attributes = |owner: Owner, mut fields: Object, file: &mut GraphFile| {
        note_members(owner, &fields, is_flat, file);
        match (is_flat, has_attrs) {
            (true, _) => {}
            (false, true) => unnest(&mut fields, "data"),
            (false, false) => copy_nested_numbers(&mut fields),
        }
        attributes(fields)
    };
    unnest(&mut top, if is_flat { "graph" } else { "attrs" });
    is_flat.then(|| note_members((GRAPH, 0), &top, true, file));
    file.attributes = attributes(top);

    let no_ends = |at| format!("edge {at} has no `source` and `target`, or `from` and `to`");
    let links = edges.enumerate().map(|(at, item)| link(item).ok_or_else(|| no_ends(at)));
    let links = links.collect::<Result<Vec<_>, _>>()?;
    // Early D3 gives nodes no ids, and its links count them from 0.
    let has_id = |node: &Json| !node.is_object() || node.get("id").or(node.get("key")).is_some();
    let has_ids = nodes.iter().any(has_id);
    let are_counts = !nodes.is_empty() && links.iter().all(|link| link.0.iter().all(Json::is_u64));
    let names = nodes.iter().filter_map(|node| node.get("name").cloned().map(name_of));
    let is_numbered = !has_ids && are_counts && HashSet::from_iter(names).len() < nodes.len();
    file.name_field = Some(if has_ids || is_numbered { "id" } else { "name" });
    for (position, node) in nodes.into_iter().enumerate() {
        let (id, fields) = match node {
            Json::Object(fields) if is_numbered => (Some(position.into()), fields),
            Json::Object(mut it) if has_ids => (it.remove("id").or_else(|| it.remove("key")), it),
            Json::Object(mut fields) => (fields.remove("name"), fields),
            id => (Some(id), Object::new()),
        };
        let id = id.ok_or_else(|| format!("node {position} has no `id`"))?;
        let name = noted_name(id, file, true);
        let attributes = own_attributes((NODE, position), fields, file);
        file.declare(&name, attributes)?;
    }

    let by_position = match options.assumed(READINGS) {
        None if are_counts && has_ids => are_positions(&links, file)?,
        said => said.unwrap_or(are_counts),
    };
    let mut edges = Vec::new();
    for (ends, mut fields) in links {
        let [from, to] = ends.map(|end| match at_position(&end, file) {
            _ if !by_position => Ok(noted_name(end, file, file.node_count() == 0)),
            Some(name) => Ok(name.into()),
            None => Err(format!("an edge names node number {end}, of {}", file.node_count())),
        });
        let said = fields.get("undirected").and_then(Json::as_bool);
        said.and_then(|_| fields.remove("undirected"));
        let attributes = own_attributes((EDGE, edges.len()), fields, file);
        edges.push(([from?, to?], said.unwrap_or(file.is_undirected), attributes));
    }
    file.push_named(edges, options)?;
    // As in NetworkX, a repeated edge of a simple graph updates the first.
    let update = |file: &mut GraphFile, first, later| {
        let later = file.other_attributes(later).entries().to_vec();
        file.set_edge_attributes(first, file.other_attributes(first).overlaid(later));
        Ok(())
    };
    if is_multigraph == Some(false) { file.merge_edges(update) } else { Ok(()) }
}

fn at_position<'f>(end: &Json, file: &'f GraphFile) -> Option<&'f str> {
    file.name(end.as_u64()?.try_into().ok()?)
}

/// Whether links between whole numbers count nodes that have ids, as older `NetworkX` writes them.
fn are_positions(links: &[Link], file: &mut GraphFile) -> Outcome<bool> {
    let all = |test: &dyn Fn(&str, Option<&str>) -> bool| {
        links.iter().flat_map(|link| &link.0).all(|it| test(&it.to_string(), at_position(it, file)))
    };
    let are_ids = all(&|id, _| file.original.unquoted_ids.contains(id));
    let may_be_positions = !are_ids && all(&|_, at| at.is_some()) && !all(&|id, at| at == Some(id));
    if may_be_positions && all(&|id, _| file.node(id).is_some()) {
        return Err(fault("the links may give ids or positions", READINGS.map(Setting::Assume)));
    }
    let notice = || "the links are read as positions, since they are not the ids".into();
    file.warnings.extend(may_be_positions.then(notice));
    Ok(may_be_positions)
}

/// The name for an id. If that declares a node, it is noted whether a copy must leave it unquoted.
fn noted_name(id: Json, file: &mut GraphFile, declares: bool) -> String {
    let is_long = |name: &str| name.len() > 19 && file.original.unquoted_words.contains(name);
    let (is_unquoted, name) = (id.as_str().map_or(!id.is_object(), is_long), name_of(id));
    file.original.unquoted_ids.extend((declares && is_unquoted).then(|| name.clone()));
    name
}

/// Notes what a copy needs besides the attributes, which have no `null` and no `attributes` object.
fn note_members(owner: Owner, fields: &Object, is_flat: bool, file: &mut GraphFile) {
    let (nested, words) = (fields.get(NESTED).filter(|_| is_flat), &file.original.unquoted_words);
    let nested = nested.and_then(Json::as_object);
    let is_hidden = |name| nested.is_some_and(|it| name == NESTED || it.contains_key(name));
    let member = |(name, json): (&String, _)| (name.clone(), unscreened(json, words));
    let beside = fields.iter().filter(|it| it.1.is_null() || is_hidden(it.0)).map(member);
    let members = [Members::from_iter(beside), nested.into_iter().flatten().map(member).collect()];
    file.original.members.extend((!members[0].is_empty()).then_some((owner, members)));
}

fn link(item: Json) -> Option<Link> {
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
        // To JavaScript and Python, 2.0 is 2.
        Json::Number(number) => number.to_string().trim_end_matches(".0").into(),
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
