//! The `diff` command.

use std::io::{self, Write};
use std::path::Path;

use inductive_graph::io::{Attributes, GraphFile, Number, Value};
use inductive_graph::kind::{Directed, Direction, Unconstrained, Undirected};
use inductive_graph::version::{Change, diff};
use inductive_graph::{Edge, GenericGraph, KeyedGraph};

use crate::failure::Failure;
use crate::input::{Reading, WeightUse, load};
use crate::output::{Field, summary};

/// Attributes as `name=value`, so that formats with and without types compare equal.
type Listed = Vec<String>;

pub fn run(paths: [&Path; 2], reading: &Reading, out: &mut dyn Write) -> Result<(), Failure> {
    if paths.iter().all(|path| path.as_os_str() == "-") {
        return Err(Failure::bad_input("only one of the files can be standard input"));
    }
    let files =
        [load(paths[0], reading, WeightUse::None)?, load(paths[1], reading, WeightUse::None)?];
    reading.check_obeyed(&files.each_ref())?;
    match files.each_ref().map(GraphFile::is_directed) {
        [true, true] => compare::<Directed>(&files, out),
        [false, false] => compare::<Undirected>(&files, out),
        _ => {
            summary(
                "one graph is directed and the other is not; they are compared as with --undirected",
            );
            compare::<Undirected>(&files, out).and(Err(Failure::No))
        }
    }
}

fn listed(attributes: &Attributes, weight_name: Option<&str>) -> Listed {
    let entry = |(name, value): (&str, &Value)| Field(&format!("{name}={value}")).to_string();
    attributes.iter().filter(|entry| Some(entry.0) != weight_name).map(entry).collect()
}

fn keyed<D: Direction>(
    file: &GraphFile,
) -> Result<KeyedGraph<&str, Listed, (Option<Number>, Listed), Unconstrained<D>>, Failure> {
    let nodes = file.nodes().map(|(node, _)| (node, listed(&file.node_attributes(node), None)));
    let edges =
        file.ends().iter().zip(file.known_weights()?).enumerate().map(|(at, (&(a, b), weight))| {
            let is_turned = file.leads_both_ways(at) && file.name(a) > file.name(b);
            let (from, to) = if is_turned { (b, a) } else { (a, b) };
            Edge {
                from,
                to,
                label: (weight, listed(&file.edge_attributes(at), Some(file.weight_name()))),
            }
        });
    // Parallel edges compare in linear time only if their orders agree.
    let mut edges = Vec::from_iter(edges);
    edges.sort_by(|a, b| a.label.cmp(&b.label));
    let graph = GenericGraph::from_parts(nodes, edges).map_err(Failure::bad_input)?;
    KeyedGraph::from_graph(graph, |node, _| file.name(node).unwrap_or_default())
        .map_err(Failure::bad_input)
}

fn compare<D: Direction>(files: &[GraphFile; 2], out: &mut dyn Write) -> Result<(), Failure> {
    let patch = diff(&keyed::<D>(&files[0])?, &keyed::<D>(&files[1])?);
    let mut row =
        |sign: char, names: &[&str], weight: Option<Option<Number>>, attributes: &[String]| {
            let fields = names
                .iter()
                .map(|name| Field(name).to_string())
                .chain(weight.map(|known| known.map_or("NA".into(), |it| it.to_string())));
            writeln!(
                out,
                "{sign}\t{}",
                Vec::from_iter(fields.chain(attributes.iter().cloned())).join("\t")
            )
        };
    let printed = patch.iter().try_for_each(|change| match change {
        Change::RemoveEdge { from, to, label } => row('-', &[from, to], Some(label.0), &label.1),
        Change::AddEdge { from, to, label } => row('+', &[from, to], Some(label.0), &label.1),
        Change::RemoveNode { node, .. } => row('-', &[node], None, &[]),
        Change::AddNode { node, .. } => row('+', &[node], None, &[]),
        Change::Relabel { node, new, .. } => row('~', &[node], None, new),
        Change::Rename { .. } | Change::Swap { .. } => unreachable!("a file remembers no rename"),
    });
    match printed.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ if patch.is_empty() => Ok(()),
        _ => Err(Failure::No),
    }
}
