//! Shortest paths where no weight is negative, by decomposing a `Remainder`.

use super::error::present;
use super::monotone::Monotone;
use super::node_table::NodeTable;
use super::path::Growing;
use super::scout::Scout;
use super::weight::weigh_non_negative;
use super::{AlgoError, Path, PathTree, Weight, dfs};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node, Remainder};

/// The shortest path to every node from the nearest of `roots`: with several roots, the outward
/// Voronoi diagram. O(m log n) for the part reached. See [`PathTree`] for an example.
///
/// # Errors
///
/// A root is absent, an edge that the roots reach has a negative or NaN weight, or a distance
/// overflows.
#[doc(alias("spTree", "gvdOut", "voronoi"))]
pub fn dijkstra<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'_, E, W>, AlgoError> {
    search::<false, _, _, _, _>(graph, roots, None, weight)
}

/// The shortest path from every node to the nearest of `roots`: the inward Voronoi diagram.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[4]-> 2, 2 -[1]-> 3 };
/// let to_hospital = algo::dijkstra_inward(&g, [3], |&w| w)?;
/// assert!(to_hospital.path(1).unwrap().nodes().eq([1, 2, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`dijkstra`].
#[doc(alias = "gvdIn")]
pub fn dijkstra_inward<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'_, E, W>, AlgoError> {
    search::<true, _, _, _, _>(graph, roots, None, weight)
}

/// The length of a shortest path and the path, or `None` if `to` is unreachable. See [`Path`] for
/// an example.
///
/// The search stops at `to`, so it costs, and checks, only the edges of the nodes no farther away.
/// If a weight might be negative, use [`bellman_ford`](super::bellman_ford).
///
/// # Errors
///
/// An end is absent, one of those edges has a negative or NaN weight, or the length overflows.
#[doc(alias("sp", "spLength"))]
pub fn shortest_path<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    from: Node,
    to: Node,
    weight: impl FnMut(&E) -> W,
) -> Result<Option<(W, Path<'_, E>)>, AlgoError> {
    let tree = search::<false, _, _, _, _>(graph, [from], Some(present(graph, to)?), weight)?;
    Ok(tree.distance(to).zip(tree.path(to)))
}

fn search<'g, const INWARD: bool, N, E, K: Kind, W: Weight>(
    graph: &'g GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    goal: Option<Node>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'g, E, W>, AlgoError> {
    let (mut rest, mut frontier, mut tree) = (graph.remainder(), Monotone::new(), Growing::new());
    let mut best = NodeTable::new(graph, None);
    for root in roots {
        best[present(graph, root)?] = Some(W::zero());
        frontier.push(W::zero(), root, None);
    }
    let joining = |near, far, label| {
        if INWARD {
            Edge { from: far, to: near, label }
        } else {
            Edge { from: near, to: far, label }
        }
    };
    let onward = |rest: &Remainder<'g, N, E, K>, node| {
        if INWARD { rest.whole_preds(node) } else { rest.whole_succs(node) }
    };
    let (mut too_far, mut scout) = (Vec::new(), Scout::new(graph));
    while let Some((distance, node, arrival)) = frontier.pop() {
        if scout.is_due() {
            let edges_of = |node| rest.contains(node).then(|| onward(&rest, node));
            scout.read_ahead(&frontier, edges_of, &best);
        }
        if rest.take(node).is_none() {
            continue;
        }
        // An edge back to a settled node is weighed too: were it negative, that node would be wrong.
        for (label, next) in onward(&rest, node) {
            let length = weigh_non_negative(joining(node, next, label), &mut weight)?;
            match distance.checked_sum(&length) {
                Some(total) if best[next].as_ref().is_none_or(|known| total < *known) => {
                    best[next] = Some(total.clone());
                    frontier.push(total, next, Some((node, label)));
                }
                Some(_) => {}
                None => too_far.push(next),
            }
        }
        tree.push(node, distance, arrival.map(|(near, label)| joining(near, node, label)));
        if goal == Some(node) {
            return Ok(tree.finish(graph, INWARD));
        }
    }
    too_far.retain(|&node| rest.contains(node));
    if goal.map_or(!too_far.is_empty(), |goal| dfs(graph, too_far).any(|node| node == goal)) {
        return Err(AlgoError::Overflow);
    }
    Ok(tree.finish(graph, INWARD))
}
