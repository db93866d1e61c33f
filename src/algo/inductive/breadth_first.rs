//! Breadth-first search: a node's successors go after the other nodes to visit.

use std::collections::VecDeque;

use super::checks::all_present;
use crate::algo::AlgoError;
use crate::kind::Kind;
use crate::recursion::{AtNode, RootPath, WorkList, unfold};
use crate::{GenericGraph, Node};

/// The first item to reach each node, where `onward` makes a successor's item from its parent's.
fn search<N: Clone, E: Clone, K: Kind, T: AtNode>(
    graph: GenericGraph<N, E, K>,
    starts: VecDeque<T>,
    onward: impl Fn(&T, Node) -> T,
) -> impl Iterator<Item = T> {
    unfold((starts, graph), move |(queue, graph)| {
        let (found, rest) = graph.match_first(queue);
        let (item, context, queue) = found?;
        let queue = queue.with(context.successors().map(|next| onward(&item, next)));
        Some((item, (queue, rest)))
    })
}

/// The nodes reachable from `starts`, nearest first. Lazy; O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::inductive::bfs(graph! { 1 --> 2, 1 --> 3, 2 --> 4 }, [1]).eq([1, 2, 3, 4]));
/// ```
pub fn bfs<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
    starts: impl IntoIterator<Item = Node>,
) -> impl Iterator<Item = Node> {
    search(graph, starts.into_iter().collect(), |_, next| next)
}

/// As [`bfs`], with each node's distance in edges from the nearest start.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::inductive::levels(graph! { 5 --> 6 }, [5]).eq([(5, 0), (6, 1)]));
/// ```
#[doc(alias = "level")]
pub fn levels<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
    starts: impl IntoIterator<Item = Node>,
) -> impl Iterator<Item = (Node, usize)> {
    let starts = starts.into_iter().map(|node| (0, node)).collect();
    search(graph, starts, |(depth, _), next| (depth + 1, next)).map(|(depth, node)| (node, depth))
}

/// As [`bfs`], with the path to each node.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let paths = algo::inductive::breadth_first_tree(graph! { 1 --> 2, 2 --> 3 }, [1]);
/// assert_eq!(paths.last().unwrap().nodes(), [1, 2, 3]);
/// ```
#[doc(alias = "bft")]
pub fn breadth_first_tree<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
    starts: impl IntoIterator<Item = Node>,
) -> impl Iterator<Item = RootPath> {
    search(graph, starts.into_iter().map(RootPath::new).collect(), RootPath::then)
}

/// A path of the fewest edges, or `None` if `to` is unreachable. The search stops at `to`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let path = algo::inductive::fewest_edges_path(graph! { 1 --> 2, 2 --> 3, 1 --> 3 }, 1, 3)?;
/// assert_eq!(path.unwrap().nodes(), [1, 3]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent.
#[doc(alias = "esp")]
pub fn fewest_edges_path<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
    from: Node,
    to: Node,
) -> Result<Option<RootPath>, AlgoError> {
    all_present(&graph, &[from, to])?;
    Ok(breadth_first_tree(graph, [from]).find(|path| *path.end() == to))
}
