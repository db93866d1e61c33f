//! Decomposition that borrows.

use std::fmt;
use std::sync::Arc;

use super::progress::Progress;
use super::remaining::Remaining;
use crate::graph::iter::Adjacent;
use crate::graph::kind::Kind;
use crate::graph::naming::{AsGraph, Ids, Known, Naming};
use crate::graph::{ContextRef, GenericGraph, Node};

/// What is left of a borrowed graph while it is taken apart. A match takes O(1), and copies nothing.
///
/// It is a [`Finite`](crate::Finite) graph, by id or by key, to pass to any definition. A loop by id can
/// call its own [`take`](Self::take). Scratch space follows the nodes taken, not the size of the graph
/// or its highest id, and so does the cost of `clone`. A clone is taken apart on its own.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 3 --> 1, 4 --> 1 };
/// let (mut rest, mut todo, mut seen) = (g.remainder(), vec![1], vec![]);
/// while let Some(node) = todo.pop() {
///     if let Some(taken) = rest.take(node) {
///         seen.push(node);
///         todo.extend(taken.succs().map(|(_, next)| next));
///     }
/// }
/// assert_eq!(seen, [1, 2, 3]);
/// assert!(rest.contains(4));
/// ```
#[must_use]
pub struct Remainder<'g, N, E, K, Names = Ids>(pub(super) Arc<Progress<'g, N, E, K, Names>>);

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The whole graph, ready to be taken apart without cloning; see [`Remainder`].
    pub fn remainder(&self) -> Remainder<'_, N, E, K> {
        self.into()
    }
}

impl<'g, G: AsGraph> From<&'g G> for Remainder<'g, G::NodeLabel, G::EdgeLabel, G::Kind, G::Names> {
    fn from(whole: &'g G) -> Self {
        Self(Arc::new(Progress::start(whole.graph(), whole.names())))
    }
}

impl<N, E, K, Names> From<&Self> for Remainder<'_, N, E, K, Names> {
    fn from(rest: &Self) -> Self {
        rest.clone()
    }
}

impl<'g, N, E, K: Kind> Remainder<'g, N, E, K> {
    /// The edges that arrive at `node` in the whole graph, taken or not.
    #[inline(always)]
    pub fn whole_preds(&self, node: Node) -> Adjacent<'g, E> {
        self.0.graph.shown(node, if K::DIRECTED { &self.0.into } else { &self.0.out }.list(node))
    }

    /// The edges that leave `node` in the whole graph, taken or not. A long traversal finds them
    /// sooner here than in the graph, and may take more nodes while it reads them.
    #[inline(always)]
    pub fn whole_succs(&self, node: Node) -> Adjacent<'g, E> {
        self.0.graph.shown(node, self.0.out.list(node))
    }

    /// Takes `node` out, unless it is absent or already taken.
    #[inline]
    pub fn take<'r>(&'r mut self, node: Node) -> Option<Taken<'g, 'r, N, E, K>> {
        self.0.take(node).then_some(Taken { rest: self, node })
    }

    /// Takes the lowest node that is left.
    pub fn take_any<'r>(&'r mut self) -> Option<Taken<'g, 'r, N, E, K>> {
        let node = self.0.lowest_left()?;
        self.take(node)
    }

    /// Whether `node` is in the graph and not yet taken.
    #[inline]
    #[must_use]
    pub fn contains(&self, node: Node) -> bool {
        self.is_left(node)
    }
}

impl<'g, N, E, K: Kind, Names> Remainder<'g, N, E, K, Names> {
    /// What is left, as a graph of its own. O(n), and the edges of what was taken.
    #[must_use]
    pub fn to_graph(&self) -> Names::Graph<N, E, K>
    where
        N: Clone,
        E: Clone,
        Names: Naming,
    {
        let mut left = self.0.graph.clone();
        if !self.0.untaken.is_untouched() {
            left.retain_nodes(|node, _| self.is_left(node));
        }
        self.0.names.on_known(left)
    }

    #[inline]
    pub(crate) fn is_left(&self, node: Node) -> bool {
        self.0.untaken.contains(node)
    }

    pub(crate) fn ids_left(&self) -> impl Iterator<Item = Node> {
        self.0.nodes_left()
    }

    /// The graph that it was at first, and the names of its nodes.
    pub(crate) fn whole(&self) -> (&'g GenericGraph<N, E, K>, &'g Names) {
        (self.0.graph, self.0.names)
    }
}

impl<N, E, K, Names> Clone for Remainder<'_, N, E, K, Names> {
    fn clone(&self) -> Self {
        Self(Arc::new(Progress::clone(&self.0)))
    }
}

impl<N, E, K: Kind, Names: Naming<Id: fmt::Debug>> fmt::Debug for Remainder<'_, N, E, K, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ids_left().map(|node| self.0.names.known_id(node))).finish()
    }
}

/// A node just taken from a [`Remainder`]: the [`Context`](crate::Context) that a match would give,
/// borrowed. See there for an example.
pub struct Taken<'g, 'r, N, E, K> {
    rest: &'r Remainder<'g, N, E, K>,
    node: Node,
}

impl<'g, 'r, N, E, K: Kind> Taken<'g, 'r, N, E, K> {
    /// The node's id.
    #[inline]
    #[must_use]
    pub fn node(&self) -> Node {
        self.node
    }

    /// The node's label.
    #[inline]
    #[must_use]
    pub fn label(&self) -> &'g N {
        self.whole().label()
    }

    /// The edges from nodes that are left, as `(label, neighbour)`. As in a matched context, loops
    /// and the edges of an undirected graph are in [`succs`](Self::succs) alone.
    #[inline]
    pub fn preds(&self) -> Remaining<'g, 'r, E> {
        let entries = self.rest.0.into.list(self.node);
        Remaining { entries, untaken: &self.rest.0.untaken, loop_end: None }
    }

    /// The edges to nodes that are left, and the node's loops, as `(label, neighbour)`.
    #[inline]
    pub fn succs(&self) -> Remaining<'g, 'r, E> {
        let entries = self.rest.0.out.list(self.node);
        Remaining { entries, untaken: &self.rest.0.untaken, loop_end: Some(self.node) }
    }

    /// What is left without this node.
    #[inline]
    pub fn rest(&self) -> &'r Remainder<'g, N, E, K> {
        self.rest
    }

    /// The node's context in the whole graph. It does not borrow the remainder, so its iterators
    /// can wait on a stack while more nodes are taken.
    #[inline]
    #[must_use]
    pub fn whole(&self) -> ContextRef<'g, N, E, K> {
        ContextRef { graph: self.rest.0.graph, node: self.node }
    }
}

impl<N: fmt::Debug, E: fmt::Debug, K: Kind> fmt::Debug for Taken<'_, '_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Taken");
        tuple
            .field(&self.preds())
            .field(&self.node)
            .field(self.label())
            .field(&self.succs())
            .finish()
    }
}
