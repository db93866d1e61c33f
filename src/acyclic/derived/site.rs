//! What the function of a derived value may read.

use std::fmt::{self, Debug};

use derive_where::derive_where;

use super::draft::Draft;
use crate::algo::Follow;
use crate::iter::Adjacent;
use crate::naming::{AsGraph, Known, Lookup, Name};
use crate::{ContextRef, Node};

/// A node whose value is being [`Derived`](super::Derived): its context, and its inputs.
///
/// The inputs are the values of its predecessors, or going backward, of its successors. Each list has one
/// entry per edge, in the graph's order of nodes. In a keyed graph, a node goes by a reference to its key.
///
/// ```
/// use inductive_graph::acyclic::Derived;
/// use inductive_graph::prelude::*;
///
/// // A part costs its own price, and that of each piece times their number.
/// let parts = graph! { "bike": 90, "wheel": 20, "spoke": 1; "bike" -[2]-> "wheel", "wheel" -[32]-> "spoke" };
/// let cost = Derived::<_, i32>::backward(&parts, |part| {
///     part.label() + part.input_edges().map(|(count, _, each)| count * each).sum::<i32>()
/// })?;
/// assert_eq!(cost["bike"], 194);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive_where(Clone, Copy)]
pub struct Site<'g, G: AsGraph, T> {
    pub(super) context: ContextRef<'g, G::NodeLabel, G::EdgeLabel, G::Kind>,
    pub(super) graph: &'g G,
    pub(super) follow: Follow,
    pub(super) values: &'g Draft<T>,
}

impl<'g, G: AsGraph, T> Site<'g, G, T> {
    /// The node's id, or its key.
    #[must_use]
    pub fn node(self) -> Name<'g, G> {
        self.name(self.context.node())
    }

    /// The node's label.
    #[inline]
    #[must_use]
    pub fn label(self) -> &'g G::NodeLabel {
        self.context.label()
    }

    /// The edges that arrive, as `(label, neighbour)`.
    #[must_use]
    pub fn preds(self) -> impl DoubleEndedIterator<Item = (&'g G::EdgeLabel, Name<'g, G>)> + Clone {
        self.context.preds().map(move |(label, from)| (label, self.name(from)))
    }

    /// The edges that leave, as `(label, neighbour)`.
    #[must_use]
    pub fn succs(self) -> impl DoubleEndedIterator<Item = (&'g G::EdgeLabel, Name<'g, G>)> + Clone {
        self.context.succs().map(move |(label, to)| (label, self.name(to)))
    }

    /// The number of edges that arrive.
    #[must_use]
    pub fn in_degree(self) -> usize {
        self.context.preds().count()
    }

    /// The number of edges that leave.
    #[must_use]
    pub fn out_degree(self) -> usize {
        self.context.succs().count()
    }

    /// The inputs.
    #[inline]
    #[must_use]
    pub fn inputs(self) -> impl DoubleEndedIterator<Item = &'g T> + Clone {
        self.input_side().map(move |(_, other)| &self.values[other])
    }

    /// The inputs with their edges, as `(label, neighbour, value)`.
    #[inline]
    #[must_use]
    pub fn input_edges(
        self,
    ) -> impl DoubleEndedIterator<Item = (&'g G::EdgeLabel, Name<'g, G>, &'g T)> + Clone {
        self.input_side().map(move |(label, other)| (label, self.name(other), &self.values[other]))
    }

    /// The value of one node, if it is among the inputs.
    #[must_use]
    pub fn input<Q>(self, node: Q) -> Option<&'g T>
    where
        G::Names: Lookup<Q>,
    {
        let (own, other) = (self.context.node(), self.graph.names().find(node)?);
        let (from, to) = if self.follow == Follow::Forward { (other, own) } else { (own, other) };
        self.graph.graph().contains_edge(from, to).then(|| &self.values[other])
    }

    #[inline]
    fn input_side(self) -> Adjacent<'g, G::EdgeLabel> {
        if self.follow == Follow::Forward { self.context.preds() } else { self.context.succs() }
    }

    fn name(self, node: Node) -> Name<'g, G> {
        self.graph.names().known(node)
    }
}

impl<G: AsGraph<Id: Debug, NodeLabel: Debug>, T: Debug> Debug for Site<'_, G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Site")
            .field("node", &self.graph.names().known_id(self.context.node()))
            .field("label", self.label())
            .field("inputs", &Vec::from_iter(self.inputs()))
            .finish_non_exhaustive()
    }
}
