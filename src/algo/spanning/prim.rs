//! A minimum spanning tree grown from a root, by decomposing a `Remainder`.

use crate::algo::error::{named, present};
use crate::algo::paths::path::PathTreeBuilder;
use crate::algo::traverse::follow::incident;
use crate::algo::weight::{compare, sum_of_sorted, weigh};
use crate::algo::{AlgoError, PathTree, Weight};
use crate::kind::Kind;
use crate::naming::{AsGraph, Require};
use crate::scratch::{MinHeap, NodeTable};
use crate::{Edge, GenericGraph, Node};

/// A minimum spanning tree of the component of `root`, by Prim's algorithm: its total weight, and
/// its paths, whose distances count edges. Direction is ignored. O(m log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[1]- 2, 1 -[2]- 3, 2 -[9]- 3 };
/// let (total, tree) = algo::prim(&g, 1, |&w| w)?;
/// assert!(total == 3 && tree.path_between(2, 3).unwrap().nodes().eq([2, 1, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// The root is absent, a weight in its component is NaN, or the total overflows.
#[doc(alias = "msTreeAt")]
pub fn prim<G: AsGraph<Names: Require<Q>>, Q, W: Weight>(
    graph: &G,
    root: Q,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<(W, PathTree<'_, G::EdgeLabel, usize, G::Names>), AlgoError<G::Id>> {
    let (total, tree) = grow(graph.graph(), present(graph, root)?, weight).map_err(named(graph))?;
    Ok((total, tree.named(graph.names())))
}

fn grow<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
    mut weight: impl FnMut(&E) -> W,
) -> Result<(W, PathTree<'_, E, usize>), AlgoError> {
    let (mut rest, mut frontier, mut tree) =
        (graph.remainder(), MinHeap::new(), PathTreeBuilder::new());
    let mut lightest = NodeTable::new(graph, None::<(W, usize, Edge<&E>)>);
    let mut weights = Vec::new();
    frontier.push(W::zero(), root, ());
    while let Some((joined_at, node, ())) = frontier.pop() {
        let Some(taken) = rest.take(node) else { continue };
        let (depth, edge) =
            lightest[node].take().map_or((0, None), |(_, depth, edge)| (depth, Some(edge)));
        tree.push(node, depth, edge);
        weights.push(joined_at);
        for (next, edge) in incident(&taken) {
            let value = weigh(edge, &mut weight)?;
            if next != node && lightest[next].as_ref().is_none_or(|known| value < known.0) {
                lightest[next] = Some((value.clone(), depth + 1, edge));
                frontier.push(value, next, ());
            }
        }
    }
    weights.sort_by(compare);
    Ok((sum_of_sorted(&weights)?, tree.finish(graph, false)))
}
