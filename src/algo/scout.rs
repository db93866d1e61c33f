//! Prefetching what Dijkstra's search will read next, so that its cache misses overlap.

use super::Weight;
use super::batch::{READ_AHEAD, WIDE};
use super::monotone::Monotone;
use super::node_table::NodeTable;
use crate::common::prefetch::prefetch;
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// Below this size the edges mostly stay in the cache.
const MANY_EDGES: usize = 1 << 18;

pub(super) struct Scout<'g, E> {
    until_due: usize,
    nodes: Vec<Node>,
    lists: Vec<Adjacent<'g, E>>,
}

impl<'g, E> Scout<'g, E> {
    pub fn new<N, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        Self {
            until_due: if graph.edge_count() < MANY_EDGES { usize::MAX } else { READ_AHEAD },
            nodes: Vec::new(),
            lists: Vec::new(),
        }
    }

    /// Counts one step of the search, and says whether to read ahead now.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.until_due -= 1;
        self.until_due == 0
    }

    /// Each loop is short, so that many of its loads are under way at once.
    #[inline(never)]
    pub fn read_ahead<W: Weight, T>(
        &mut self,
        frontier: &Monotone<W, T>,
        edges_of: impl Fn(Node) -> Option<Adjacent<'g, E>>,
        best: &NodeTable<Option<W>>,
    ) {
        self.until_due = READ_AHEAD;
        if frontier.len() <= WIDE {
            return;
        }
        frontier.list_upcoming(READ_AHEAD, &mut self.nodes);
        self.lists.clear();
        // A node may be listed many times before its turn, so a long list is left alone.
        let is_short = |list: &Adjacent<'g, E>| list.size_hint().1 <= Some(READ_AHEAD);
        self.nodes.iter().for_each(|&node| self.lists.extend(edges_of(node).filter(is_short)));
        for (label, next) in self.lists.iter().filter_map(|list| list.clone().next()) {
            prefetch(label);
            // Only a load can bring a target in, as the list does not tell where it lies.
            std::hint::black_box(next);
        }
        self.lists.drain(..).for_each(|list| list.for_each(|(_, next)| best.read_ahead(next)));
    }
}
