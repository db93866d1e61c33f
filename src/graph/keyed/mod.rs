//! A graph whose nodes go by keys of the user's.

mod build;
mod classes;
mod compare;
mod context;
mod decompose;
mod edit;
mod keys;
mod naming;
mod origins;
mod read;
mod redirect;
mod rename;
mod transform;

use derive_where::derive_where;

use super::kind::{Directed, Unconstrained, Undirected};
use super::{Edge, GenericGraph, Graph, Node};
use crate::common::copy_on_write::CopyOnWrite;
pub use context::KeyedContext;
pub(crate) use keys::KeyLabels;
pub use keys::Keys;
pub(crate) use origins::{Origin, OriginGraph};

/// A persistent graph whose nodes are addressed by keys, such as names or 64-bit ids.
///
/// Matches, `&`, edits, errors, equality and the functions of [`algo`](crate::algo) go by key. A method
/// takes a key in any borrowed form, such as `"a"` for a `String`. Beneath lies a
/// [`graph`](Self::graph) whose ids follow the order of insertion. An id belongs to one line of
/// versions: on another branch, or after a merge, its key may have another.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `graph`, `key` | O(1) |
/// | `node`, and an edit on top of its cost in the graph | O(log n) |
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let deps = graph! { "app" --> "log", "log" --> "libc" };
/// assert!(algo::dfs(&deps, ["log"]).eq(&["log", "libc"]));
/// ```
#[doc(alias = "NodeMap")]
#[derive_where(Clone, Default)]
pub struct KeyedGraph<Key, N, E, K = Unconstrained<Directed>> {
    graph: GenericGraph<N, E, K>,
    keys: CopyOnWrite<Keys<Key>>,
}

/// A [`Graph`] addressed by keys.
pub type KeyedDiGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Directed>>;

/// An [`UnGraph`](crate::UnGraph) addressed by keys.
pub type KeyedUnGraph<Key, N, E> = KeyedGraph<Key, N, E, Unconstrained<Undirected>>;

impl<Key, N, E, K> KeyedGraph<Key, N, E, K> {
    /// The empty graph.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The graph by id beneath.
    #[must_use]
    pub fn graph(&self) -> &GenericGraph<N, E, K> {
        &self.graph
    }

    /// The key of an id in [`graph`](Self::graph).
    #[must_use]
    pub fn key(&self, node: Node) -> Option<&Key> {
        self.keys.labels.label(node)
    }

    /// The key of each id, as the labels of a graph without edges. Two versions share it as they
    /// share [`graph`](Self::graph).
    #[must_use]
    pub fn key_graph(&self) -> &Graph<Key, ()> {
        &self.keys.labels
    }

    /// As `with_graph`, in O(1), for a graph that has exactly these nodes.
    fn over_same_nodes<M, F, L>(&self, graph: GenericGraph<M, F, L>) -> KeyedGraph<Key, M, F, L> {
        KeyedGraph { graph, keys: self.keys.clone() }
    }

    fn known_key(&self, node: Node) -> &Key {
        self.keys.labels.stored_label(node)
    }

    fn keyed_edge<'g>(&'g self, edge: Edge<&'g E>) -> (&'g Key, &'g Key, &'g E) {
        (self.known_key(edge.from), self.known_key(edge.to), edge.label)
    }
}
