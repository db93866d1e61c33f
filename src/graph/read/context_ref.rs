//! A node's whole context, borrowed from its graph.

use std::fmt;

use derive_where::derive_where;

use crate::graph::iter::{Adjacent, Ends, Neighbors};
use crate::graph::kind::Kind;
use crate::graph::{Context, GenericGraph, Node};

/// A node with its label and all its edges, borrowed from a graph that stays whole.
///
/// It sees what [`in_edges`](GenericGraph::in_edges) and [`out_edges`](GenericGraph::out_edges)
/// see: a loop, and any edge of an undirected graph, is on both sides. It is `Copy`, and no
/// method but [`to_context`](Self::to_context) allocates.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 0 --> 1, 0 --> 2, 1 --> 3, 2 --> 3 };
/// let sources = g.contexts().filter(|c| c.preds().next().is_none());
/// assert_eq!(sources.map(|c| c.node()).collect::<Vec<_>>(), [0]);
/// ```
#[derive_where(Clone, Copy)]
pub struct ContextRef<'g, N, E, K> {
    pub(in crate::graph) graph: &'g GenericGraph<N, E, K>,
    pub(in crate::graph) node: Node,
}

impl<'g, N, E, K: Kind> ContextRef<'g, N, E, K> {
    /// The node's id.
    #[inline]
    #[must_use]
    pub fn node(self) -> Node {
        self.node
    }

    /// The node's label.
    #[inline]
    #[must_use]
    pub fn label(self) -> &'g N {
        self.graph.stored_label(self.node)
    }

    /// The edges that arrive, as `(label, neighbour)`.
    #[doc(alias = "lpre")]
    #[inline]
    pub fn preds(self) -> Adjacent<'g, E> {
        self.graph.visible(self.node, self.graph.incoming().list(self.node))
    }

    /// The edges that leave, as `(label, neighbour)`.
    #[doc(alias = "lsuc")]
    #[inline]
    pub fn succs(self) -> Adjacent<'g, E> {
        self.graph.visible(self.node, self.graph.stored.out.list(self.node))
    }

    /// As [`GenericGraph::predecessors`].
    #[inline]
    pub fn predecessors(self) -> Ends<'g, E> {
        Ends(self.preds())
    }

    /// As [`GenericGraph::successors`].
    #[inline]
    pub fn successors(self) -> Ends<'g, E> {
        Ends(self.succs())
    }

    /// As [`GenericGraph::neighbors`].
    #[doc(alias = "lneighbors")]
    pub fn neighbors(self) -> Neighbors<'g, E> {
        self.graph.neighbors(self.node)
    }

    /// The context that matching this node would give.
    #[must_use]
    pub fn to_context(self) -> Context<N, E>
    where
        N: Clone,
        E: Clone,
    {
        self.graph.owned_context(self.node)
    }
}

impl<N: fmt::Debug, E: fmt::Debug, K: Kind> fmt::Debug for ContextRef<'_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ContextRef")
            .field("preds", &self.preds())
            .field("node", &self.node)
            .field("label", self.label())
            .field("succs", &self.succs())
            .finish()
    }
}
