//! Breadth-first search: a node's successors go after the other nodes to visit.

use std::collections::VecDeque;

use super::checks::all_present;
use super::search::search;
use crate::algo::AlgoError;
use crate::recursion::{AtNode, RootPath, WorkList};
use crate::{Decompose, Matched};

/// The first item to reach each node, where `onward` makes a successor's item from its parent's.
fn nearest_first<G: Decompose, T: AtNode<G::Node>>(
    graph: G,
    starts: VecDeque<T>,
    onward: impl Fn(&T, G::Node) -> T,
) -> impl Iterator<Item = T> {
    search(graph, starts, move |queue, item, context| {
        queue.with(context.successors().map(|next| onward(item, next)))
    })
}

/// The nodes reachable from `starts`, nearest first. Lazy; O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::inductive::bfs(graph! { 1 --> 2, 1 --> 3, 2 --> 4 }, [1]).eq([1, 2, 3, 4]));
/// ```
pub fn bfs<G: Decompose>(
    graph: G,
    starts: impl IntoIterator<Item = G::Node>,
) -> impl Iterator<Item = G::Node> {
    nearest_first(graph, starts.into_iter().collect(), |_, next| next)
}

/// As [`bfs`], with each node's distance in edges from the nearest start.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::inductive::levels(graph! { 5 --> 6 }, [5]).eq([(5, 0), (6, 1)]));
/// ```
#[doc(alias = "level")]
pub fn levels<G: Decompose>(
    graph: G,
    starts: impl IntoIterator<Item = G::Node>,
) -> impl Iterator<Item = (G::Node, usize)> {
    let starts = starts.into_iter().map(|node| (0, node)).collect();
    nearest_first(graph, starts, |(depth, _), next| (depth + 1, next)).map(|(depth, v)| (v, depth))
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
pub fn breadth_first_tree<G: Decompose>(
    graph: G,
    starts: impl IntoIterator<Item = G::Node>,
) -> impl Iterator<Item = RootPath<G::Node>> {
    nearest_first(graph, starts.into_iter().map(RootPath::new).collect(), RootPath::then)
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
pub fn fewest_edges_path<G: Decompose>(
    graph: G,
    from: G::Node,
    to: G::Node,
) -> Result<Option<RootPath<G::Node>>, AlgoError<G::Node>> {
    let ends = [from.clone(), to];
    all_present(&graph, &ends)?;
    Ok(breadth_first_tree(graph, [from]).find(|path| *path.end() == ends[1]))
}
