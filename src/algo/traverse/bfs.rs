//! Breadth-first search, by decomposing a `Remainder`.

use crate::algo::Follow;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Lookup, Name};
use crate::scratch::LevelQueue;
use crate::{GenericGraph, Node};

/// The nodes reachable from `starts`, nearest first. Lazy; O(n + m) for those visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::bfs(&graph! { 1 --> 2, 1 --> 3, 2 --> 4 }, [1]).eq([1, 2, 3, 4]));
/// ```
#[doc(alias("bfsn", "bfsWith", "bfsnWith"))]
pub fn bfs<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
) -> impl Iterator<Item = Name<'_, G>> {
    bfs_along(graph, starts, Follow::Forward)
}

/// As [`bfs`], following edges backward or either way.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::bfs_along(&graph! { 1 --> 2, 2 --> 3 }, [3], Follow::Backward).eq([3, 2, 1]));
/// ```
pub fn bfs_along<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
    follow: Follow,
) -> impl Iterator<Item = Name<'_, G>> {
    let names = graph.names();
    search(graph.graph(), names.find_all(starts), follow)
        .map(|(node, _)| node)
        .map(names.known_namer())
}

/// As [`bfs`], with each node's distance in edges from the nearest start.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3, 2 --> 4 };
/// assert!(algo::levels(&g, [1]).eq([(1, 0), (2, 1), (3, 1), (4, 2)]));
/// ```
#[doc(alias("level", "leveln"))]
pub fn levels<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
) -> impl Iterator<Item = (Name<'_, G>, usize)> {
    let names = graph.names();
    let levels = search(graph.graph(), names.find_all(starts), Follow::Forward);
    let mut name = names.known_namer();
    levels.map(move |(node, depth)| (name(node), depth))
}

/// Takes each node when it is first seen, so that the queue holds it once.
#[inline]
fn search<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    starts: impl IntoIterator<Item = Node>,
    follow: Follow,
) -> impl Iterator<Item = (Node, usize)> {
    let (mut rest, mut queue) = (graph.remainder(), LevelQueue::new());
    starts.into_iter().for_each(|node| queue.push_if(node, rest.take(node).is_some()));
    std::iter::from_fn(move || {
        let (node, depth) = queue.pop(&rest, follow)?;
        follow.take_each(&mut rest, node, &mut queue);
        Some((node, depth))
    })
}
