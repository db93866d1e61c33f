//! Paths of the fewest edges.

use std::collections::VecDeque;

use super::path::PathTreeBuilder;
use crate::algo::error::{all_present, present};
use crate::algo::{AlgoError, Path, PathTree};
use crate::kind::Kind;
use crate::naming::{AsGraph, Name, Require};
use crate::{Edge, GenericGraph, Node};

/// The tree that a breadth-first search from `roots` grows, with distances in edges. O(n + m) for
/// the part reached.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3, 2 --> 3 };
/// let tree = algo::breadth_first_tree(&g, [1])?;
/// assert!(tree.edges().map(|edge| edge.ends()).eq([(1, 2), (1, 3)]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A root is absent.
#[doc(alias("bft", "lbft"))]
pub fn breadth_first_tree<G: AsGraph<Names: Require<Q>>, Q>(
    graph: &G,
    roots: impl IntoIterator<Item = Q>,
) -> Result<PathTree<'_, G::EdgeLabel, usize, G::Names>, AlgoError<G::Id>> {
    Ok(search(graph.graph(), all_present(graph, roots)?, None).named(graph.names()))
}

/// A path of the fewest edges, or `None` if `to` is unreachable. The search stops at `to`, and
/// costs O(n + m) for the part that it reached.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 3 };
/// assert!(algo::fewest_edges_path(&g, 1, 3)?.unwrap().nodes().eq([1, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent.
#[doc(alias("esp", "lesp"))]
pub fn fewest_edges_path<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R>(
    graph: &G,
    from: Q,
    to: R,
) -> Result<Option<Path<'_, G::EdgeLabel, Name<'_, G>>>, AlgoError<G::Id>> {
    let (to, from) = (present(graph, to)?, present(graph, from)?);
    Ok(search(graph.graph(), vec![from], Some(to)).path(to).map(|path| path.named(graph.names())))
}

fn search<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    roots: Vec<Node>,
    goal: Option<Node>,
) -> PathTree<'_, E, usize> {
    let (mut rest, mut queue, mut tree) =
        (graph.remainder(), VecDeque::new(), PathTreeBuilder::new());
    for root in roots {
        if rest.take(root).is_some() {
            tree.push(root, 0, None);
            queue.push_back((root, 0));
        }
    }
    while goal.is_none_or(|goal| rest.contains(goal))
        && let Some((from, depth)) = queue.pop_front()
    {
        rest.whole_succs(from).for_each(|(label, to)| {
            if rest.take(to).is_some() {
                tree.push(to, depth + 1, Some(Edge { from, to, label }));
                queue.push_back((to, depth + 1));
            }
        });
    }
    tree.finish(graph, false)
}
