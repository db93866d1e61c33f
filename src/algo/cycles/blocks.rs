//! The parts of a graph that no cycle leaves.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::algo::connectivity::biconnected::edges_by_block;
use crate::algo::error::FITS;
use crate::algo::strong_components;
use crate::kind::{Direction, Kind, Unconstrained};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// Its nodes are numbered from the busiest, so that a hub is matched before many searches have crossed it.
/// They are labelled with their ids in the whole graph.
pub(super) type Block<D> = GenericGraph<Node, (), Unconstrained<D>>;

/// A block that waits for its turn, in less room than a graph takes.
#[derive(Clone)]
pub(super) struct BlockEdges(Vec<(Node, Node)>);

impl BlockEdges {
    pub fn into_graph<D: Direction>(self) -> Block<D> {
        let mut degrees = HashMap::<Node, usize>::default();
        self.0.iter().flat_map(|&(a, b)| [a, b]).for_each(|v| *degrees.entry(v).or_default() += 1);
        let mut nodes = Vec::from_iter(degrees);
        nodes.sort_unstable_by_key(|&(node, degree)| (Reverse(degree), node));
        let numbered = || (0..=Node::MAX).zip(nodes.iter().map(|&(node, _)| node));
        let numbers: HashMap<_, _> = numbered().map(|(number, node)| (node, number)).collect();
        let edges = self.0.iter().map(|(from, to)| (numbers[from], numbers[to]));
        GenericGraph::from_parts(numbered(), edges).expect(FITS)
    }
}

/// The biconnected components of the strong components of a simple graph, if they have a cycle. `id` gives a
/// node's id in the whole graph.
pub(super) fn blocks<N: Clone, K: Kind>(
    graph: &GenericGraph<N, (), K>,
    id: impl Fn(Node) -> Node,
) -> Vec<BlockEdges> {
    let cyclic = if K::DIRECTED { graph.filter_edges(lies_on_cycle(graph)) } else { graph.clone() };
    let renamed = |edges: Vec<_>| edges.into_iter().map(|(from, to)| (id(from), id(to))).collect();
    let blocks = edges_by_block(&cyclic).into_iter().filter(|edges| edges.len() > 1);
    blocks.map(renamed).map(BlockEdges).collect()
}

/// Says of each edge of a directed graph whether it lies on a cycle.
pub(super) fn lies_on_cycle<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> impl Fn(Edge<&E>) -> bool {
    let mut component = NodeTable::new(graph, 0);
    for (number, members) in strong_components(graph).into_iter().enumerate() {
        members.into_iter().for_each(|node| component[node] = number);
    }
    move |edge| component[edge.from] == component[edge.to]
}
