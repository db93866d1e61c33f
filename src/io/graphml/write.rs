//! Writing `GraphML`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use crate::io::{Attributes, GraphFile, Value, check_writable};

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

type Owners<'a> = &'a mut dyn Iterator<Item = Attributes>;

/// For each attribute of nodes, say, the id and the type of its key.
struct Keys(BTreeMap<Arc<str>, (String, Type)>);

impl Keys {
    fn declare(
        out: &mut dyn Write,
        of: &str,
        all: Owners<'_>,
        file: &GraphFile,
    ) -> io::Result<Self> {
        let mut keys = BTreeMap::new();
        let declared = |name: &Arc<str>| {
            let of_domain =
                |domain: &str| file.original.key_types.get(&(domain.into(), name.clone()));
            match &**of_domain(of).or_else(|| of_domain("all"))? {
                "float" | "double" => Some(Type::Double),
                "string" | "" => Some(Type::String),
                _ => None,
            }
        };
        for attributes in all {
            for (name, value) in attributes.entries() {
                let first = || (String::new(), declared(name).unwrap_or(Type::of(value)));
                let key = keys.entry(name.clone()).or_insert_with(first);
                key.1 = key.1.join(Type::of(value));
            }
        }
        for (index, (name, (id, known))) in keys.iter_mut().enumerate() {
            *id = format!("{of}{index}");
            let known = ["string", "long", "double", "boolean", "string"][*known as usize];
            write!(out, r#"  <key id="{id}" for="{of}" attr.name="{}""#, escaped(name)?)?;
            writeln!(out, r#" attr.type="{known}"/>"#)?;
        }
        Ok(Self(keys))
    }

    fn write_data(&self, out: &mut dyn Write, attributes: &Attributes) -> io::Result<()> {
        attributes.iter().try_for_each(|(name, value)| {
            let (id, known) = &self.0[name];
            let text = match value.non_finite() {
                // XML Schema writes `INF`, `-INF` and `NaN`.
                Some(real) if *known == Type::Double => real.to_string().replace("inf", "INF"),
                _ => escaped(&value.to_string())?,
            };
            write!(out, r#"<data key="{id}">{text}</data>"#)
        })
    }
}

pub fn graph(file: &GraphFile, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut of_nodes = file.nodes().map(|(node, _)| file.node_attributes(node));
    let own_id = |position| file.original.edge_ids.get(&position);
    let data = |position| {
        let all = file.untyped_attributes(position);
        let id = own_id(position).map(|id| Value::from(&**id));
        if id.is_some() && all.get("id") == id.as_ref() { all.without("id") } else { all }
    };
    let mut of_edges = (0..file.ends.len()).map(data);
    let graph_keys =
        Keys::declare(out, "graph", &mut std::iter::once(file.attributes.clone()), file)?;
    let node_keys = Keys::declare(out, "node", &mut of_nodes, file)?;
    let edge_keys = Keys::declare(out, "edge", &mut of_edges, file)?;

    let direction = if file.is_undirected { "undirected" } else { "directed" };
    write!(out, r#"  <graph edgedefault="{direction}">"#)?;
    graph_keys.write_data(out, &file.attributes)?;
    for (node, name) in file.nodes() {
        write!(out, "\n    <node id=\"{}\">", escaped(name)?)?;
        node_keys.write_data(out, &file.node_attributes(node))?;
        write!(out, "</node>")?;
    }
    for position in 0..file.ends.len() {
        let [from, to] = file.end_names(position).map(escaped);
        write!(out, "\n    <edge source=\"{}\" target=\"{}\"", from?, to?)?;
        own_id(position).map_or(Ok(()), |id| write!(out, " id=\"{}\"", escaped(id)?))?;
        let is_exception = file.is_directed() && file.leads_both_ways(position);
        write!(out, "{}>", if is_exception { " directed=\"false\"" } else { "" })?;
        edge_keys.write_data(out, &data(position))?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n  </graph>\n</graphml>")
}
