//! Listing every edge: node by node on demand, or page by page when all are wanted.

use derive_where::derive_where;

use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph};

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// Every edge once, by `from` and then `to`. An undirected edge has `from <= to`.
    ///
    /// `for_each` and `fold` read the edges sooner than a `for` loop does.
    #[doc(alias = "labEdges")]
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<&E>> + Clone {
        let by_node = self.nodes().flat_map(move |from| {
            let mut succs = self.visible(from, self.stored.out.list(from));
            if !K::DIRECTED {
                succs.seek(from);
            }
            succs.map(move |(label, to)| Edge { from, to, label })
        });
        Edges { graph: self, by_node, left: self.edge_count() }
    }
}

#[derive_where(Clone; I)]
struct Edges<'g, N, E, K, I> {
    graph: &'g GenericGraph<N, E, K>,
    by_node: I,
    left: usize,
}

impl<'g, N, E, K: Kind, I: Iterator<Item = Edge<&'g E>>> Iterator for Edges<'g, N, E, K, I> {
    type Item = Edge<&'g E>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.by_node.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }

    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut step: F) -> B {
        let Self { graph, by_node, left } = self;
        // Pages cannot be read from the middle, and hold the stale edges too.
        let stale_edges = graph.stored.tally.stale_edges;
        if left < graph.edge_count() || stale_edges > left {
            let mut folded = start;
            for edge in by_node {
                folded = step(folded, edge);
            }
            return folded;
        }
        let is_live = (stale_edges > 0).then(|| graph.stored.live.contains_for_many(left));
        graph.stored.out.fold_entries(start, move |folded, from, to, label| {
            let is_shown = (K::DIRECTED || from <= to)
                && is_live.as_ref().is_none_or(|is_live| is_live(from) && is_live(to));
            if is_shown { step(folded, Edge { from, to, label }) } else { folded }
        })
    }
}

impl<'g, N, E, K: Kind, I: Iterator<Item = Edge<&'g E>>> ExactSizeIterator
    for Edges<'g, N, E, K, I>
{
}
