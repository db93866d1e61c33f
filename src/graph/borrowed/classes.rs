//! The borrowed graph, as an instance of the classes.

use super::lent::Lent;
use super::remainder::Remainder;
use crate::graph::kind::Kind;
use crate::graph::naming::{Known, Naming};
use crate::graph::{Decompose, Finite, Node};

impl<'g, N, E, K, Names> Remainder<'g, N, E, K, Names> {
    #[inline(always)]
    fn lend(&mut self, node: Node) -> Option<Lent<'g, N, E, K, Names>> {
        self.0.take(node).then(|| Lent::new(&self.0, node))
    }
}

impl<'g, N, E, K: Kind, Names: Naming> Decompose for Remainder<'g, N, E, K, Names> {
    type Node = Names::Id;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Context = Lent<'g, N, E, K, Names>;

    #[inline(always)]
    fn take(&mut self, id: &Names::Id) -> Option<Self::Context> {
        self.lend(self.0.names.node(id)?)
    }

    #[inline]
    fn contains(&self, id: &Names::Id) -> bool {
        self.0.names.node(id).is_some_and(|node| self.is_left(node))
    }
}

impl<N, E, K: Kind, Names: Naming> Finite for Remainder<'_, N, E, K, Names> {
    type Names = Names;
    type Direction = K::Direction;

    fn nodes(&self) -> impl Iterator<Item = Names::Id> {
        self.ids_left().map(|node| self.0.names.known_id(node))
    }

    fn take_any(&mut self) -> Option<Self::Context> {
        self.lend(self.0.lowest_left()?)
    }
}
