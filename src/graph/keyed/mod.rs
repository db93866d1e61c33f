//! A graph whose nodes go by keys of the user's.

mod build;
mod compare;
mod edit;
mod read;

use std::borrow::Borrow;

use imbl::OrdMap;

use super::kind::{Directed, Kind, Unconstrained, Undirected};
use super::{GenericGraph, Graph, GraphError, Node};

/// A persistent graph whose nodes are addressed by keys, such as names or 64-bit ids.
///
/// Edits, errors and equality go by key. Algorithms run on [`graph`](Self::graph), whose ids follow
/// the order of first insertion; [`node`](Self::node) and [`key`](Self::key) translate. An id
/// belongs to one line of versions: on another branch, or after a merge, its key may have another.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `graph`, `key` | O(1) |
/// | `node`, and an edit on top of its cost in the graph | O(log n) |
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let deps = KeyedDiGraph::<_, (), _>::from_edges([("app", "log", ()), ("log", "libc", ())])?;
/// let order = algo::dfs(deps.graph(), deps.node("log"));
/// assert_eq!(order.flat_map(|node| deps.key(node)).collect::<Vec<_>>(), [&"log", &"libc"]);
/// # Ok::<(), GraphError<&str>>(())
/// ```
#[doc(alias = "NodeMap")]
pub struct KeyedGraph<Key, N, E, K = Unconstrained<Directed>> {
    graph: GenericGraph<N, E, K>,
    nodes: OrdMap<Key, Node>,
    /// An edgeless graph serves as the map from id to key.
    keys: Graph<Key, ()>,
}

/// A [`Graph`] addressed by keys.
pub type KeyedDiGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Directed>>;

/// An [`UnGraph`](crate::UnGraph) addressed by keys.
pub type KeyedUnGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Undirected>>;

impl<Key, N, E, K> KeyedGraph<Key, N, E, K> {
    /// The empty graph.
    #[must_use]
    pub fn new() -> Self {
        Self { graph: GenericGraph::new(), nodes: OrdMap::new(), keys: Graph::new() }
    }

    /// The graph beneath, for any algorithm.
    #[must_use]
    pub fn graph(&self) -> &GenericGraph<N, E, K> {
        &self.graph
    }

    /// The key of an id in [`graph`](Self::graph).
    #[must_use]
    pub fn key(&self, node: Node) -> Option<&Key> {
        self.keys.label(node)
    }

    /// The key of each id, as the labels of a graph without edges. Two versions share it as they
    /// share [`graph`](Self::graph).
    #[must_use]
    pub fn key_graph(&self) -> &Graph<Key, ()> {
        &self.keys
    }

    fn known_key(&self, node: Node) -> &Key {
        self.keys.stored_label(node)
    }
}

impl<Key: Ord + Clone, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    fn require<Q>(&self, key: &Q) -> Result<Node, GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        self.node(key).ok_or_else(|| GraphError::MissingNode(key.to_owned()))
    }

    fn by_key(&self, error: GraphError) -> GraphError<Key> {
        error.renamed(|node| self.known_key(node).clone())
    }
}

impl<Key, N, E, K> Default for KeyedGraph<Key, N, E, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Key, N, E, K> Clone for KeyedGraph<Key, N, E, K> {
    fn clone(&self) -> Self {
        Self { graph: self.graph.clone(), nodes: self.nodes.clone(), keys: self.keys.clone() }
    }
}
