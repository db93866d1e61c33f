//! Writing `GraphML`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use crate::io::original::{DOMAINS, EDGE, GRAPH, NODE, Original};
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

/// For each attribute of nodes, say, the id and the type of its key.
struct Keys<'f> {
    of: usize,
    by_name: BTreeMap<Arc<str>, (String, Type)>,
    original: &'f Original,
}

impl Keys<'_> {
    fn declare(
        mut self,
        out: &mut dyn Write,
        all: impl Iterator<Item = Attributes>,
    ) -> io::Result<Self> {
        let (domain, Original { key_types, defaults, .. }) = (DOMAINS[self.of], self.original);
        let declared = |name: &Arc<str>| {
            let of_domain = |domain: &str| key_types.get(&(domain.into(), name.clone()));
            match &**of_domain(domain).or_else(|| of_domain("all"))? {
                "float" | "double" => Some(Type::Double),
                "string" | "" => Some(Type::String),
                _ => None,
            }
        };
        for attributes in all {
            for (name, value) in attributes.entries() {
                let first = || (String::new(), declared(name).unwrap_or(Type::of(value)));
                let key = self.by_name.entry(name.clone()).or_insert_with(first);
                key.1 = key.1.join(Type::of(value));
            }
        }
        for (index, (name, (id, known))) in self.by_name.iter_mut().enumerate() {
            *id = format!("{domain}{index}");
            let word = ["string", "long", "double", "boolean", "string"][*known as usize];
            write!(out, r#"  <key id="{id}" for="{domain}" attr.name="{}""#, escaped(name)?)?;
            let default = defaults[self.of].get(name).map(|it| text(it, *known)).transpose()?;
            let end = default.map_or("/>".into(), |it| format!("><default>{it}</default></key>"));
            writeln!(out, r#" attr.type="{word}"{end}"#)?;
        }
        Ok(self)
    }

    fn write_data(
        &self,
        out: &mut dyn Write,
        at: usize,
        attributes: &Attributes,
    ) -> io::Result<()> {
        let Original { defaults, restated, .. } = self.original;
        for (name, value) in attributes.entries() {
            let ((id, known), is_default) =
                (&self.by_name[name], defaults[self.of].get(name) == Some(value));
            if !is_default || restated.contains(&(self.of, at, name.clone())) {
                write!(out, r#"<data key="{id}">{}</data>"#, text(value, *known)?)?;
            }
        }
        Ok(())
    }
}

fn text(value: &Value, of_type: Type) -> io::Result<String> {
    // XML Schema writes `INF`, `-INF` and `NaN`.
    let special = value.non_finite().filter(|_| of_type == Type::Double);
    special
        .map_or_else(|| escaped(&value.to_string()), |it| Ok(it.to_string().replace("inf", "INF")))
}

pub fn graph(file: &GraphFile, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let own_id = |position| file.original.edge_ids.get(&position);
    let data = |position| {
        let all = file.untyped_attributes(position);
        let id = own_id(position).map(|id| Value::from(&**id));
        if id.is_some() && all.get("id") == id.as_ref() { all.without("id") } else { all }
    };
    let keys = |of| Keys { of, by_name: BTreeMap::new(), original: &file.original };
    let graph_keys = keys(GRAPH).declare(out, std::iter::once(file.attributes.clone()))?;
    let node_keys = keys(NODE).declare(out, file.node_attributes.iter().cloned())?;
    let edge_keys = keys(EDGE).declare(out, (0..file.ends.len()).map(data))?;

    let direction = if file.is_undirected { "undirected" } else { "directed" };
    write!(out, r#"  <graph edgedefault="{direction}">"#)?;
    graph_keys.write_data(out, 0, &file.attributes)?;
    for (node, name) in file.nodes() {
        write!(out, "\n    <node id=\"{}\">", escaped(name)?)?;
        node_keys.write_data(out, node as usize, &file.node_attributes(node))?;
        write!(out, "</node>")?;
    }
    for position in 0..file.ends.len() {
        let [from, to] = file.end_names(position).map(escaped);
        write!(out, "\n    <edge source=\"{}\" target=\"{}\"", from?, to?)?;
        own_id(position).map_or(Ok(()), |id| write!(out, " id=\"{}\"", escaped(id)?))?;
        let is_exception = file.is_directed() && file.leads_both_ways(position);
        write!(out, "{}>", if is_exception { " directed=\"false\"" } else { "" })?;
        edge_keys.write_data(out, position, &data(position))?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n  </graph>\n</graphml>")
}
