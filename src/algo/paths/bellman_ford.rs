//! Shortest paths where weights may be negative, by Bellman and Ford's algorithm.

use super::best_tree::BestTree;
use super::path::{Path, PathTree};
use crate::algo::error::present;
use crate::algo::weight::weigh;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// The shortest path to every node from the nearest of `roots`, where weights may be negative.
///
/// O(nm) at worst and far less as a rule: with Tarjan's subtree disassembly, it follows no distance
/// that it knows to be outdated, and finds a negative cycle as soon as one closes.
///
/// A cycle is negative only if its own weights sum below zero, so rounding never makes one. With
/// floats, a cycle whose weight is lost in the rounding of the distances may go unnoticed.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[2]-> 2, 1 -[3]-> 3, 3 -[-2]-> 2 };
/// assert_eq!(algo::bellman_ford(&g, [1], |&w| w)?.distance(2), Some(1));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::NegativeCycle`] if the roots reach one; a negative undirected edge is one, and
/// [`negative_cycle`] gives the edges. Also if a root is absent, a weight is NaN, or a distance overflows.
pub fn bellman_ford<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'_, E, W>, AlgoError> {
    match search(graph, roots, weight)? {
        Outcome::Paths(tree) => Ok(tree),
        Outcome::NegativeCycle(edges) => {
            Err(AlgoError::NegativeCycle(edges.iter().map(|edge| edge.from).collect()))
        }
    }
}

/// The negative cycle that [`bellman_ford`] would report, as a path that ends where it starts. It
/// names its edges, so it is clear which of two parallel ones is meant. To search the whole graph,
/// pass `graph.nodes()`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[2]-> 2, 2 -[5]-> 1, 2 -[-3]-> 1 };
/// let cycle = algo::negative_cycle(&g, [1], |&w| w)?.unwrap();
/// assert!(cycle.nodes().eq([1, 2, 1]) && cycle.edges()[1].label == &-3);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A root is absent, a weight is NaN, or a distance overflows.
#[doc(alias = "find_negative_cycle")]
pub fn negative_cycle<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    weight: impl FnMut(&E) -> W,
) -> Result<Option<Path<'_, E>>, AlgoError> {
    Ok(match search(graph, roots, weight)? {
        Outcome::Paths(_) => None,
        Outcome::NegativeCycle(edges) => Some(Path { start: edges[0].from, edges }),
    })
}

enum Outcome<'g, E, W> {
    Paths(PathTree<'g, E, W>),
    NegativeCycle(Vec<Edge<&'g E>>),
}

fn search<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Outcome<'_, E, W>, AlgoError> {
    let (mut tree, mut too_far) = (BestTree::<E, W>::new(graph), Vec::new());
    for root in roots {
        tree.add_root(present(graph, root)?);
    }
    let mut has_met_negative = false;
    while let Some((node, distance)) = tree.next_to_scan() {
        for edge in graph.out_edges(node) {
            let length = weigh(edge, &mut weight)?;
            has_met_negative |= length < W::zero();
            let total = distance.checked_sum(&length);
            let is_better = match &total {
                Some(total) => tree.is_improved(edge.to, total),
                None => length < W::zero(),
            };
            // A length that vanishes beside the distance could hide a negative cycle.
            let has_vanished =
                has_met_negative && length != W::zero() && total.as_ref() == Some(&distance);
            if (is_better || has_vanished)
                && let Some(cycle) = tree.cycle_closed_by(edge)
            {
                if W::sum_is_negative(cycle.iter().map(|edge| weight(edge.label)).collect()) {
                    return Ok(Outcome::NegativeCycle(cycle));
                }
                continue;
            }
            match total {
                Some(total) if is_better => tree.improve(edge, total),
                None if is_better => return Err(AlgoError::Overflow),
                None => too_far.push(edge.to),
                Some(_) => {}
            }
        }
    }
    if too_far.iter().any(|&node| !tree.has_reached(node)) {
        return Err(AlgoError::Overflow);
    }
    Ok(Outcome::Paths(tree.finish(graph)))
}
