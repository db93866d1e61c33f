//! Reading a context of any graph.

use crate::graph::Edge;

/// What a match tells of the node that it took. See [`Decompose`](crate::Decompose) for an example.
#[diagnostic::on_unimplemented(note = "a `KeyedContext` will serve as the context of any graph")]
pub trait Matched {
    /// What names a node.
    type Node: Clone;
    /// The type of the node's label.
    type NodeLabel;
    /// The type of the edge labels.
    type EdgeLabel;

    /// The node.
    fn node(&self) -> Self::Node;

    /// Its label.
    fn label(&self) -> &Self::NodeLabel;

    /// The edges that leave, as `(label, neighbour)`. Loops and undirected edges are among them.
    fn succs(&self) -> impl Iterator<Item = (&Self::EdgeLabel, Self::Node)>;

    /// Every edge, once. A graph that knows no predecessors must list here the edges that lead back to
    /// nodes taken before, since no other context has them.
    fn edges(&self) -> impl Iterator<Item = Edge<&Self::EdgeLabel, Self::Node>>;

    /// The nodes that edges lead to, one entry per edge.
    #[inline(always)]
    fn successors(&self) -> impl Iterator<Item = Self::Node> {
        self.succs().map(|(_, next)| next)
    }
}

/// A context that also has the edges that arrive: that of a [`Finite`](crate::Finite) graph.
#[diagnostic::on_unimplemented(note = "only the contexts of a `Finite` graph have predecessors")]
pub trait TwoSided: Matched {
    /// The edges that are not in [`succs`](Matched::succs), as `(label, neighbour)`.
    fn preds(&self) -> impl Iterator<Item = (&Self::EdgeLabel, Self::Node)>;

    /// The nodes that edges come from, one entry per edge. Loops and undirected edges count.
    fn predecessors(&self) -> impl Iterator<Item = Self::Node>;

    /// The far end of each of the [`edges`](Matched::edges): those of `preds`, then those of `succs`.
    fn neighbors(&self) -> impl Iterator<Item = Self::Node> {
        self.preds().chain(self.succs()).map(|(_, other)| other)
    }
}
