//! The borrowed graph, as an instance of the classes.

use super::remainder::Remainder;
use crate::graph::kind::Kind;
use crate::graph::naming::{Ids, Known, Naming};
use crate::graph::{Context, Decompose, Edge, Finite, Matched, Node, TwoSided};

/// The context that a [`Remainder`] gives when it is passed by value. It borrows its labels from the
/// graph, and is read through [`Matched`] and [`TwoSided`].
#[derive(Debug)]
pub struct Lent<'g, N, E, Names = Ids> {
    context: Context<&'g N, &'g E>,
    names: &'g Names,
}

impl<'g, N, E, K: Kind, Names: Naming> Remainder<'g, N, E, K, Names> {
    fn lend(&mut self, node: Node) -> Option<Lent<'g, N, E, Names>> {
        self.mark_taken(node).then(|| {
            let is_there = |other| other == node || self.is_left(other);
            Lent { context: self.graph.lent_context(node, is_there), names: self.names }
        })
    }
}

impl<'g, N, E, K: Kind, Names: Naming> Decompose for Remainder<'g, N, E, K, Names> {
    type Node = Names::Id;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Context = Lent<'g, N, E, Names>;

    fn take(&mut self, id: &Names::Id) -> Option<Self::Context> {
        self.lend(self.names.node(id)?)
    }

    fn contains(&self, id: &Names::Id) -> bool {
        self.names.node(id).is_some_and(|node| self.is_left(node))
    }
}

impl<N, E, K: Kind, Names: Naming> Finite for Remainder<'_, N, E, K, Names> {
    type Names = Names;
    type Direction = K::Direction;

    fn nodes(&self) -> impl Iterator<Item = Names::Id> {
        self.ids_left().map(|node| self.names.known_id(node))
    }

    fn take_any(&mut self) -> Option<Self::Context> {
        let node = self.pass_lowest()?;
        self.lend(node)
    }
}

impl<N, E, Names: Naming> Matched for Lent<'_, N, E, Names> {
    type Node = Names::Id;
    type NodeLabel = N;
    type EdgeLabel = E;

    fn node(&self) -> Names::Id {
        self.names.known_id(self.context.node)
    }

    fn label(&self) -> &N {
        self.context.label
    }

    fn succs(&self) -> impl Iterator<Item = (&E, Names::Id)> {
        self.context.succs.iter().map(|&(label, to)| (label, self.names.known_id(to)))
    }

    fn edges(&self) -> impl Iterator<Item = Edge<&E, Names::Id>> {
        self.context.edges().map(|edge| edge.cloned().map_ends(|end| self.names.known_id(end)))
    }
}

impl<N, E, Names: Naming> TwoSided for Lent<'_, N, E, Names> {
    fn preds(&self) -> impl Iterator<Item = (&E, Names::Id)> {
        self.context.preds.iter().map(|&(label, from)| (label, self.names.known_id(from)))
    }

    fn predecessors(&self) -> impl Iterator<Item = Names::Id> {
        self.context.predecessors().map(|node| self.names.known_id(node))
    }
}
