//! Shortest paths guided by an estimate.

use crate::algo::error::{named, present};
use crate::algo::weight::{is_infinite, weigh_non_negative};
use crate::algo::{AlgoError, Path, Weight, dfs};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name, Require};
use crate::scratch::{MinHeap, NodeTable};
use crate::{Edge, GenericGraph, Node};

/// As [`shortest_path`](crate::algo::shortest_path), looking first where `estimate` says that `to` is
/// near.
///
/// The path is shortest if `estimate(v)` never exceeds the true distance from `v` to `to`. If it
/// also never drops along an edge by more than the edge's weight, each node is expanded once, and
/// the cost is at most O(m log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 0 -[1]- 1, 1 -[1]- 2, 0 -[5]- 2 };
/// let (length, path) = algo::a_star(&g, 0, 2, |&w| w, |node| 2 - node)?.unwrap();
/// assert!(length == 2 && path.nodes().eq([0, 1, 2]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent, a weight or estimate that the search meets is negative or NaN, or the length
/// overflows.
#[doc(alias = "astar")]
pub fn a_star<'g, G: AsGraph<Names: Require<Q> + Require<R>>, Q, R, W: Weight>(
    graph: &'g G,
    from: Q,
    to: R,
    weight: impl FnMut(&G::EdgeLabel) -> W,
    mut estimate: impl FnMut(Name<'g, G>) -> W,
) -> Result<Option<(W, Path<'g, G::EdgeLabel, Name<'g, G>>)>, AlgoError<G::Id>> {
    let (names, from, to) = (graph.names(), present(graph, from)?, present(graph, to)?);
    let found = search(graph.graph(), from, to, weight, |node| estimate(names.known(node)));
    Ok(found.map_err(named(graph))?.map(|(length, path)| (length, path.named(names))))
}

fn search<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    from: Node,
    to: Node,
    mut weight: impl FnMut(&E) -> W,
    mut estimate: impl FnMut(Node) -> W,
) -> Result<Option<(W, Path<'_, E>)>, AlgoError> {
    let mut best = NodeTable::new(graph, None::<(W, Option<Edge<&E>>)>);
    // A better path may reopen a node, so a remainder will not do.
    let mut is_open = NodeTable::new(graph, false);
    let (mut frontier, mut too_far) = (MinHeap::new(), Vec::new());
    (best[from], is_open[from]) = (Some((W::zero(), None)), true);
    frontier.push(W::zero(), from, ());
    while let Some((_, node, ())) = frontier.pop() {
        let Some((distance, _)) = best[node].clone().filter(|_| is_open[node]) else { continue };
        is_open[node] = false;
        if node == to {
            break;
        }
        for edge in graph.out_edges(node) {
            let total = distance.checked_sum(&weigh_non_negative(edge, &mut weight)?);
            let is_no_longer =
                |known: &W| total.as_ref().map_or_else(|| !is_infinite(known), |it| known <= it);
            if best[edge.to].as_ref().is_some_and(|(known, _)| is_no_longer(known)) {
                continue;
            }
            let left = Some(estimate(edge.to)).filter(|left| *left >= W::zero());
            let left = left.ok_or(AlgoError::BadEstimate(edge.to))?;
            match total.and_then(|total| Some((total.checked_sum(&left)?, total))) {
                Some((priority, total)) => {
                    (best[edge.to], is_open[edge.to]) = (Some((total, Some(edge))), true);
                    frontier.push(priority, edge.to, ());
                }
                None => too_far.push(edge.to),
            }
        }
    }
    let is_finite = |node: Node| best[node].as_ref().is_some_and(|(known, _)| !is_infinite(known));
    too_far.retain(|&node| !is_finite(node));
    if !is_finite(to) && dfs(graph, too_far).any(|node| node == to) {
        return Err(AlgoError::Overflow);
    }
    Ok(best[to].clone().map(|(distance, last)| {
        let back = std::iter::successors(last, |edge| best[edge.from].as_ref()?.1);
        (distance, Path { start: from, edges: Vec::from_iter(back).into_iter().rev().collect() })
    }))
}
