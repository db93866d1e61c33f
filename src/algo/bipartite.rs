//! Two-sided graphs. Direction is ignored.

use super::network::Network;
use super::node_table::NodeTable;
use super::numbering::Numbering;
use super::{AlgoError, Follow};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// Whether each node is on the second side.
fn sides<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Result<NodeTable<bool>, AlgoError> {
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
pub fn bipartition<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<(Vec<Node>, Vec<Node>), AlgoError> {
    let is_odd = sides(graph)?;
    Ok(graph.nodes().partition(|&node| !is_odd[node]))
}

/// As many edges as possible of which no two share a node, in the order of
/// [`edges`](GenericGraph::edges). O(m √n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let can_do = graph! { 1 -- 10, 1 -- 11, 2 -- 10 };
/// let jobs = algo::maximum_bipartite_matching(&can_do)?;
/// assert!(jobs.iter().map(Edge::ends).eq([(1, 11), (2, 10)]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`bipartition`].
pub fn maximum_bipartite_matching<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Result<Vec<Edge<&E>>, AlgoError> {
    let (is_odd, index) = (sides(graph)?, NodeTable::positions(graph));
    let (source, sink) = (graph.node_count(), graph.node_count() + 1);
    let across = graph.edges().map(|e| if is_odd[e.from] { e.reversed() } else { e });
    let terminals = graph
        .nodes()
        .map(|v| if is_odd[v] { (index[v], sink, 1) } else { (source, index[v], 1_usize) });
    let links = across.map(|edge| (index[edge.from], index[edge.to], 1)).chain(terminals);
    let mut network = Network::new(sink + 1, links.collect());
    network.saturate(source, sink)?;
    Ok(graph
        .edges()
        .zip(network.flows())
        .filter(|(_, flow)| *flow > 0)
        .map(|(edge, _)| edge)
        .collect())
}
