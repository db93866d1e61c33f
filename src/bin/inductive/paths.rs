//! Shortest paths, by the algorithm that the weights call for.

use inductive_graph::algo::{PathTree, Weight};
use inductive_graph::io::{GraphFile, Number};
use inductive_graph::prelude::*;

use crate::failure::Failure;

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
