//! A graph whose nodes go by keys of the user's.

mod batch;
mod build;
mod compare;
mod context;
mod decompose;
mod edges_at;
mod edit;
mod filter;
mod origins;
mod read;
mod relabel;
mod rename;
mod transform;

use std::borrow::Borrow;

use imbl::OrdMap;

use super::kind::{Directed, Kind, Unconstrained, Undirected};
use super::{Edge, GenericGraph, Graph, GraphError, Node};
pub use context::{KeyedChain, KeyedContext};
use origins::Origins;
pub(crate) use origins::{Origin, OriginGraph};

/// A persistent graph whose nodes are addressed by keys, such as names or 64-bit ids.
///
/// Matches, `&`, edits, errors and equality go by key. Algorithms run on [`graph`](Self::graph), whose
/// ids follow the order of insertion; [`node`](Self::node) gives an id, and [`keys_of`](Self::keys_of)
/// and its kin read results back. An id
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
/// assert_eq!(deps.keys_of(order).collect::<Vec<_>>(), [&"log", &"libc"]);
/// # Ok::<(), GraphError<&str>>(())
/// ```
#[doc(alias = "NodeMap")]
pub struct KeyedGraph<Key, N, E, K = Unconstrained<Directed>> {
    graph: GenericGraph<N, E, K>,
    nodes: OrdMap<Key, Node>,
    /// An edgeless graph serves as the map from id to key.
    keys: Graph<Key, ()>,
    origins: Origins<Key>,
}

/// A [`Graph`] addressed by keys.
pub type KeyedDiGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Directed>>;

/// An [`UnGraph`](crate::UnGraph) addressed by keys.
pub type KeyedUnGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Undirected>>;

impl<Key, N, E, K> KeyedGraph<Key, N, E, K> {
    /// The empty graph.
    #[must_use]
    pub fn new() -> Self {
        let (keys, origins) = (Graph::new(), Origins::new());
        Self { graph: GenericGraph::new(), nodes: OrdMap::new(), keys, origins }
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

    /// As `with_graph`, in O(1), for a graph that has exactly these nodes.
    fn on_all_keys<M, F, L>(&self, graph: GenericGraph<M, F, L>) -> KeyedGraph<Key, M, F, L> {
        let (keys, origins) = (self.keys.clone(), self.origins.clone());
        KeyedGraph { graph, nodes: self.nodes.clone(), keys, origins }
    }

    fn known_key(&self, node: Node) -> &Key {
        self.keys.stored_label(node)
    }

    fn keyed_edge<'g>(&'g self, edge: Edge<&'g E>) -> (&'g Key, &'g Key, &'g E) {
        (self.known_key(edge.from), self.known_key(edge.to), edge.label)
    }
}

impl<Key: Ord + Clone, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    pub(crate) fn require<Q>(&self, key: &Q) -> Result<Node, GraphError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
    {
        self.node(key).ok_or_else(|| GraphError::MissingNode(key.to_owned()))
    }

    /// Drops the key of a node that the graph beneath has lost.
    fn drop_key(&mut self, node: Node) {
        if let Some(key) = self.keys.remove_node(node) {
            self.nodes.remove(&key);
            self.origins.of_node.remove_node(node);
        }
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
        self.on_all_keys(self.graph.clone())
    }
}
