//! Writing `GraphML`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use crate::io::writer::writable;
use crate::io::{Attributes, GraphFile, Value};

fn escaped(text: &str) -> io::Result<String> {
    let text = writable(
        text,
        "XML",
        |c| matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'),
    )?;
    // A parser would turn these three into spaces, or into each other.
    Ok(quick_xml::escape::escape(text)
        .replace('\t', "&#9;")
        .replace('\n', "&#10;")
        .replace('\r', "&#13;"))
}

/// For each attribute of nodes, say, the id of its key.
struct Keys(BTreeMap<String, String>);

impl Keys {
    fn declare(
        out: &mut dyn Write,
        domain: &str,
        all: impl Iterator<Item = Attributes>,
    ) -> io::Result<Self> {
        let mut types = BTreeMap::<String, &str>::new();
        for attributes in all {
            for (name, value) in attributes.iter() {
                let own = match value {
                    Value::Bool(_) => "boolean",
                    Value::Number(number)
                        if number.as_i128().is_some_and(|whole| i64::try_from(whole).is_ok()) =>
                    {
                        "long"
                    }
                    Value::Number(_) => "double",
                    _ => "string",
                };
                let known = types.entry(name.into()).or_insert(own);
                *known = match (*known, own) {
                    ("long", "double") | ("double", "long") => "double",
                    (known, own) if known == own => own,
                    _ => "string",
                };
            }
        }
        let mut ids = BTreeMap::new();
        for (name, value_type) in types {
            let id = format!("{domain}{}", ids.len());
            writeln!(
                out,
                r#"  <key id="{id}" for="{domain}" attr.name="{}" attr.type="{value_type}"/>"#,
                escaped(&name)?
            )?;
            ids.insert(name, id);
        }
        Ok(Self(ids))
    }

    fn write_data(&self, out: &mut dyn Write, attributes: &Attributes) -> io::Result<()> {
        attributes.iter().try_for_each(|(name, value)| {
            write!(out, r#"<data key="{}">{}</data>"#, self.0[name], escaped(&value.to_string())?)
        })
    }
}

pub fn write(file: &GraphFile, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let graph_keys = Keys::declare(out, "graph", std::iter::once(file.attributes.clone()))?;
    let node_keys =
        Keys::declare(out, "node", file.nodes().map(|(node, _)| file.node_attributes(node)))?;
    let edge_keys = Keys::declare(
        out,
        "edge",
        (0..file.ends.len()).map(|position| file.edge_attributes(position)),
    )?;

    write!(
        out,
        r#"  <graph edgedefault="{}">"#,
        if file.is_undirected { "undirected" } else { "directed" }
    )?;
    graph_keys.write_data(out, &file.attributes)?;
    for (node, name) in file.nodes() {
        write!(out, "\n    <node id=\"{}\">", escaped(name)?)?;
        node_keys.write_data(out, &file.node_attributes(node))?;
        write!(out, "</node>")?;
    }
    for (position, &(from, to)) in file.ends.iter().enumerate() {
        write!(
            out,
            "\n    <edge source=\"{}\" target=\"{}\">",
            escaped(file.known_name(from))?,
            escaped(file.known_name(to))?
        )?;
        edge_keys.write_data(out, &file.edge_attributes(position))?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n  </graph>\n</graphml>")
}
