//! Hiding matched nodes, and clearing them out of storage later.

use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph, Node};

/// Steps of clearing per entry made. More than one, so that clearing outruns growth.
const SWEEP_PACE: usize = 4;

impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Frees what matches have left in storage, so that reads cost the true degree again.
    ///
    /// Insertions do this a little at a time whenever leftovers exceed half the live graph. This does it
    /// all now, in O(n + m). The result shares no structure with earlier versions, unless there was
    /// nothing to free.
    pub fn compact(&mut self) {
        if self.tally.stale_nodes > 0 {
            let edges = self.edges().map(Edge::cloned).collect();
            *self = self.nodes_mapped(|_, label| Some(label.clone())).rewired_unchecked(edges);
        }
    }

    /// Makes a live node with `edge_count` visible edges stale.
    #[inline]
    pub(in crate::graph) fn hide(&mut self, node: Node, edge_count: usize) {
        self.live.remove(node);
        let tally = &mut self.tally;
        tally.nodes -= 1;
        tally.stale_nodes += 1;
        tally.edges -= edge_count;
        tally.stale_edges += edge_count;
    }

    /// Removes a stale node and its edges from storage.
    pub(in crate::graph) fn purge(&mut self, node: Node) -> N {
        let (succs, preds) = (self.out.targets(node), self.into.targets(node));
        self.out.clear(node);
        self.into.clear(node);
        self.tally.stale_edges -= succs.len();
        for to in succs {
            if to != node {
                self.incoming_mut().remove(to, node, 0);
            }
        }
        for from in preds {
            if from != node {
                self.out.remove(from, node, 0);
                self.tally.stale_edges -= 1;
            }
        }
        if self.hubs.contains(node) {
            self.hubs.remove(node);
        }
        self.tally.stale_nodes -= 1;
        self.labels.remove(node)
    }

    /// Clears stale entries in proportion to those an edit made.
    ///
    /// The work is bounded for each edit, not amortised: one old version may be edited many times.
    #[inline]
    pub(in crate::graph) fn sweep(&mut self, entries_made: usize) {
        for _ in 0..entries_made * SWEEP_PACE {
            let tally = &self.tally;
            if 2 * (tally.stale_nodes + tally.stale_edges) <= tally.nodes + tally.edges {
                return;
            }
            self.sweep_step();
        }
    }

    pub(in crate::graph) fn unlink_stale(&mut self, from: Node, to: Node) {
        self.tally.stale_edges -= 1;
        self.unlink(from, to, 0);
    }

    /// Passes a few live nodes, then frees one stale edge or one stale node that has none.
    fn sweep_step(&mut self) {
        for _ in 0..16 {
            let next = self.labels.first_from(self.tally.sweep_from);
            let node = next.or_else(|| self.labels.first_from(0)).expect("a node is stale");
            self.tally.sweep_from = node;
            if self.live.contains(node) {
                self.tally.sweep_from = node.wrapping_add(1);
                continue;
            }
            let leaving = self.out.list(node).next().map(|(_, to)| (node, to));
            match leaving.or_else(|| self.into.list(node).next().map(|(_, from)| (from, node))) {
                Some((from, to)) => self.unlink_stale(from, to),
                None => drop(self.purge(node)),
            }
            return;
        }
    }
}
