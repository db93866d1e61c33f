//! The `draw` command.

use inductive_graph::io::{Attributes, GraphFile, Highlight, Number, Picture, Value};
use inductive_graph::prelude::*;

use crate::args::Drawing;
use crate::failure::Failure;
use crate::input::{arcs, named_node, warn};
use crate::paths::shortest_paths;

pub fn run<K: Kind>(
    args: &Drawing,
    graph: &GenericGraph<(), Number, K>,
    file: &GraphFile,
) -> Result<(), Failure> {
    let highlight = if let [from, to] = &args.path[..] {
        let path =
            shortest_paths(graph, named_node(file, from)?, file)?.path(named_node(file, to)?);
        Highlight::from(&path.ok_or_else(|| {
            Failure::NoSuchThing(format!("no path leads from {from:?} to {to:?}"))
        })?)
    } else if args.msf {
        Highlight::from(
            &algo::minimum_spanning_forest(graph, |&w| w)
                .map_err(|error| Failure::of_algorithm(error, file))?,
        )
    } else {
        Highlight::new([], [])
    };
    let node_text = |node, (): &()| {
        let name = file.name(node).unwrap_or_default();
        label(&file.node_attributes(node), name).unwrap_or_else(|| name.into())
    };
    let mut texts = edge_texts::<K>(file)?;
    let picture =
        Picture::highlighting(graph, highlight, node_text, |_| texts.next().unwrap_or_default());
    picture.save(&args.output).map_err(Failure::bad_input)?;
    let extension = args.output.extension().unwrap_or_default().to_ascii_lowercase();
    let is_mermaid = extension == "mmd" || extension == "mermaid";
    if let Some(warning) = is_mermaid.then(|| picture.mermaid_warning()).flatten() {
        warn(&args.output.display().to_string(), &warning);
    }
    Ok(())
}

/// The label and the weight of each edge, in the graph's order: by ends, and then as in the file.
fn edge_texts<K: Kind>(file: &GraphFile) -> Result<impl Iterator<Item = String>, Failure> {
    let weights = file.known_weights()?;
    let shows_weights = weights.iter().flatten().any(|&weight| weight != Number::from(1));
    let place = |Edge { from, to, label }: Edge<_>| {
        if K::DIRECTED { (from, to, label) } else { (from.min(to), from.max(to), label) }
    };
    let mut order = Vec::from_iter(arcs(file).map(place));
    order.sort_unstable();
    Ok(order.into_iter().map(move |(.., position)| {
        let weight = weights[position].filter(|_| shows_weights).map(|weight| weight.to_string());
        match (label(&file.edge_attributes(position), ""), weight) {
            (Some(text), Some(weight)) if text != weight => format!("{text} ({weight})"),
            (text, weight) => text.or(weight).unwrap_or_default(),
        }
    }))
}

/// The text of a `label` attribute, without Graphviz's markup.
fn label(attributes: &Attributes, name: &str) -> Option<String> {
    let text = match attributes.get("label")? {
        Value::DotEscaped(raw) => without_escapes(raw, name),
        Value::DotHtml(html) => without_tags(html),
        plain => return Some(plain.to_string()).filter(|text| !text.is_empty()),
    };
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn without_escapes(raw: &str, name: &str) -> String {
    let (mut text, mut chars) = (String::new(), raw.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some('N') => text.push_str(name),
            Some('n' | 'l' | 'r') => text.push('\n'),
            escaped => text.push(escaped.unwrap_or(c)),
        }
    }
    text
}

fn without_tags(html: &str) -> String {
    let pieces = html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    let text = Vec::from_iter(pieces.flat_map(str::split_whitespace)).join(" ");
    quick_xml::escape::unescape(&text).map_or_else(|_| text.clone(), String::from)
}
