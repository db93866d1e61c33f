//! Writing `GraphML`.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use crate::io::original::{DOMAINS, EDGE, GRAPH, NODE, Original};
use crate::io::{Attributes, GraphFile, Output, Value, check_writable};

fn escaped(text: &str) -> io::Result<String> {
    let is_barred = |c| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = check_writable(text, "XML", is_barred).map(|()| quick_xml::escape::escape(text))?;
    // A parser would turn these three into spaces, or into each other.
    Ok(text.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;"))
}

/// The narrowest type that holds all the values of an attribute.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Type {
    /// Only words like `NaN`, which are numbers if there are others.
    NonFinite,
    Long,
    Double,
    Boolean,
    String,
}

impl Type {
    fn of(value: &Value) -> Self {
        match value {
            Value::Bool(_) => Self::Boolean,
            Value::Number(it) if it.as_i128().is_some_and(|n| n <= i64::MAX.into()) => Self::Long,
            Value::Number(_) => Self::Double,
            _ => value.non_finite().map_or(Self::String, |_| Self::NonFinite),
        }
    }

    fn join(self, other: Self) -> Self {
        match self.max(other) {
            _ if self == other => self,
            Self::Long | Self::Double => Self::Double,
            _ => Self::String,
        }
    }
}

/// For each attribute of nodes, say, the id and the type of its key.
type Keys = BTreeMap<Arc<str>, (String, Type)>;

fn declare(out: &mut Output, of: usize, all: &[Attributes], old: &Original) -> io::Result<Keys> {
    let (domain, mut keys) = (DOMAINS[of], Keys::new());
    for (name, value) in all.iter().flat_map(Attributes::entries) {
        let of_domain = |domain: &str| old.key_types.get(&(domain.into(), name.clone()));
        let first = || match of_domain(domain).or_else(|| of_domain("all")).map(String::as_str) {
            Some("float" | "double") => Type::Double,
            Some("string" | "") => Type::String,
            _ => Type::of(value),
        };
        let key = keys.entry(name.clone()).or_insert_with(|| (String::new(), first()));
        key.1 = key.1.join(Type::of(value));
    }
    for (index, (name, (id, known))) in keys.iter_mut().enumerate() {
        *id = format!("{domain}{index}");
        let word = ["string", "long", "double", "boolean", "string"][*known as usize];
        write!(out, r#"  <key id="{id}" for="{domain}" attr.name="{}""#, escaped(name)?)?;
        let default = old.defaults[of].get(name).map(|it| text(it, *known)).transpose()?;
        let end = default.map_or("/>".into(), |it| format!("><default>{it}</default></key>"));
        writeln!(out, r#" attr.type="{word}"{end}"#)?;
    }
    Ok(keys)
}

fn text(value: &Value, of_type: Type) -> io::Result<String> {
    // XML Schema writes `INF`, `-INF` and `NaN`.
    let special = value.non_finite().filter(|_| of_type == Type::Double);
    escaped(&special.map_or_else(|| value.to_string(), |it| it.to_string().replace("inf", "INF")))
}

pub fn graph(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let old @ Original { edge_ids, defaults, restated, .. } = &file.original;
    let edges = Vec::from_iter((0..file.ends.len()).map(|at| {
        let (all, id) = (file.untyped_attributes(at), edge_ids.get(&at).map(|id| (**id).into()));
        if id.is_some() && all.get("id") == id.as_ref() { all.without("id") } else { all }
    }));
    let all = [std::slice::from_ref(&file.attributes), &file.node_attributes, &edges];
    let keys = [GRAPH, NODE, EDGE].into_iter().map(|of| declare(out, of, all[of], old));
    let keys = keys.collect::<io::Result<Vec<_>>>()?;
    let data = |of: usize, at: usize| {
        let mut own = Vec::from_iter(all[of].get(at).into_iter().flat_map(Attributes::iter));
        let is_restated = |name: &str| restated.contains(&(of, at, name.into()));
        own.retain(|&(name, value)| defaults[of].get(name) != Some(value) || is_restated(name));
        own.into_iter().try_fold(String::new(), |data, (name, value)| {
            let (id, known) = &keys[of][name];
            io::Result::Ok(data + &format!(r#"<data key="{id}">{}</data>"#, text(value, *known)?))
        })
    };
    let direction = if file.is_undirected { "undirected" } else { "directed" };
    write!(out, r#"  <graph edgedefault="{direction}">{}"#, data(GRAPH, 0)?)?;
    for (at, (_, name)) in file.nodes().enumerate() {
        write!(out, "\n    <node id=\"{}\">{}</node>", escaped(name)?, data(NODE, at)?)?;
    }
    for at in 0..file.ends.len() {
        let [from, to] = file.end_names(at).map(escaped);
        write!(out, "\n    <edge source=\"{}\" target=\"{}\"", from?, to?)?;
        edge_ids.get(&at).map_or(Ok(()), |id| write!(out, " id=\"{}\"", escaped(id)?))?;
        let is_exception = file.is_directed() && file.leads_both_ways(at);
        let exception = if is_exception { " directed=\"false\"" } else { "" };
        write!(out, "{exception}>{}</edge>", data(EDGE, at)?)?;
    }
    writeln!(out, "\n  </graph>\n</graphml>")
}
