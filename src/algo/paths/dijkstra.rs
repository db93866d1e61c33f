//! Shortest paths where no weight is negative, by Dijkstra's algorithm: settle the nearest node that is
//! left, and offer each of its neighbours the path through it.

use super::path::{Path, PathTree, PathTreeBuilder};
use crate::algo::error::{all_present, named, present};
use crate::algo::weight::weigh_non_negative;
use crate::algo::{AlgoError, Follow, Weight, dfs_along};
use crate::kind::Kind;
use crate::naming::{AsGraph, Name, Require};
use crate::scratch::NearestFirst;
use crate::{Edge, GenericGraph, Node};

/// The shortest path to every node from the nearest of `roots`: with several roots, the outward
/// Voronoi diagram. O(m log n) for the part reached. Of equally short paths it gives any one. See
/// [`PathTree`] for an example.
///
/// # Errors
///
/// A root is absent, an edge that the roots reach has a negative or NaN weight, or a distance
/// overflows.
#[doc(alias("spTree", "gvdOut", "voronoi"))]
pub fn dijkstra<G: AsGraph<Names: Require<Q>>, Q, W: Weight>(
    graph: &G,
    roots: impl IntoIterator<Item = Q>,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<PathTree<'_, G::EdgeLabel, W, G::Names>, AlgoError<G::Id>> {
    let tree = search(graph.graph(), Follow::Forward, all_present(graph, roots)?, None, weight);
    Ok(tree.map_err(named(graph))?.named(graph.names()))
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
pub fn dijkstra_inward<G: AsGraph<Names: Require<Q>>, Q, W: Weight>(
    graph: &G,
    roots: impl IntoIterator<Item = Q>,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<PathTree<'_, G::EdgeLabel, W, G::Names>, AlgoError<G::Id>> {
    let tree = search(graph.graph(), Follow::Backward, all_present(graph, roots)?, None, weight);
    Ok(tree.map_err(named(graph))?.named(graph.names()))
}

/// The length of a shortest path and the path, or `None` if `to` is unreachable. See [`Path`] for
/// an example.
///
/// The search stops at `to`, so it costs, and checks, only the edges of the nodes no farther away.
/// If a weight might be negative, use [`bellman_ford`](crate::algo::bellman_ford).
///
/// # Errors
///
/// An end is absent, one of those edges has a negative or NaN weight, or the length overflows.
#[doc(alias("sp", "spLength"))]
pub fn shortest_path<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R, W: Weight>(
    graph: &G,
    from: Q,
    to: R,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Option<(W, Path<'_, G::EdgeLabel, Name<'_, G>>)>, AlgoError<G::Id>> {
    let (to, from) = (present(graph, to)?, present(graph, from)?);
    let tree = search(graph.graph(), Follow::Forward, vec![from], Some(to), weight)
        .map_err(named(graph))?;
    Ok(tree.distance(to).zip(tree.path(to).map(|path| path.named(graph.names()))))
}

/// Follows edges forward or backward, and stops early at `goal` if there is one.
pub(super) fn search<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    follow: Follow,
    roots: Vec<Node>,
    goal: Option<Node>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'_, E, W>, AlgoError> {
    let (mut unsettled, mut frontier) = (graph.remainder(), NearestFirst::new(graph));
    for root in roots {
        frontier.offer(root, W::zero(), None);
    }
    let (mut tree, mut too_far) = (PathTreeBuilder::new(), Vec::new());
    while let Some((distance, node, last_edge)) = frontier.pop(&unsettled, follow) {
        if unsettled.take(node).is_none() {
            continue;
        }
        // An edge back to a settled node is weighed too: were it negative, that node would be wrong.
        for (label, next) in follow.whole_edges(&unsettled, node) {
            let length = weigh_non_negative(edge(follow, node, next, label), &mut weight)?;
            match distance.checked_sum(&length) {
                Some(total) => frontier.offer(next, total, Some((node, label))),
                None => too_far.push(next),
            }
        }
        tree.push(node, distance, last_edge.map(|(near, label)| edge(follow, near, node, label)));
        if goal == Some(node) {
            break;
        }
    }
    let tree = tree.finish(graph, follow == Follow::Backward);
    if goal.is_some_and(|goal| tree.is_finite(goal)) {
        return Ok(tree);
    }
    // A sum that overflowed matters only if no finite path came to its node, and the answer needs it.
    too_far.retain(|&node| !tree.is_finite(node));
    let mut beyond_reach = dfs_along(graph, too_far, follow);
    if beyond_reach.any(|node| goal.is_none_or(|goal| node == goal)) {
        return Err(AlgoError::Overflow);
    }
    Ok(tree)
}

/// The edge over which the search goes from `near` to `far`, pointing as it does in the graph.
#[inline]
fn edge<E>(follow: Follow, near: Node, far: Node, label: E) -> Edge<E> {
    let edge = Edge { from: near, to: far, label };
    if follow == Follow::Backward { edge.reversed() } else { edge }
}
