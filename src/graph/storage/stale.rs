//! Hiding matched nodes, and clearing them out of storage later.

use super::layout::Storage;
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
        if self.stored.tally.stale_nodes > 0 {
            let edges = self.edges().map(Edge::cloned).collect();
            *self = self.nodes_mapped(|_, label| Some(label.clone())).rewired_unchecked(edges);
        }
    }

    /// Makes a live node with `edge_count` visible edges stale.
    #[inline]
    pub(in crate::graph) fn hide(&mut self, node: Node, edge_count: usize) {
        let Storage { live, tally, .. } = &mut *self.stored;
        live.remove(node);
        tally.nodes -= 1;
        tally.stale_nodes += 1;
        tally.edges -= edge_count;
        tally.stale_edges += edge_count;
    }

    /// Removes a stale node and its edges from storage.
    pub(in crate::graph) fn purge(&mut self, node: Node) -> N {
        let (succs, preds) = (self.stored.out.targets(node), self.stored.into.targets(node));
        self.stored.out.clear(node);
        self.stored.into.clear(node);
        self.stored.tally.stale_edges -= succs.len();
        for to in succs {
            if to != node {
                self.incoming_mut().remove(to, node, 0);
            }
        }
        for from in preds {
            if from != node {
                self.stored.out.remove(from, node, 0);
                self.stored.tally.stale_edges -= 1;
            }
        }
        if self.stored.hubs.contains(node) {
            self.stored.hubs.remove(node);
        }
        self.stored.tally.stale_nodes -= 1;
        self.stored.labels.remove(node)
    }

    /// Clears stale entries in proportion to those an edit made.
    ///
    /// The work is bounded for each edit, not amortised: one old version may be edited many times.
    #[inline]
    pub(in crate::graph) fn sweep(&mut self, entries_made: usize) {
        if self.stored.tally.stale_nodes > 0 {
            self.sweep_stale(entries_made);
        }
    }

    #[inline(never)]
    fn sweep_stale(&mut self, entries_made: usize) {
        for _ in 0..entries_made * SWEEP_PACE {
            let tally = &self.stored.tally;
            if 2 * (tally.stale_nodes + tally.stale_edges) <= tally.nodes + tally.edges {
                return;
            }
            self.sweep_step();
        }
    }

    pub(in crate::graph) fn unlink_stale(&mut self, from: Node, to: Node) {
        self.stored.tally.stale_edges -= 1;
        self.unlink(from, to, 0);
    }

    /// Passes a few live nodes, then frees one stale edge or one stale node that has none.
    fn sweep_step(&mut self) {
        for _ in 0..16 {
            let next = self.stored.labels.first_from(self.stored.tally.sweep_from);
            let node = next.or_else(|| self.stored.labels.first_from(0)).expect("a node is stale");
            self.stored.tally.sweep_from = node;
            if self.stored.live.contains(node) {
                self.stored.tally.sweep_from = node.wrapping_add(1);
                continue;
            }
            let leaving = self.stored.out.list(node).next().map(|(_, to)| (node, to));
            match leaving
                .or_else(|| self.stored.into.list(node).next().map(|(_, from)| (from, node)))
            {
                Some((from, to)) => self.unlink_stale(from, to),
                None => drop(self.purge(node)),
            }
            return;
        }
    }
}
