//! Finding a cycle, and what needs there to be none.

use foldhash::HashSet;

use super::closure::Layout;
use super::node_table::NodeTable;
use super::numbering::Numbering;
use super::weight::weigh;
use super::{AlgoError, Follow, Path, Weight, topological_order};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// The nodes of some cycle, each with an edge to the next and the last to the first. O(n + m).
///
/// A loop is a cycle. An undirected cycle uses no edge twice, so one edge makes none and two
/// parallel ones do.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::find_cycle(&graph! { 1 --> 2, 2 --> 3, 3 --> 2 }), Some(vec![2, 3]));
/// assert_eq!(algo::find_cycle(&graph! { 1 -- 2, 2 -- 3 }), None);
/// ```
#[doc(alias("is_cyclic", "is_acyclic"))]
#[must_use]
pub fn find_cycle<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Option<Vec<Node>> {
    if K::DIRECTED {
        let Err(AlgoError::Cycle(cycle)) = topological_order(graph) else { return None };
        return Some(cycle);
    }
    let forest = Numbering::new(graph, graph.nodes(), Follow::Either);
    forest
        .all()
        .find_map(|v| Some(forest.descent(forest.beyond_parent(graph, v).find(|&u| u <= v)?, v)))
}

/// The heaviest path of an acyclic graph and its weight, or `None` for the empty graph. If every
/// weight is negative, it is a single node. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let tasks = graph! { 1 -[3]-> 2, 2 -[4]-> 3, 1 -[5]-> 3 };
/// let (days, critical) = algo::longest_path(&tasks, |&days| days)?.unwrap();
/// assert!(days == 7 && critical.nodes().eq([1, 2, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`]; or a weight is NaN, or the path's weight overflows.
pub fn longest_path<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Option<(W, Path<'_, E>)>, AlgoError> {
    let mut onward = NodeTable::new(graph, (W::zero(), None::<Edge<&E>>));
    for node in topological_order(graph)?.into_iter().rev() {
        for edge in graph.out_edges(node) {
            let total = weigh(edge, &mut weight)?
                .checked_sum(&onward[edge.to].0)
                .ok_or(AlgoError::Overflow)?;
            if total > onward[node].0 {
                onward[node] = (total, Some(edge));
            }
        }
    }
    let start = graph
        .nodes()
        .reduce(|best, node| if onward[node].0 > onward[best].0 { node } else { best });
    Ok(start.map(|start| {
        let edges = std::iter::successors(onward[start].1, |edge| onward[edge.to].1).collect();
        (onward[start].0.clone(), Path { start, edges })
    }))
}

/// The fewest edges of an acyclic graph that have the same transitive closure, at the cost of that
/// closure. Of parallel edges the oldest stays.
///
/// For a graph with cycles, reduce its [`condensation`](super::condensation).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 3 };
/// assert_eq!(algo::transitive_reduction(&g)?, graph! { 1 --> 2, 2 --> 3 });
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`].
pub fn transitive_reduction<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<GenericGraph<N, E, K>, AlgoError> {
    topological_order(graph)?;
    let (layout, mut needed) = (Layout::new(graph), HashSet::default());
    layout.close(graph, |from, to| {
        needed.insert((layout.members(from)[0], layout.members(to)[0]));
    });
    Ok(graph.filter_edges(|edge| needed.remove(&edge.ends())))
}
