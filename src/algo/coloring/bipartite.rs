//! Two-sided graphs. Direction is ignored.

use crate::GenericGraph;
use crate::algo::error::named;
use crate::algo::traverse::numbering::Numbering;
use crate::algo::{AlgoError, Follow};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::NodeTable;

/// Whether each node is on the second side.
pub(in crate::algo) fn sides<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<NodeTable<bool>, AlgoError> {
    let forest = Numbering::new(graph, graph.nodes(), Follow::Either);
    let mut is_odd = NodeTable::new(graph, false);
    for v in forest.all() {
        let side = forest.parent(v).is_some_and(|parent| !is_odd[forest.node(parent)]);
        is_odd[forest.node(v)] = side;
        if let Some(ancestor) =
            forest.beyond_parent(graph, v).find(|&u| u <= v && is_odd[forest.node(u)] == side)
        {
            return Err(AlgoError::OddCycle(forest.descent(ancestor, v)));
        }
    }
    Ok(is_odd)
}

/// The nodes in two ascending lists, such that every edge joins one list to the other. The lowest
/// node of each component is in the first. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::bipartition(&graph! { 1 -- 2, 2 -- 3 })?, (vec![1, 3], vec![2]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::OddCycle`], which holds the cycle that makes it impossible.
#[doc(alias = "is_bipartite")]
pub fn bipartition<G: AsGraph>(
    graph: &G,
) -> Result<(Vec<Name<'_, G>>, Vec<Name<'_, G>>), AlgoError<G::Id>> {
    let is_odd = sides(graph.graph()).map_err(named(graph))?;
    let (first, second) = graph.graph().nodes().partition(|&node| !is_odd[node]);
    Ok((graph.names().all_known(first), graph.names().all_known(second)))
}
