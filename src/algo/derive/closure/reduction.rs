//! Transitive reduction.

use foldhash::HashSet;

use super::condensed::Condensed;
use crate::GenericGraph;
use crate::algo::error::named;
use crate::algo::{AlgoError, topological_order};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Like};

/// The fewest edges of an acyclic graph that have the same transitive closure, in at most the time of
/// that closure and in memory near the size of the graph. Of parallel edges the oldest stays.
///
/// For a graph with cycles, reduce its [`condensation`](crate::algo::condensation).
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
pub fn transitive_reduction<G: AsGraph<EdgeLabel: Clone>>(
    graph: &G,
) -> Result<Like<G, G::NodeLabel, G::EdgeLabel, G::Kind>, AlgoError<G::Id>> {
    Ok(graph.names().on_known(reduced(graph.graph()).map_err(named(graph))?))
}

fn reduced<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<GenericGraph<N, E, K>, AlgoError> {
    topological_order(graph)?;
    // Each component is one node.
    let condensed = Condensed::reduced_uncounted(graph);
    let edges_from = |from| {
        let successors = condensed.successors(condensed.component_of(from));
        successors.map(|to| condensed.members(to)[0]).map(move |to| (from, to))
    };
    let mut needed: HashSet<_> = graph.nodes().flat_map(edges_from).collect();
    Ok(graph.filter_edges(|edge| needed.remove(&edge.ends())))
}
