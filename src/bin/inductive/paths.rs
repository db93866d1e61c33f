//! The `path` command, and shortest paths by the algorithm that the weights call for.

use inductive_graph::algo::{PathTree, Weight};
use inductive_graph::io::{GraphFile, Number};
use inductive_graph::kind::{Loops, Of, OnePerPair};
use inductive_graph::prelude::*;

use crate::failure::Failure;
use crate::output::Table;

pub fn shortest_paths<'g, K: Kind>(
    graph: &'g GenericGraph<(), Number, K>,
    from: Node,
    file: &GraphFile,
) -> Result<PathTree<'g, Number, Number>, Failure> {
    let any_negative = graph.edges().any(|edge| *edge.label < Number::zero());
    let tree = if any_negative {
        algo::bellman_ford(graph, [from], |&w| w)
    } else {
        algo::dijkstra(graph, [from], |&w| w)
    };
    tree.map_err(|error| Failure::of_algorithm(error, file))
}

pub fn print_paths<K: Kind>(
    graph: &GenericGraph<(), Number, K>,
    from: Node,
    to: Option<Node>,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    let tree = shortest_paths(graph, from, table.file)?;
    let Some(to) = to else {
        return Ok(tree
            .distances()
            .try_for_each(|(node, distance)| table.row_with([node], distance))?);
    };
    let (path, length) =
        tree.path(to).zip(tree.distance(to)).ok_or_else(|| no_path([from, to], table))?;
    for node in path.nodes() {
        table.row_with([node], tree.distance(node).unwrap_or(length))?;
    }
    Ok(table.close(format_args!("{} edges, length {length}", path.edges().len()))?)
}

/// A line shows only nodes, so of parallel edges only the lightest counts.
pub fn print_shortest<K: Kind>(
    graph: &GenericGraph<(), Number, K>,
    [from, to]: [Node; 2],
    k: usize,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    let file = table.file;
    let failure = |error| Failure::of_algorithm(error, file);
    let lightest: GenericGraph<_, _, Of<K::Direction, Loops, OnePerPair>> =
        graph.narrow_with(Number::min).map_err(Failure::bad_input)?;
    let mut paths =
        algo::shortest_simple_paths(&lightest, from, to, |&w| w).map_err(failure)?.peekable();
    paths.peek().ok_or_else(|| no_path([from, to], table))?;
    let mut count = 0_u64;
    for found in paths.take(k) {
        let (length, path) = found.map_err(failure)?;
        write!(table.out, "{length}\t")?;
        table.row(path.nodes())?;
        count += 1;
    }
    Ok(table.close(format_args!("{count} paths"))?)
}

fn no_path(ends: [Node; 2], table: &Table<'_>) -> Failure {
    let [from, to] = ends.map(|node| table.name(node));
    Failure::NoSuchThing(format!("no path leads from {from:?} to {to:?}"))
}
