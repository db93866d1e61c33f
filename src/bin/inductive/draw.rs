//! The `draw` command.

use inductive_graph::io::{GraphFile, Highlight, Number, Picture, Value};
use inductive_graph::prelude::*;

use crate::args::Drawing;
use crate::failure::Failure;
use crate::input::named_node;
use crate::query::shortest_paths;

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
    let node_text = |node, (): &()| match file.node_attributes(node).get("label") {
        Some(label @ (Value::Text(_) | Value::Number(_))) => label.to_string(),
        _ => file.name(node).unwrap_or_default().into(),
    };
    let shows_weights = graph.edges().any(|edge| *edge.label != Number::from(1));
    let picture = Picture::highlighting(graph, highlight, node_text, |weight| {
        if shows_weights { weight.to_string() } else { String::new() }
    });
    picture.save(&args.output).map_err(Failure::bad_input)
}
