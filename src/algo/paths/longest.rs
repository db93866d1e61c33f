//! The longest path of an acyclic graph.

use super::path::Path;
use crate::algo::error::named;
use crate::algo::weight::{sum, weigh};
use crate::algo::{AlgoError, Weight, topological_order};
use crate::kind::Kind;
use crate::naming::{AsGraph, Name};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// The heaviest path of an acyclic graph and its weight, or `None` for the empty graph. If every
/// weight is negative, it is a single node. O(n + m). For costs on the nodes too, use
/// [`critical_path`](crate::algo::critical_path).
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
pub fn longest_path<G: AsGraph, W: Weight>(
    graph: &G,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Option<(W, Path<'_, G::EdgeLabel, Name<'_, G>>)>, AlgoError<G::Id>> {
    let found = heaviest(graph.graph(), weight).map_err(named(graph))?;
    Ok(found.map(|(length, path)| (length, path.named(graph.names()))))
}

fn heaviest<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: impl FnMut(&E) -> W,
) -> Result<Option<(W, Path<'_, E>)>, AlgoError> {
    let onward = heaviest_onward(graph, &topological_order(graph)?, |_| W::zero(), weight)?;
    let start = graph
        .nodes()
        .reduce(|best, node| if onward[node].0 > onward[best].0 { node } else { best });
    Ok(start.map(|start| {
        let edges = std::iter::successors(onward[start].1, |edge| onward[edge.to].1).collect();
        (onward[start].0.clone(), Path { start, edges })
    }))
}

/// For each node, the weight of the heaviest path that starts with it, and that path's first edge.
pub(super) fn heaviest_onward<'g, N, E, K: Kind, W: Weight>(
    graph: &'g GenericGraph<N, E, K>,
    order: &[Node],
    cost: impl Fn(Node) -> W,
    mut weight: impl FnMut(&E) -> W,
) -> Result<NodeTable<(W, Option<Edge<&'g E>>)>, AlgoError> {
    let mut onward = NodeTable::new(graph, (W::zero(), None));
    for &node in order.iter().rev() {
        let (mut most, mut first) = (W::zero(), None);
        for edge in graph.out_edges(node) {
            let total = sum(&weigh(edge, &mut weight)?, &onward[edge.to].0)?;
            if total > most {
                (most, first) = (total, Some(edge));
            }
        }
        onward[node] = (sum(&cost(node), &most)?, first);
    }
    Ok(onward)
}
