//! Writing `GraphML`.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use crate::io::original::{DOMAINS, EDGE, GRAPH, NODE, Original, Owner};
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
type Owners<'a> = &'a mut dyn Iterator<Item = Attributes>;

fn declare(out: &mut Output, of: usize, owners: Owners, old: &Original) -> io::Result<Keys> {
    let (domain, mut keys) = (DOMAINS[of], Keys::new());
    for attributes in owners {
        for (name, value) in attributes.entries() {
            let declared = |domain: &str| old.key_types.get(&(domain.into(), name.clone()));
            let first = || match declared(domain).or_else(|| declared("all")).map(String::as_str) {
                Some("float" | "double") => Type::Double,
                Some("string" | "") => Type::String,
                _ => Type::of(value),
            };
            let key = keys.entry(name.clone()).or_insert_with(|| (String::new(), first()));
            key.1 = key.1.join(Type::of(value));
        }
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
    let edge = |at| {
        let (all, id) = (file.untyped_attributes(at), edge_ids.get(&at).map(|id| (**id).into()));
        if id.is_some() && all.get("id") == id.as_ref() { all.without("id") } else { all }
    };
    let keys = [
        declare(out, GRAPH, &mut std::iter::once(file.attributes.clone()), old)?,
        declare(out, NODE, &mut file.node_attributes.iter().cloned(), old)?,
        declare(out, EDGE, &mut (0..file.ends.len()).map(edge), old)?,
    ];
    let write_data = |out: &mut Output, (of, at): Owner, own: &Attributes| {
        let is_restated = |name: &str| restated.contains(&(of, at, name.into()));
        let own = own.iter().filter(|it| defaults[of].get(it.0) != Some(it.1) || is_restated(it.0));
        own.map(|(name, value)| (&keys[of][name], value)).try_for_each(|((id, known), value)| {
            write!(out, r#"<data key="{id}">{}</data>"#, text(value, *known)?)
        })
    };
    let direction = if file.is_undirected { "undirected" } else { "directed" };
    write!(out, r#"  <graph edgedefault="{direction}">"#)?;
    write_data(out, (GRAPH, 0), &file.attributes)?;
    for (node, name) in file.nodes() {
        write!(out, "\n    <node id=\"{}\">", escaped(name)?)?;
        write_data(out, (NODE, node as usize), &file.node_attributes(node))?;
        write!(out, "</node>")?;
    }
    for at in 0..file.ends.len() {
        let [from, to] = file.end_names(at).map(escaped);
        write!(out, "\n    <edge source=\"{}\" target=\"{}\"", from?, to?)?;
        edge_ids.get(&at).map_or(Ok(()), |id| write!(out, " id=\"{}\"", escaped(id)?))?;
        let is_exception = file.is_directed() && file.leads_both_ways(at);
        write!(out, "{}>", if is_exception { " directed=\"false\"" } else { "" })?;
        write_data(out, (EDGE, at), &edge(at))?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n  </graph>\n</graphml>")
}
