//! Loading the file that the arguments name.

use std::path::Path;

use inductive_graph::io::{GraphFile, Number, Reader};
use inductive_graph::kind::{Direction, Unconstrained};
use inductive_graph::prelude::*;

use crate::args::Reading;
use crate::failure::Failure;

pub fn load(path: &Path) -> Result<GraphFile, Failure> {
    let reader = Reader::new();
    let file = if path.as_os_str() == "-" {
        reader.read("standard input", std::io::stdin().lock())
    } else {
        reader.read_path(path)
    };
    file.map_err(Failure::bad_input)
}

pub fn weighted<D: Direction>(
    file: &GraphFile,
    reading: &Reading,
) -> Result<GenericGraph<(), Number, Unconstrained<D>>, Failure> {
    let graph = file.to_graph().map_err(Failure::bad_input)?;
    Ok(if reading.simple { algo::simplified(&graph, Number::min).unconstrained() } else { graph })
}

pub fn named_node(file: &GraphFile, name: &str) -> Result<Node, Failure> {
    file.node(name)
        .ok_or_else(|| Failure::BadInput(format!("the graph has no node named {name:?}")))
}
