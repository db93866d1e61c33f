//! The parts of a graph that no cycle leaves.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::algo::bare::Bare;
use crate::algo::connectivity::biconnected::edges_by_block;
use crate::algo::connectivity::components::lies_on_cycle;
use crate::algo::error::FITS;
use crate::kind::Direction;
use crate::{GenericGraph, Node};

/// The edges of a block. They wait for their turn in less room than a graph takes.
pub(super) struct Block(Vec<(Node, Node)>);

impl Block {
    /// The block as a graph, and the id in the whole graph of each of its nodes. They are numbered from the
    /// busiest, so that a hub is matched before many searches have crossed it.
    pub fn numbered<D: Direction>(self) -> (Bare<D>, Vec<Node>) {
        let mut degrees = HashMap::<Node, usize>::default();
        self.0.iter().flat_map(|&(a, b)| [a, b]).for_each(|v| *degrees.entry(v).or_default() += 1);
        let mut nodes = Vec::from_iter(degrees);
        nodes.sort_unstable_by_key(|&(node, degree)| (Reverse(degree), node));
        let ids = Vec::from_iter(nodes.into_iter().map(|(node, _)| node));
        let numbers: HashMap<_, _> = ids.iter().zip(0..=Node::MAX).collect();
        let edges = self.0.iter().map(|(from, to)| (numbers[from], numbers[to]));
        (GenericGraph::from_edges(edges).expect(FITS), ids)
    }
}

/// The biconnected components of the strong components of a simple graph, if they have a cycle. `id` gives a
/// node's id in the whole graph.
pub(super) fn blocks<D: Direction>(graph: &Bare<D>, id: impl Fn(Node) -> Node) -> Vec<Block> {
    let cyclic = if D::DIRECTED { graph.filter_edges(lies_on_cycle(graph)) } else { graph.clone() };
    let renamed = |edges: Vec<_>| edges.into_iter().map(|(from, to)| (id(from), id(to))).collect();
    let blocks = edges_by_block(&cyclic).into_iter().filter(|edges| edges.len() > 1);
    blocks.map(renamed).map(Block).collect()
}
