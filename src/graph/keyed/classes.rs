//! The keyed graph, as an instance of the classes.

use std::fmt::Debug;

use super::{KeyedContext, KeyedGraph, Keys};
use crate::graph::kind::{Admits, Kind};
use crate::graph::{Compose, Decompose, Edge, Finite, GraphError, Matched, TwoSided};

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> Decompose for KeyedGraph<Key, N, E, K> {
    type Node = Key;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Context = KeyedContext<Key, N, E>;

    fn take(&mut self, key: &Key) -> Option<Self::Context> {
        self.take(key)
    }

    fn contains(&self, key: &Key) -> bool {
        self.contains_node(key)
    }
}

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> Finite for KeyedGraph<Key, N, E, K> {
    type Names = Keys<Key>;
    type Direction = K::Direction;

    fn nodes(&self) -> impl Iterator<Item = Key> {
        self.keys().cloned()
    }
}

impl<Key: Ord + Clone + Debug, N: Clone, E: Clone, K: Admits<E>> Compose
    for KeyedGraph<Key, N, E, K>
{
    type Error = GraphError<Key>;

    fn insert_context(&mut self, context: Self::Context) -> Result<(), GraphError<Key>> {
        self.insert_context(context)
    }
}

impl<Key: Clone, N, E> Matched for KeyedContext<Key, N, E> {
    type Node = Key;
    type NodeLabel = N;
    type EdgeLabel = E;

    fn node(&self) -> Key {
        self.key.clone()
    }

    fn label(&self) -> &N {
        &self.label
    }

    fn succs(&self) -> impl Iterator<Item = (&E, Key)> {
        self.succs.entries()
    }

    fn edges(&self) -> impl Iterator<Item = Edge<&E, Key>> {
        self.edges().map(|edge| Edge::from(edge).map_ends(Key::clone))
    }
}

impl<Key: Clone + PartialEq, N, E> TwoSided for KeyedContext<Key, N, E> {
    fn preds(&self) -> impl Iterator<Item = (&E, Key)> {
        self.preds.entries()
    }

    fn predecessors(&self) -> impl Iterator<Item = Key> {
        self.predecessors().cloned()
    }
}
