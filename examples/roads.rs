//! A shortest path by your own recursion, on a road network of any size.
//!
//! `cargo run --release --features formats --example roads -- [FILE [FROM TO]]` finds the way between
//! two places in a file, by default its first and its last. Without a file, it makes up a town.

use std::error::Error;

use inductive_graph::io::{GraphFile, LabelError, Number, Reader};
use inductive_graph::prelude::*;
use inductive_graph::recursion::{Heap, RootPath, WorkList, deep};

/// Match the end of the shortest route so far. Unless that is the goal, go on from there.
fn drive(
    routes: Heap<f64, RootPath>,
    goal: Node,
    roads: Graph<(), f64>,
) -> Option<(f64, RootPath)> {
    deep(|| {
        let (found, rest) = roads.match_first(routes);
        let ((length, route), crossing, routes) = found?;
        if crossing.node == goal {
            return Some((length, route));
        }
        let onward = crossing.succs.iter().map(|&(road, next)| (length + road, route.then(next)));
        drive(routes.with(onward), goal, rest)
    })
}

fn town() -> Result<Graph<(), f64>, AlgoError> {
    let streets = algo::generate::grid::<kind::Undirected>(300, 300)?;
    Ok(algo::to_directed(&streets.map_edges(|e| f64::from(50 + (e.from * 31 + e.to * 17) % 200))))
}

fn roads_in(file: &GraphFile) -> Result<Graph<(), f64>, LabelError> {
    let roads: Graph<(), Number> = if file.is_directed() {
        file.to_graph()?
    } else {
        algo::to_directed(&file.to_graph::<kind::Unconstrained<kind::Undirected>>()?)
    };
    Ok(roads.map_edges(|road| road.label.as_f64()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let file = arguments.first().map(|path| Reader::new().read_path(path)).transpose()?;
    let roads = match &file {
        Some(file) => roads_in(file)?,
        None => town()?,
    };
    if roads.edges().any(|road| *road.label < 0.0) {
        return Err("a road has a negative length".into());
    }
    let place = |name: &String| {
        file.as_ref().and_then(|file| file.node(name)).ok_or(format!("there is no place {name}"))
    };
    let (from, to) = match &arguments[..] {
        [] | [_] => roads.node_range().ok_or("the file has no places")?.into_inner(),
        [_, from, to] => (place(from)?, place(to)?),
        _ => return Err("expected a file, or a file and two places".into()),
    };

    println!("{} crossings and {} one-way roads", roads.node_count(), roads.edge_count());
    match drive(Heap::from([(0.0, RootPath::new(from))]), to, roads) {
        Some((length, route)) => {
            println!("The way has {} roads and length {length}.", route.edge_count());
        }
        None => println!("There is no way."),
    }
    Ok(())
}
