//! Answers in a form in which ours and a peer's can be compared.

use std::fmt;

use inductive_graph::prelude::*;
use petgraph::data::Element;
use petgraph::graph::NodeIndex;

use crate::shapes::Weigh;

/// How many nodes a search found, and which, whatever their order.
pub fn census(nodes: impl Iterator<Item = Node>) -> (usize, u64) {
    nodes.fold((0, 0), |(count, sum), node| (count + 1, sum + u64::from(node)))
}

pub fn id(index: NodeIndex) -> Node {
    Node::try_from(index.index()).unwrap()
}

/// To ten digits, since a sum of floats depends on its order.
pub fn total<W: Weigh>(weights: impl Iterator<Item = W>) -> String {
    format!("{:.9e}", weights.map(Into::into).sum::<f64>())
}

pub fn peer_distances<N, W: Weigh>(peer: &petgraph::Graph<N, W>, root: Node) -> String {
    total(petgraph::algo::dijkstra(peer, root.into(), None, |edge| *edge.weight()).into_values())
}

pub fn peer_forest<N: Clone, W: Weigh>(peer: &petgraph::Graph<N, W>) -> String {
    let weight = |part| if let Element::Edge { weight, .. } = part { Some(weight) } else { None };
    total(petgraph::algo::min_spanning_tree(peer).filter_map(weight))
}

/// A partition of the nodes, whatever its order.
pub struct Groups(pub Vec<Vec<Node>>);

impl Groups {
    pub fn of_peer(groups: Vec<Vec<NodeIndex>>) -> Self {
        Self(groups.into_iter().map(|group| group.into_iter().map(id).collect()).collect())
    }

    fn sorted(&self) -> Vec<Vec<Node>> {
        let mut groups = self.0.clone();
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups.sort_unstable();
        groups
    }
}

impl PartialEq for Groups {
    fn eq(&self, other: &Self) -> bool {
        self.sorted() == other.sorted()
    }
}

impl fmt::Debug for Groups {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} groups", self.0.len())
    }
}

/// An order of a graph's nodes. Two agree if each has every node once, and before its successors.
pub struct Order<'g>(pub &'g Graph<u32, u32>, pub Vec<Node>);

impl<'g> Order<'g> {
    pub fn of_peer(graph: &'g Graph<u32, u32>, order: Vec<NodeIndex>) -> Self {
        Self(graph, order.into_iter().map(id).collect())
    }

    fn is_topological(&self) -> bool {
        let mut rest = self.0.clone();
        let is_source = |&node: &Node| rest.take(node).is_some_and(|c| c.preds.is_empty());
        self.1.iter().all(is_source) && rest.is_empty()
    }
}

impl PartialEq for Order<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.is_topological() && other.is_topological()
    }
}

impl fmt::Debug for Order<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} nodes, topological: {}", self.1.len(), self.is_topological())
    }
}
