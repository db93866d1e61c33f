//! Keeping the lists of hubs free of matched nodes.
//!
//! A match leaves stale entries in its neighbours' lists, which readers skip. A hub would so cost its
//! former degree each time, and therefore a match unlinks its edges to hubs at once.

use crate::graph::kind::Kind;
use crate::graph::{Context, GenericGraph, Node};
use crate::store::{Adjacency, NodeSet};

/// No list is a hub's until it is longer than this.
pub(in crate::graph) const LEAST_HUB_LEN: usize = 256;

/// The length beyond which a list makes its node a hub. It rises with the mean degree: where all
/// lists are long, unlinking every edge would cost far more than skipping does.
fn hub_len(nodes: usize, edges: usize) -> usize {
    LEAST_HUB_LEN.max(8 * (edges / nodes.max(1)))
}

/// The hubs of a graph that is built in bulk.
pub(in crate::graph) fn find_hubs<E>(
    sides: [&Adjacency<E>; 2],
    nodes: usize,
    edges: usize,
) -> NodeSet {
    let mut hubs = NodeSet::new();
    for side in sides.into_iter().filter(|_| edges > LEAST_HUB_LEN) {
        side.for_each_longer_than(hub_len(nodes, edges), |node| hubs.insert(node));
    }
    hubs
}

impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Makes a hub of a live node, if the list that has just grown to `len` is long enough.
    #[inline]
    pub(in crate::graph) fn note_growth(&mut self, node: Node, len: usize) {
        if len > LEAST_HUB_LEN
            && !self.stored.hubs.contains(node)
            && len > hub_len(self.stored.tally.nodes, self.stored.tally.edges)
        {
            self.make_hub(node);
        }
    }

    #[cold]
    fn make_hub(&mut self, node: Node) {
        for from in self.stored.into.targets(node) {
            if !self.contains_node(from) {
                self.unlink_stale(from, node);
            }
        }
        for to in self.stored.out.targets(node) {
            if !self.contains_node(to) {
                self.unlink_stale(node, to);
            }
        }
        self.stored.hubs.insert(node);
    }

    /// Unlinks the edges between hubs and a node that has just been matched.
    #[inline(never)]
    pub(in crate::graph) fn unlink_from_hubs(&mut self, context: &Context<N, E>) {
        for (edge, other) in context.edges().zip(context.neighbors()) {
            if other != context.node && self.stored.hubs.contains(other) {
                self.unlink_stale(edge.from, edge.to);
            }
        }
    }
}
