//! The frontier of Dijkstra's algorithm.

use super::node_table::NodeTable;
use super::radix_heap::{Priority, RadixHeap};
use super::{MANY_WAITING, PREFETCH_BATCH};
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::{Follow, GenericGraph, Node, Remainder};

/// Below this size the edges mostly stay in the cache.
const MANY_EDGES: usize = 1 << 18;

/// The best distance known for each node, and the nodes by that distance, each with a `T`.
///
/// A node is queued again each time that its distance improves, so the caller must skip those that it
/// has settled. No distance may be offered that is below the last one popped.
pub(crate) struct NearestFirst<'g, E, W, T> {
    best: NodeTable<Option<W>>,
    heap: RadixHeap<W, T>,
    pops_until_prefetch: usize,
    /// The edge lists being prefetched. It is kept for its memory.
    upcoming: Vec<Adjacent<'g, E>>,
}

impl<'g, E, W: Priority, T> NearestFirst<'g, E, W, T> {
    pub fn new<N, K: Kind>(graph: &'g GenericGraph<N, E, K>) -> Self {
        let is_small = graph.edge_count() < MANY_EDGES;
        Self {
            best: NodeTable::new(graph, None),
            heap: RadixHeap::new(),
            pops_until_prefetch: if is_small { usize::MAX } else { PREFETCH_BATCH },
            upcoming: Vec::new(),
        }
    }

    /// Queues `node`, if `distance` is better than the one known.
    #[inline(always)]
    pub fn offer(&mut self, node: Node, distance: W, payload: T) {
        if self.best[node].as_ref().is_none_or(|known| distance < *known) {
            self.best[node] = Some(distance.clone());
            self.heap.push(distance, node, payload);
        }
    }

    /// The nearest node. The arguments change no answer: they say which edges the caller will read.
    #[inline(always)]
    pub fn pop<N, K: Kind>(
        &mut self,
        unsettled: &Remainder<'g, N, E, K>,
        follow: Follow,
    ) -> Option<(W, Node, T)> {
        let nearest = self.heap.pop()?;
        self.pops_until_prefetch -= 1;
        if self.pops_until_prefetch == 0 {
            self.pops_until_prefetch = PREFETCH_BATCH;
            if self.heap.len() > MANY_WAITING {
                self.prefetch(|node| {
                    unsettled.contains(node).then(|| follow.whole_edges(unsettled, node))
                });
            }
        }
        Some(nearest)
    }

    /// Loads the next nodes' edges, and the distances at their far ends. Each loop is short, so that
    /// many of its cache misses overlap.
    #[inline(never)]
    fn prefetch(&mut self, edges_of: impl Fn(Node) -> Option<Adjacent<'g, E>>) {
        // A node may be seen here many times before its turn, so a long list is left alone.
        let lists = self.heap.upcoming().take(PREFETCH_BATCH).filter_map(edges_of);
        self.upcoming.extend(lists.filter(|list| list.stored_len() <= PREFETCH_BATCH));
        self.upcoming.iter().for_each(Adjacent::expect_soon);
        for list in self.upcoming.drain(..) {
            list.for_each(|(_, next)| self.best.expect_soon(next));
        }
    }
}
