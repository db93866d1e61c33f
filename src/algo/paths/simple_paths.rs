//! Listing the paths between two nodes.

use crate::algo::error::present;
use crate::algo::{AlgoError, Path, levels};
use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// Every path from `from` to `to` that repeats no node and has at most `max_edges` edges, lazily,
/// in depth-first order. Each choice among parallel edges is a path of its own.
///
/// Setting out costs O(n + m). There may be exponentially many paths, and in a graph with cycles
/// exponentially many dead ends between two of them.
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
pub fn simple_paths<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    from: Node,
    to: Node,
    max_edges: Option<usize>,
) -> Result<impl Iterator<Item = Path<'_, E>>, AlgoError> {
    let (from, to) = (present(graph, from)?, present(graph, to)?);
    let mut edges_to_go = NodeTable::new(graph, None);
    levels(&graph.reversed(), [to]).for_each(|(node, level)| edges_to_go[node] = Some(level));
    let mut is_on_path = NodeTable::new(graph, false);
    is_on_path[from] = true;
    let (mut choices, mut edges) = (vec![graph.out_edges(from)], Vec::<Edge<&E>>::new());
    let fits = move |length: usize| max_edges.is_none_or(|most| length <= most);
    Ok(std::iter::from_fn(move || {
        if from == to {
            return choices.pop().map(|_| Path { start: from, edges: Vec::new() });
        }
        loop {
            let leads_on = |edge: &Edge<&E>| {
                !is_on_path[edge.to]
                    && edges_to_go[edge.to].is_some_and(|to_go| fits(edges.len() + 1 + to_go))
            };
            match choices.last_mut()?.find(leads_on) {
                Some(last) if last.to == to => {
                    return Some(Path { start: from, edges: [&edges[..], &[last]].concat() });
                }
                Some(edge) => {
                    is_on_path[edge.to] = true;
                    edges.push(edge);
                    choices.push(graph.out_edges(edge.to));
                }
                None => {
                    choices.pop();
                    is_on_path[edges.pop()?.to] = false;
                }
            }
        }
    }))
}
