//! A node with its label and edges, apart from any graph.

use crate::graph::{Adj, Edge, Node};

/// A node, its label, and its edges to the rest of a graph: what a match takes out and `&` puts in.
///
/// A match lists neighbours in ascending order, a loop once, in `succs`, and every edge of an
/// undirected graph in `succs`. `&` accepts any order and either list. The methods of a context that
/// was matched from an undirected graph take each edge both ways, as the graph's do.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (context, _) = graph! { 1 -["a"]-> 2, 2 -["b"]-> 3 }.match_node(2);
/// assert_eq!(context, Some(Context::new([("a", 1)], 2, (), [("b", 3)])));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Context<N, E> {
    /// The edges that arrive, each with the node it comes from.
    pub preds: Adj<E>,
    /// The node's id.
    pub node: Node,
    /// The node's label.
    pub label: N,
    /// The edges that leave, each with the node it goes to.
    pub succs: Adj<E>,
}

impl<N, E> Context<N, E> {
    /// A context from its four parts, in the order in which edges flow through it.
    #[must_use]
    pub fn new(
        preds: impl IntoIterator<Item = (E, Node)>,
        node: Node,
        label: N,
        succs: impl IntoIterator<Item = (E, Node)>,
    ) -> Self {
        Self { preds: preds.into_iter().collect(), node, label, succs: succs.into_iter().collect() }
    }

    /// The nodes that edges lead to, one entry per edge, loops in either list included.
    #[inline]
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Node> + Clone {
        ends(&self.succs).chain(ends(&self.preds).filter(|&other| self.goes_both_ways(other)))
    }

    /// The nodes that edges come from, one entry per edge, loops in either list included.
    pub fn predecessors(&self) -> impl DoubleEndedIterator<Item = Node> + Clone {
        let (lower, higher) = self.preds.split_at(self.preds.partition_point(|p| p.1 < self.node));
        let returning = ends(&self.succs).filter(|&other| self.goes_both_ways(other));
        ends(lower).chain(returning).chain(ends(higher))
    }

    #[inline]
    fn goes_both_ways(&self, other: Node) -> bool {
        other == self.node || self.preds.is_undirected || self.succs.is_undirected
    }

    /// The far end of every edge: those of `preds`, then those of `succs`. For a loop that is this
    /// node itself, which the rest of the graph lacks.
    pub fn neighbors(&self) -> impl DoubleEndedIterator<Item = Node> + Clone {
        ends(&self.preds).chain(ends(&self.succs))
    }

    /// Every edge, once: those of `preds`, then those of `succs`.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = Edge<&E>> + Clone {
        let node = self.node;
        let arriving = self.preds.iter().map(move |(label, from)| (*from, node, label).into());
        arriving.chain(self.succs.iter().map(move |(label, to)| (node, *to, label).into()))
    }

    /// The same node and edges with another label.
    #[must_use]
    pub fn map_label<M>(self, map: impl FnOnce(N) -> M) -> Context<M, E> {
        Context { preds: self.preds, node: self.node, label: map(self.label), succs: self.succs }
    }

    pub(in crate::graph) fn into_parts(self) -> ((Node, N), impl Iterator<Item = Edge<E>>) {
        let Self { preds, node, label, succs } = self;
        let arriving = preds.into_iter().map(move |(label, from)| Edge { from, to: node, label });
        let leaving = succs.into_iter().map(move |(label, to)| Edge { from: node, to, label });
        ((node, label), arriving.chain(leaving))
    }
}

#[inline]
fn ends<E>(list: &[(E, Node)]) -> impl DoubleEndedIterator<Item = Node> + Clone {
    list.iter().map(|entry| entry.1)
}
