//! Loading the file that the arguments name.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use inductive_graph::io::{FileError, GraphFile, Number, Reader};
use inductive_graph::kind::{Direction, Unconstrained};
use inductive_graph::prelude::*;

use crate::args::Reading;
use crate::failure::Failure;

/// Opens a file, or standard input for `-`, and passes it on with its name.
pub fn with_input<T>(
    path: &Path,
    read: impl FnOnce(&str, &mut dyn Read) -> Result<T, FileError>,
) -> Result<T, Failure> {
    if path.as_os_str() == "-" {
        return read("standard input", &mut std::io::stdin().lock()).map_err(Failure::bad_input);
    }
    let name = path.display().to_string();
    let mut file =
        File::open(path).map_err(|error| Failure::BadInput(format!("{name}: {error}")))?;
    read(&name, &mut file).map_err(Failure::bad_input)
}

pub fn load(path: &Path) -> Result<GraphFile, Failure> {
    with_input(path, |name, input| Reader::new().read(name, input))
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
