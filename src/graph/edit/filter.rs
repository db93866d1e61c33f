//! Dropping nodes or edges, and sharing the rest.

use crate::common::new_version::edited;
use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph, Node};

/// # Filters
///
/// Each takes O(n + m), and calls its closure once for each node or edge, in order. A node that is
/// dropped takes its edges with it. The result shares what the filter leaves alone, so its memory and a
/// later `diff` follow the change. Only one that drops over an eighth of the graph builds a new one.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { 1 -[10]-> 2, 2 -[20]-> 3, 3 -[30]-> 4 };
/// g.retain_edges(|edge| *edge.label < 30);
/// assert_eq!(g.filter_nodes(|node, ()| node > 1), graph! { 2, 3, 4; 2 -[20]-> 3 });
/// ```
impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The nodes that `keep` accepts, and the edges among them.
    #[doc(alias("nfilter", "labnfilter", "labfilter"))]
    #[must_use]
    pub fn filter_nodes(&self, keep: impl FnMut(Node, &N) -> bool) -> Self
    where
        N: Clone,
        E: Clone,
    {
        edited(self, |next| next.retain_nodes(keep))
    }

    /// All the nodes, and the edges that `keep` accepts.
    #[doc(alias("efilter", "elfilter", "delAllLEdge"))]
    #[must_use]
    pub fn filter_edges(&self, keep: impl FnMut(Edge<&E>) -> bool) -> Self
    where
        E: Clone,
    {
        edited(self, |next| next.retain_edges(keep))
    }

    /// [`filter_nodes`](Self::filter_nodes) in place.
    pub fn retain_nodes(&mut self, mut keep: impl FnMut(Node, &N) -> bool)
    where
        N: Clone,
        E: Clone,
    {
        let dropped = self.labeled_nodes().filter(|&(node, label)| !keep(node, label));
        self.drop_nodes(dropped.map(|entry| entry.0).collect());
    }

    /// The nodes must ascend.
    fn drop_nodes(&mut self, dropped: Vec<Node>)
    where
        N: Clone,
        E: Clone,
    {
        let entries_at =
            |&node| 1 + self.stored.out.list(node).len() + self.stored.into.list(node).len();
        if self.is_small_change(dropped.iter().map(entries_at).sum()) {
            self.remove_all(dropped, []);
        } else {
            let mut dropped = dropped.into_iter().peekable();
            *self = self.filter_map_nodes(|node, label| {
                dropped.next_if_eq(&node).is_none().then(|| label.clone())
            });
        }
    }

    /// [`filter_edges`](Self::filter_edges) in place.
    pub fn retain_edges(&mut self, mut keep: impl FnMut(Edge<&E>) -> bool)
    where
        E: Clone,
    {
        let mut is_kept = Vec::with_capacity(self.edge_count());
        self.edges().for_each(|edge| is_kept.push(keep(edge)));
        self.keep_edges(is_kept);
    }

    /// `is_kept` has an entry for each of `edges()`.
    fn keep_edges(&mut self, is_kept: Vec<bool>)
    where
        E: Clone,
    {
        let count = is_kept.iter().filter(|&&kept| !kept).count();
        let mut is_kept = is_kept.into_iter();
        if self.is_small_change(count) {
            let dropped = self.pick_edges(|_| (is_kept.next() == Some(false)).then_some(()));
            // From the last, so that no removal shifts the place of another.
            for (Edge { from, to, .. }, nth) in dropped.into_iter().rev() {
                self.unlink(from, to, nth);
            }
            self.stored.tally.edges -= count;
        } else {
            let kept = self.edges().filter(|_| is_kept.next() == Some(true));
            *self = self.rewired_unchecked(kept.map(Edge::cloned).collect());
        }
    }

    /// Whether to make so many edits, or to build the graph anew, which is quicker for each entry.
    pub(in crate::graph) fn is_small_change(&self, entries: usize) -> bool {
        entries <= 8 + (self.stored.tally.nodes + self.stored.tally.edges) / 8
    }

    /// The edges to which `pick` gives a value, each with its place among parallel ones.
    pub(in crate::graph) fn pick_edges<T>(
        &self,
        mut pick: impl FnMut(Edge<&E>) -> Option<T>,
    ) -> Vec<(Edge<T>, usize)> {
        let (mut picked, mut last_ends, mut nth) = (Vec::new(), None, 0);
        self.edges().for_each(|edge @ Edge { from, to, .. }| {
            nth = if last_ends.replace((from, to)) == Some((from, to)) { nth + 1 } else { 0 };
            picked.extend(pick(edge).map(|label| (Edge { from, to, label }, nth)));
        });
        picked
    }
}
