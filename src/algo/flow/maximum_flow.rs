//! Maximum flow and minimum cut.

use std::ops::Sub;

use super::network::{Network, add};
use super::offer::ample_offer;
use super::push_relabel::maximum_preflow;
use super::settle::return_excess;
use crate::algo::error::{named, present};
use crate::algo::weight::weigh_non_negative;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name, Require};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// A maximum flow, and the minimum cut that proves it so. See [`maximum_flow`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Flow<'g, E, W, Id = Node> {
    value: W,
    edges: Vec<(Edge<&'g E, Id>, W)>,
    source_side: Vec<Id>,
    cut: Vec<Edge<&'g E, Id>>,
}

impl<'g, E, W: Clone, Id: Copy> Flow<'g, E, W, Id> {
    /// How much flows from the source to the sink, which is also the capacity of the minimum cut.
    #[must_use]
    pub fn value(&self) -> W {
        self.value.clone()
    }

    /// Every edge with the flow on it, in the order of [`GenericGraph::edges`]. An undirected edge
    /// is turned the way its flow runs.
    #[doc(alias("maxFlowgraph", "mf", "mfmg"))]
    #[must_use]
    pub fn edges(&self) -> &[(Edge<&'g E, Id>, W)] {
        &self.edges
    }

    /// The nodes on the source's side of the minimum cut that is nearest to it, ascending.
    #[must_use]
    pub fn source_side(&self) -> &[Id] {
        &self.source_side
    }

    /// The edges of that cut: the least capacity whose removal separates the sink from the source.
    #[doc(alias = "min_cut")]
    pub fn minimum_cut(&self) -> impl Iterator<Item = Edge<&'g E, Id>> + Clone {
        self.cut.iter().copied()
    }
}

/// The most that can flow from `source` to `sink`, by the push-relabel algorithm. O(n²√m) at worst,
/// and far less as a rule.
///
/// An undirected edge carries flow either way. No flow goes round a cycle. With floats, no edge's flow
/// exceeds its capacity, and what enters a node equals what leaves it up to rounding. A capacity may
/// be infinite.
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
pub fn maximum_flow<
    G: AsGraph<Names: Require<Q> + Require<R>>,
    Q,
    R,
    W: Weight + Sub<Output = W>,
>(
    graph: &G,
    source: Q,
    sink: R,
    capacity: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Flow<'_, G::EdgeLabel, W, Name<'_, G>>, AlgoError<G::Id>> {
    let (names, source, sink) = (graph.names(), present(graph, source)?, present(graph, sink)?);
    let flow = solve(graph.graph(), source, sink, capacity).map_err(named(graph))?;
    Ok(Flow {
        value: flow.value,
        edges: flow.edges.into_iter().map(|(edge, sent)| (names.known_ends(edge), sent)).collect(),
        source_side: names.all_known(flow.source_side),
        cut: names.all_known_ends(flow.cut),
    })
}

fn solve<N, E, K: Kind, W: Weight + Sub<Output = W>>(
    graph: &GenericGraph<N, E, K>,
    source: Node,
    sink: Node,
    mut capacity: impl FnMut(&E) -> W,
) -> Result<Flow<'_, E, W>, AlgoError> {
    if source == sink {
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
    let mut network = Network::new(graph.node_count(), &links);
    let is_inside = saturate(&mut network, (index[source], index[sink]))?;

    let mut flows = links.iter().enumerate().map(|(link, (_, _, room))| network.flow(link, room));
    let with_flow = |edge| {
        let (edge, along): (Edge<&E>, W) = (edge, flows.next()?);
        let against = if K::DIRECTED { W::zero() } else { flows.next()? };
        // An idle undirected edge is turned to leave the source's side, as the cut expects.
        let enters_source_side =
            !K::DIRECTED && is_inside[index[edge.to]] && !is_inside[index[edge.from]];
        Some(if along < against || enters_source_side {
            (edge.reversed(), against)
        } else {
            (edge, along)
        })
    };
    let mut cut = links.iter().filter(|(from, to, _)| is_inside[*from] && !is_inside[*to]);
    let value = cut.try_fold(W::zero(), |sum, (_, _, room)| sum.checked_sum(room));
    let edges: Vec<_> = graph.edges().map_while(with_flow).collect();
    let is_cut = |edge: &Edge<&E>| is_inside[index[edge.from]] && !is_inside[index[edge.to]];
    Ok(Flow {
        value: value.ok_or(AlgoError::Overflow)?,
        cut: edges.iter().map(|entry| entry.0).filter(is_cut).collect(),
        edges,
        source_side: graph.nodes().filter(|&node| is_inside[index[node]]).collect(),
    })
}

/// Sends all that fits, and says which nodes the source can still reach. One round does it, unless
/// the source's offer was more than the weight's type holds.
fn saturate<W: Weight + Sub<Output = W>>(
    network: &mut Network<W>,
    ends @ (source, sink): (usize, usize),
) -> Result<Vec<bool>, AlgoError> {
    let mut delivered = W::zero();
    loop {
        if let Some(offer) = ample_offer(network, ends)? {
            let mut excess = maximum_preflow(network, ends, &offer)?;
            add(&mut delivered, &std::mem::replace(&mut excess[sink], W::zero()))?;
            return_excess(network, excess)?;
        }
        let is_reached = network.reached_from(source);
        if !is_reached[sink] {
            return Ok(is_reached);
        }
    }
}
