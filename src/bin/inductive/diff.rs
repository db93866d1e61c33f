//! The `diff` command.

use std::io::{self, Write};
use std::path::Path;

use inductive_graph::KeyedGraph;
use inductive_graph::io::GraphFile;
use inductive_graph::kind::{Directed, Direction, Undirected};
use inductive_graph::version::{Change, diff};

use crate::args::Reading;
use crate::failure::Failure;
use crate::input::{load, weighted};
use crate::output::Field;

pub fn run(paths: [&Path; 2], reading: &Reading, out: &mut dyn Write) -> Result<(), Failure> {
    if paths.iter().all(|path| path.as_os_str() == "-") {
        return Err(Failure::bad_input("only one of the files can be standard input"));
    }
    let files = [load(paths[0])?, load(paths[1])?];
    if reading.undirected {
        compare::<Undirected>(&files, reading, out)
    } else {
        compare::<Directed>(&files, reading, out)
    }
}

fn compare<D: Direction>(
    files: &[GraphFile; 2],
    reading: &Reading,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let [old, new] = files.each_ref().map(|file| {
        KeyedGraph::from_graph(weighted::<D>(file, reading)?, |node, ()| {
            file.name(node).unwrap_or_default()
        })
        .map_err(Failure::bad_input)
    });
    let patch = diff(&old?, &new?);
    let printed = patch.iter().try_for_each(|change| match change {
        Change::RemoveEdge { from, to, label } => {
            writeln!(out, "-\t{}\t{}\t{label}", Field(from), Field(to))
        }
        Change::AddEdge { from, to, label } => {
            writeln!(out, "+\t{}\t{}\t{label}", Field(from), Field(to))
        }
        Change::RemoveNode { node, .. } => writeln!(out, "-\t{}", Field(node)),
        Change::AddNode { node, .. } => writeln!(out, "+\t{}", Field(node)),
        Change::Relabel { .. } => Ok(()),
    });
    match printed.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ if patch.is_empty() => Ok(()),
        _ => Err(Failure::No),
    }
}
