//! Colouring nodes so that neighbours differ.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::GenericGraph;
use crate::algo::AlgoError;
use crate::algo::error::named;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::NodeTable;

/// Gives each node the lowest colour, counted from 0, that no neighbour has yet, taking nodes of
/// higher degree first. Direction is ignored. O(n log n + m).
///
/// It uses at most one colour more than the highest degree, which need not be the fewest.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let colors = algo::greedy_coloring(&graph! { 1 -- 2, 2 -- 3 })?;
/// assert!(colors.into_iter().eq([(1, 1), (2, 0), (3, 1)]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::Loop`]: no colour differs from itself.
pub fn greedy_coloring<G: AsGraph>(
    graph: &G,
) -> Result<BTreeMap<Name<'_, G>, usize>, AlgoError<G::Id>> {
    let colors = colors(graph.graph()).map_err(named(graph))?;
    let colored = |node| Some((graph.names().known(node), colors[node]?));
    Ok(graph.graph().nodes().filter_map(colored).collect())
}

fn colors<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<NodeTable<Option<usize>>, AlgoError> {
    if let Some(node) = graph.nodes().find(|&node| graph.contains_edge(node, node)) {
        return Err(AlgoError::Loop(node));
    }
    let mut order: Vec<_> = graph.nodes().collect();
    order.sort_by_cached_key(|&node| Reverse(graph.degree(node)));
    // For each colour, the last node that had a neighbour of that colour.
    let (mut colors, mut barred_for) = (NodeTable::new(graph, None::<usize>), Vec::new());
    for node in order {
        graph
            .neighbors(node)
            .filter_map(|other| colors[other])
            .for_each(|color| barred_for[color] = node);
        colors[node] = barred_for.iter().position(|&barred| barred != node).or_else(|| {
            barred_for.push(node);
            Some(barred_for.len() - 1)
        });
    }
    Ok(colors)
}
