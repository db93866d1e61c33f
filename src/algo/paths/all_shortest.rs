//! The shortest paths are the paths on which each edge leads as far as the distances at its ends differ.

use super::path::Path;
use super::path_search::PathSearch;
use super::routes::Routes;
use crate::Edge;
use crate::algo::error::{named, present};
use crate::algo::{AlgoError, Weight};
use crate::naming::{AsGraph, Name, Require};

/// The least length from `from` to `to` and every path of that length, or `None` if `to` is unreachable.
/// The paths come lazily, in depth-first order. To count edges, pass `|_| 1`.
///
/// No path repeats a node, even where a loop or cycle weighs nothing. Each choice among parallel edges is a
/// path of its own. Floats tie only if their sums are equal at every node on the way.
///
/// It takes one [`dijkstra`](crate::algo::dijkstra), or [`bellman_ford`](crate::algo::bellman_ford) if a
/// weight is negative. Each path then takes O(n + m), on average.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[1]-> 2, 2 -[2]-> 3, 1 -[3]-> 3 };
/// let (length, paths) = algo::all_shortest_paths(&g, 1, 3, |&w| w)?.unwrap();
/// let routes = paths.map(|path| path.nodes().collect::<Vec<_>>());
/// assert!(length == 3 && routes.eq([vec![1, 2, 3], vec![1, 3]]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent, `from` reaches a NaN weight or a negative cycle, or a length overflows.
pub fn all_shortest_paths<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R, W: Weight>(
    graph: &G,
    from: Q,
    to: R,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Option<(W, impl Iterator<Item = Path<'_, G::EdgeLabel, Name<'_, G>>>)>, AlgoError<G::Id>>
{
    let (from, to) = (present(graph, from)?, present(graph, to)?);
    let routes = Routes::new(graph.graph(), (from, to), weight).map_err(named(graph))?;
    let Some(found) = routes.shortest(&routes.whole).map_err(named(graph))? else {
        return Ok(None);
    };
    let tight = routes.whole.filter_edges(|edge| {
        let arrival = found.distances[edge.from].checked_sum(&routes.weights[*edge.label]);
        arrival.is_some_and(|it| it <= found.distances[edge.to])
    });
    let tight = routes.without_dead_ends(&tight);
    let mut search = PathSearch::new(&tight, (from, to), None);
    search.offer(tight.out_edges(from).map(Edge::cloned));
    let walked = std::iter::from_fn(move || search.next(&tight, |&n| n, |edge| edge.label));
    let paths = (from == to).then(Vec::new).into_iter().chain(walked);
    Ok(Some((found.length, paths.map(move |edges| routes.path(edges).named(graph.names())))))
}
