//! The distances between all pairs of nodes.

use std::collections::BTreeMap;

use super::bellman_ford::{bellman_ford, relax};
use super::dijkstra::dijkstra;
use crate::algo::error::named;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::{GenericGraph, Node};

/// The distance for every pair `(from, to)` that a path joins.
///
/// It runs [`dijkstra`] from each node, or [`bellman_ford`] if some weight is negative, and holds
/// one entry per pair. To stream the rows, call those yourself.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let distances = algo::all_pairs_distances(&graph! { 1 -[2]-> 2, 2 -[3]-> 3 }, |&w| w)?;
/// assert_eq!((distances.get(&(1, 3)), distances.get(&(3, 1))), (Some(&5), None));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// There is a negative cycle, a weight is NaN, or a distance overflows.
pub fn all_pairs_distances<G: AsGraph, W: Weight>(
    graph: &G,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<BTreeMap<(Name<'_, G>, Name<'_, G>), W>, AlgoError<G::Id>> {
    let (names, pairs) = (graph.names(), distances(graph.graph(), weight).map_err(named(graph))?);
    Ok(pairs.into_iter().map(|(from, to, it)| ((names.known(from), names.known(to)), it)).collect())
}

fn distances<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Vec<(Node, Node, W)>, AlgoError> {
    let any_negative = graph.edges().any(|edge| weight(edge.label) < W::zero());
    if any_negative {
        // One search for a negative cycle serves all the rows.
        _ = bellman_ford(graph, graph.nodes(), &mut weight)?;
    }
    let mut pairs = Vec::new();
    for from in graph.nodes() {
        let tree = if any_negative {
            relax(graph, &[from], &mut weight)?.into_paths()
        } else {
            dijkstra(graph, [from], &mut weight)
        };
        pairs.extend(tree?.distances().map(|(to, distance)| (from, to, distance)));
    }
    Ok(pairs)
}
