//! The graph as a node's test sees it.

use std::fmt;

use derive_where::derive_where;

use super::notes::{Aspect, Degrees, Notes};
use crate::algo::Follow;
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// A node with its edges, as a guard or a key sees it. [`at`](Self::at) leads to any other node.
///
/// Rewriting and peeling note what was read through a view, and test its node again when just that
/// changes. As in [`ContextRef`](crate::ContextRef), a loop or an undirected edge is on both sides.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: 5, 2: 9, 3: 7; 1 --> 2, 2 --> 3 };
/// let uphill = find!(&g, (v: height if |view| view.succs().any(|(_, w)| view.at(w).unwrap().label() > height)) => v);
/// assert!(uphill.eq([1]));
/// ```
#[derive_where(Clone, Copy)]
pub struct NodeView<'g, N, E> {
    graph: &'g dyn AnyKind<N, E>,
    node: Node,
    label: &'g N,
    notes: Option<&'g Notes>,
    /// The node under test.
    reader: Node,
}

/// A graph with its kind erased, since a pattern serves every kind.
trait AnyKind<N, E> {
    fn is_directed(&self) -> bool;
    fn label_of(&self, node: Node) -> Option<&N>;
    fn side(&self, node: Node, is_leaving: bool) -> Adjacent<'_, E>;
    fn loop_count(&self, node: Node) -> usize;
}

impl<N, E, K: Kind> AnyKind<N, E> for GenericGraph<N, E, K> {
    fn is_directed(&self) -> bool {
        K::DIRECTED
    }

    fn label_of(&self, node: Node) -> Option<&N> {
        self.label(node)
    }

    fn side(&self, node: Node, is_leaving: bool) -> Adjacent<'_, E> {
        let context = self.context(node).expect("a view's node is present");
        if is_leaving { context.succs() } else { context.preds() }
    }

    fn loop_count(&self, node: Node) -> usize {
        self.edges_between(node, node).len()
    }
}

impl<'g, N, E> NodeView<'g, N, E> {
    #[inline]
    pub(crate) fn new<K: Kind>(
        graph: &'g GenericGraph<N, E, K>,
        node: Node,
        notes: Option<&'g Notes>,
    ) -> Option<Self> {
        Some(Self { graph, node, label: graph.label(node)?, notes, reader: node })
    }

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
        self.label
    }

    /// The edges that arrive, as `(label, neighbour)`, by ascending neighbour.
    pub fn preds(self) -> Adjacent<'g, E> {
        self.note(self.node, Aspect::Edges);
        self.graph.side(self.node, false)
    }

    /// The edges that leave, likewise.
    pub fn succs(self) -> Adjacent<'g, E> {
        self.note(self.node, Aspect::Edges);
        self.graph.side(self.node, true)
    }

    /// The number of edges that arrive.
    #[must_use]
    pub fn in_degree(self) -> usize {
        self.kept_degrees().map_or_else(|| self.preds().count(), |kept| kept.arriving as usize)
    }

    /// The number of edges that leave.
    #[must_use]
    pub fn out_degree(self) -> usize {
        self.kept_degrees().map_or_else(|| self.succs().count(), |kept| kept.leaving as usize)
    }

    /// The number of edge ends at the node. A loop has two.
    #[must_use]
    pub fn degree(self) -> usize {
        let is_directed = self.graph.is_directed();
        self.out_degree() + if is_directed { self.in_degree() } else { self.loop_count() }
    }

    /// The view of another node, if the graph has it.
    #[must_use]
    pub fn at(self, node: Node) -> Option<Self> {
        self.note(node, Aspect::Label);
        Some(Self { node, label: self.graph.label_of(node)?, ..self })
    }

    /// The edges along `follow`, each once.
    pub(crate) fn edges(self, follow: Follow) -> impl Iterator<Item = (&'g E, Node)> {
        let follow = if self.graph.is_directed() { follow } else { Follow::Forward };
        let arriving = (follow != Follow::Forward).then(|| self.preds()).into_iter().flatten();
        let leaving = (follow != Follow::Backward).then(|| self.succs()).into_iter().flatten();
        let node = self.node;
        arriving.filter(move |edge| follow == Follow::Backward || edge.1 != node).chain(leaving)
    }

    /// How many `edges` gives.
    pub(crate) fn edge_count(self, follow: Follow) -> usize {
        match follow {
            Follow::Backward => self.in_degree(),
            Follow::Either if self.graph.is_directed() => self.degree() - self.loop_count(),
            _ => self.out_degree(),
        }
    }

    fn loop_count(self) -> usize {
        self.kept_degrees()
            .map_or_else(|| self.graph.loop_count(self.node), |kept| kept.loops as usize)
    }

    fn kept_degrees(self) -> Option<Degrees> {
        self.notes?.degrees(self.node).inspect(|_| self.note(self.node, Aspect::Edges))
    }

    /// A change of the node under test is noticed without a note.
    #[inline]
    fn note(self, node: Node, aspect: Aspect) {
        if let Some(notes) = self.notes.filter(|_| node != self.reader) {
            notes.note_read(node, aspect, self.reader);
        }
    }
}

impl<N: fmt::Debug, E> fmt::Debug for NodeView<'_, N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NodeView")
            .field("node", &self.node)
            .field("label", self.label)
            .finish_non_exhaustive()
    }
}
