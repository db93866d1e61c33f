//! Listing the paths between two nodes.

use std::convert::identity;

use super::path_search::PathSearch;
use crate::algo::error::present;
use crate::algo::{AlgoError, Path};
use crate::naming::{AsGraph, Name, Require};

/// Every path from `from` to `to` that repeats no node and has at most `max_edges` edges, lazily,
/// in depth-first order. Each choice among parallel edges is a path of its own.
///
/// There may be exponentially many paths, but the time from one to the next is at most O(nm), or
/// O(k²m) for at most k edges. As in Johnson's search for cycles, a dead end is not entered again
/// until the path that blocks it has changed.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 3, 3 --> 1 };
/// let routes = algo::simple_paths(&g, 1, 3, None)?.map(|path| path.nodes().collect::<Vec<_>>());
/// assert!(routes.eq([vec![1, 2, 3], vec![1, 3]]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent.
#[doc(alias = "all_simple_paths")]
pub fn simple_paths<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R>(
    graph: &G,
    from: Q,
    to: R,
    max_edges: Option<usize>,
) -> Result<impl Iterator<Item = Path<'_, G::EdgeLabel, Name<'_, G>>>, AlgoError<G::Id>> {
    let (from, to) = (present(graph, from)?, present(graph, to)?);
    let (names, graph) = (graph.names(), graph.graph());
    let mut search = PathSearch::new(graph, (from, to), max_edges);
    if from != to {
        search.offer(graph.out_edges(from));
    }
    let walked = std::iter::from_fn(move || search.next(graph, identity, identity));
    let paths = (from == to).then(Vec::new).into_iter().chain(walked);
    Ok(paths.map(move |edges| Path { start: from, edges }.named(names)))
}
