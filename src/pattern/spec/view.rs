//! The graph as a node's test sees it.

use std::fmt;

use derive_where::derive_where;

use super::notes::{Aspect, Degrees, Notes};
use crate::algo::Follow;
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::naming::{Ids, Known, Naming};
use crate::pattern::searched::Searched;
use crate::{GenericGraph, Node, Remainder};

/// A node with its edges, as a guard or a key sees it. [`at`](Self::at) leads to any other node.
/// In a keyed graph, it names each node by a reference to its key.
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
pub struct NodeView<'g, N, E, Names = Ids> {
    graph: &'g dyn AnyKind<N, E>,
    names: &'g Names,
    rest: Option<&'g dyn AnyRemainder>,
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
    fn side_len(&self, node: Node, is_leaving: bool) -> usize;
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

    fn side_len(&self, node: Node, is_leaving: bool) -> usize {
        if is_leaving { self.out_degree(node) } else { self.in_degree(node) }
    }

    fn loop_count(&self, node: Node) -> usize {
        self.edges_between(node, node).len()
    }
}

trait AnyRemainder {
    fn has(&self, node: Node) -> bool;
}

impl<N, E, K: Kind, Names> AnyRemainder for Remainder<'_, N, E, K, Names> {
    fn has(&self, node: Node) -> bool {
        self.is_left(node)
    }
}

impl<'g, N, E, Names: Naming> NodeView<'g, N, E, Names> {
    #[inline(always)]
    pub(crate) fn new<K: Kind>(
        searched: &Searched<'g, N, E, K, Names>,
        node: Node,
        notes: Option<&'g Notes>,
    ) -> Option<Self> {
        let Searched { graph, names, rest } = *searched;
        let (label, rest) = (graph.label(node)?, rest.map(|rest| rest as _));
        searched.is_left(node).then_some(Self {
            graph,
            names,
            rest,
            node,
            label,
            notes,
            reader: node,
        })
    }

    /// The node's id, or its key.
    #[inline]
    #[must_use]
    pub fn node(self) -> Names::Name<'g> {
        self.names.known(self.node)
    }

    /// The node's label.
    #[inline]
    #[must_use]
    pub fn label(self) -> &'g N {
        self.label
    }

    /// The edges that arrive, as `(label, neighbour)`, in the graph's order of nodes.
    #[must_use]
    pub fn preds(self) -> impl DoubleEndedIterator<Item = (&'g E, Names::Name<'g>)> + Clone {
        let names = self.names;
        self.side(false).map(move |(label, other)| (label, names.known(other)))
    }

    /// The edges that leave, likewise.
    #[must_use]
    pub fn succs(self) -> impl DoubleEndedIterator<Item = (&'g E, Names::Name<'g>)> + Clone {
        let names = self.names;
        self.side(true).map(move |(label, other)| (label, names.known(other)))
    }

    /// The number of edges that arrive.
    #[inline]
    #[must_use]
    pub fn in_degree(self) -> usize {
        self.kept_degrees().map_or_else(|| self.side_len(false), |kept| kept.arriving as usize)
    }

    /// The number of edges that leave.
    #[inline]
    #[must_use]
    pub fn out_degree(self) -> usize {
        self.kept_degrees().map_or_else(|| self.side_len(true), |kept| kept.leaving as usize)
    }

    /// The number of edge ends at the node. A loop has two.
    #[inline]
    #[must_use]
    pub fn degree(self) -> usize {
        let is_directed = self.graph.is_directed();
        self.out_degree() + if is_directed { self.in_degree() } else { self.loop_count() }
    }

    /// The view of another node, if the graph has it.
    #[must_use]
    pub fn at<'n>(self, node: Names::Name<'n>) -> Option<Self>
    where
        Names: 'n,
    {
        let id = self.names.node_named(node);
        if let (None, Some(notes)) = (id, self.notes) {
            notes.note_read(0, Aspect::MissingKey, self.reader);
        }
        self.at_id(id?)
    }

    pub(crate) fn at_id(self, node: Node) -> Option<Self> {
        self.note(node, Aspect::Label);
        let label = self.graph.label_of(node)?;
        self.rest.is_none_or(|rest| rest.has(node)).then_some(Self { node, label, ..self })
    }

    /// The edges along `follow`, each once, with the neighbours by id.
    pub(crate) fn edges(self, follow: Follow) -> impl Iterator<Item = (&'g E, Node)> {
        let follow = if self.graph.is_directed() { follow } else { Follow::Forward };
        let arriving = (follow != Follow::Forward).then(|| self.side(false)).into_iter().flatten();
        let leaving = (follow != Follow::Backward).then(|| self.side(true)).into_iter().flatten();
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

    fn side(self, is_leaving: bool) -> impl DoubleEndedIterator<Item = (&'g E, Node)> + Clone {
        self.note(self.node, Aspect::Edges);
        let (side, rest) = (self.graph.side(self.node, is_leaving), self.rest);
        side.filter(move |edge| rest.is_none_or(|rest| rest.has(edge.1)))
    }

    #[inline]
    fn side_len(self, is_leaving: bool) -> usize {
        if self.rest.is_some() {
            return self.side(is_leaving).count();
        }
        self.note(self.node, Aspect::Edges);
        self.graph.side_len(self.node, is_leaving)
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

impl<N: fmt::Debug, E, Names: Naming<Id: fmt::Debug>> fmt::Debug for NodeView<'_, N, E, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NodeView")
            .field("node", &self.names.known_id(self.node))
            .field("label", self.label)
            .finish_non_exhaustive()
    }
}
