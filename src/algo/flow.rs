//! Maximum flow and minimum cut.

use std::ops::Sub;

use super::error::present;
use super::network::Network;
use super::node_table::NodeTable;
use super::weight::weigh_non_negative;
use super::{AlgoError, Weight};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// A maximum flow, and the minimum cut that proves it so. See [`maximum_flow`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Flow<'g, E, W> {
    value: W,
    edges: Vec<(Edge<&'g E>, W)>,
    source_side: Vec<Node>,
}

impl<'g, E, W: Clone> Flow<'g, E, W> {
    /// How much flows from the source to the sink, which is also the capacity of the minimum cut.
    #[must_use]
    pub fn value(&self) -> W {
        self.value.clone()
    }

    /// Every edge with the flow on it, in the order of [`GenericGraph::edges`]. An undirected edge
    /// is turned the way its flow runs.
    #[doc(alias("maxFlowgraph", "mf", "mfmg"))]
    #[must_use]
    pub fn edges(&self) -> &[(Edge<&'g E>, W)] {
        &self.edges
    }

    /// The nodes on the source's side of the minimum cut that is nearest to it, ascending.
    #[must_use]
    pub fn source_side(&self) -> &[Node] {
        &self.source_side
    }

    /// The edges of that cut: the least capacity whose removal parts the sink from the source.
    #[doc(alias = "min_cut")]
    pub fn minimum_cut(&self) -> impl Iterator<Item = Edge<&'g E>> + Clone {
        let is_inside = |node| self.source_side.binary_search(&node).is_ok();
        self.edges
            .iter()
            .map(|entry| entry.0)
            .filter(move |edge| is_inside(edge.from) && !is_inside(edge.to))
    }
}

/// The most that can flow from `source` to `sink`, by Dinic's algorithm. An undirected edge carries
/// flow either way. O(n²m) at worst, and far less as a rule.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let pipes = graph! { 1 -[3]-> 2, 1 -[5]-> 2, 2 -[6]-> 3 };
/// let flow = algo::maximum_flow(&pipes, 1, 3, |&litres| litres)?;
/// assert_eq!(flow.value(), 6);
/// assert!(flow.minimum_cut().map(|edge| edge.ends()).eq([(2, 3)]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// The source or sink is absent or they are one node, a capacity is negative or NaN, or the value
/// overflows or is infinite.
#[doc(alias("maxFlow", "getRevEdges", "augmentGraph", "updAdjList", "updateFlow"))]
pub fn maximum_flow<N, E, K: Kind, W: Weight + Sub<Output = W>>(
    graph: &GenericGraph<N, E, K>,
    source: Node,
    sink: Node,
    mut capacity: impl FnMut(&E) -> W,
) -> Result<Flow<'_, E, W>, AlgoError> {
    if present(graph, source)? == present(graph, sink)? {
        return Err(AlgoError::SourceIsSink(source));
    }
    let index = NodeTable::positions(graph);
    let mut links = Vec::with_capacity(graph.edge_count());
    for edge in graph.edges() {
        let room = weigh_non_negative(edge, &mut capacity)?;
        links.push((index[edge.from], index[edge.to], room.clone()));
        if !K::DIRECTED {
            links.push((index[edge.to], index[edge.from], room));
        }
    }
    let mut network = Network::new(graph.node_count(), links);
    let (value, is_inside) = network.saturate(index[source], index[sink])?;

    let mut flows = network.flows();
    let with_flow = |edge| {
        let (edge, along): (Edge<&E>, W) = (edge, flows.next()?);
        let against = if K::DIRECTED { W::zero() } else { flows.next()? };
        // An idle undirected edge is turned to leave the source's side, as the cut expects.
        let enters_source_side =
            !K::DIRECTED && is_inside[index[edge.to]] && !is_inside[index[edge.from]];
        Some(if along < against || enters_source_side {
            (edge.reversed(), against - along)
        } else {
            (edge, along - against)
        })
    };
    let edges = graph.edges().map_while(with_flow).collect();
    Ok(Flow {
        value,
        edges,
        source_side: graph.nodes().filter(|&node| is_inside[index[node]]).collect(),
    })
}
