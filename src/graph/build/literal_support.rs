//! What `graph!` expands to. None of it is public API.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::Deref;

use crate::graph::kind::{Direction, Unconstrained};
use crate::graph::naming::{Ids, Keys, Naming};
use crate::graph::{Edge, Node};

/// Chooses the names by method lookup, which tries `Node` first. An integer literal is so an id.
#[derive(Debug)]
pub struct NamesOf<Id>(AnyKey<Id>);

#[derive(Debug)]
pub struct AnyKey<Id>(PhantomData<Id>);

impl<Id> NamesOf<Id> {
    #[must_use]
    pub fn new<N>(_: &[(Id, N)]) -> Self {
        Self(AnyKey(PhantomData))
    }
}

impl NamesOf<Node> {
    #[must_use]
    pub fn names(&self) -> Ids {
        Ids
    }
}

impl<Id> Deref for NamesOf<Id> {
    type Target = AnyKey<Id>;

    fn deref(&self) -> &AnyKey<Id> {
        &self.0
    }
}

impl<Key> AnyKey<Key> {
    #[must_use]
    pub fn names(&self) -> Keys<Key> {
        Keys::default()
    }
}

/// The ends of the edges, in the order of their first mention.
pub fn ends<E, Id: Ord + Clone>(edges: &[Edge<E, Id>]) -> Vec<(Id, ())> {
    let (all, mut seen) = (edges.iter().flat_map(|edge| [&edge.from, &edge.to]), BTreeSet::new());
    all.filter(|&end| seen.insert(end)).map(|end| (end.clone(), ())).collect()
}

#[track_caller]
pub fn build<D: Direction, Names: Naming<Id: Debug>, N: Clone, E: Clone>(
    _: &Names,
    nodes: impl IntoIterator<Item = (Names::Id, N)>,
    edges: impl IntoIterator<Item = Edge<E, Names::Id>>,
) -> Names::Graph<N, E, Unconstrained<D>> {
    match Names::build(nodes, edges) {
        Ok(graph) => graph,
        Err(error) => panic!("{error}"),
    }
}
