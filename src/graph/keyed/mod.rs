//! A graph whose nodes go by keys of the user's.

mod compare;
mod edit;

use std::borrow::Borrow;

use imbl::OrdMap;

use super::changes::gather;
use super::kind::{Admits, Directed, Kind, Unconstrained, Undirected};
use super::{Edge, GenericGraph, Graph, GraphError, Node};

/// A persistent graph whose nodes are addressed by keys, such as names or 64-bit ids.
///
/// Edits, errors and equality go by key. Algorithms run on [`graph`](Self::graph), whose ids follow
/// the order of first insertion; [`node`](Self::node) and [`key`](Self::key) translate.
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

impl<Key: Ord, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The id of a key in [`graph`](Self::graph).
    #[doc(alias("lookupNode", "memberNode"))]
    #[must_use]
    pub fn node<Q: Ord + ?Sized>(&self, key: &Q) -> Option<Node>
    where
        Key: Borrow<Q>,
    {
        self.nodes.get(key).copied()
    }

    /// Whether a node has this key.
    #[must_use]
    pub fn contains_node<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        Key: Borrow<Q>,
    {
        self.nodes.contains_key(key)
    }

    /// The number of nodes.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of edges.
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The keys of [`GenericGraph::successors`]; none for an absent key.
    pub fn successors<'g, Q: Ord + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl Iterator<Item = &'g Key> + use<'g, Q, Key, N, E, K>
    where
        Key: Borrow<Q>,
    {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.successors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The keys of [`GenericGraph::predecessors`]; none for an absent key.
    pub fn predecessors<'g, Q: Ord + ?Sized>(
        &'g self,
        key: &Q,
    ) -> impl Iterator<Item = &'g Key> + use<'g, Q, Key, N, E, K>
    where
        Key: Borrow<Q>,
    {
        let nodes = self.node(key).into_iter().flat_map(|node| self.graph.predecessors(node));
        nodes.map(|node| self.known_key(node))
    }

    /// The label of the node with this key.
    #[must_use]
    pub fn label<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&N>
    where
        Key: Borrow<Q>,
    {
        self.graph.label(self.node(key)?)
    }

    /// Whether an edge leads from `from` to `to`.
    #[must_use]
    pub fn contains_edge<Q: Ord + ?Sized>(&self, from: &Q, to: &Q) -> bool
    where
        Key: Borrow<Q>,
    {
        self.node(from)
            .zip(self.node(to))
            .is_some_and(|(from, to)| self.graph.contains_edge(from, to))
    }

    /// The keys with their labels, in the order of insertion.
    #[must_use]
    pub fn labeled_nodes(&self) -> impl ExactSizeIterator<Item = (&Key, &N)> + Clone {
        self.graph.labeled_nodes().map(|(node, label)| (self.known_key(node), label))
    }

    /// Every edge as `(from, to, label)`, in the order of [`GenericGraph::edges`].
    pub fn edges(&self) -> impl Iterator<Item = (&Key, &Key, &E)> + Clone {
        self.graph.edges().map(|e| (self.known_key(e.from), self.known_key(e.to), e.label))
    }
}

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The graph of these nodes and edges, built in bulk.
    ///
    /// # Errors
    ///
    /// A key is listed twice, an edge names a key that is not listed, or the kind forbids an edge.
    #[doc(alias = "mkMapGraph")]
    pub fn from_parts(
        nodes: impl IntoIterator<Item = (Key, N)>,
        edges: impl IntoIterator<Item = (Key, Key, E)>,
    ) -> Result<Self, GraphError<Key>>
    where
        K: Admits<E>,
    {
        let mut keyed = Self::new();
        for (key, label) in nodes {
            keyed.insert_node(key, label)?;
        }
        let by_id =
            |(from, to, label)| Ok((keyed.require(&from)?, keyed.require(&to)?, label).into());
        let edges = edges.into_iter().map(by_id).collect::<Result<_, _>>()?;
        keyed.wired(edges)
    }

    /// The graph of these edges and their ends, which get the default label.
    ///
    /// # Errors
    ///
    /// The kind forbids an edge.
    pub fn from_edges(
        edges: impl IntoIterator<Item = (Key, Key, E)>,
    ) -> Result<Self, GraphError<Key>>
    where
        N: Default,
        K: Admits<E>,
    {
        let mut keyed = Self::new();
        let mut id = |key| keyed.ensure_node(key, N::default);
        let edges = edges.into_iter().map(|(from, to, label)| (id(from), id(to), label).into());
        let edges = edges.collect();
        keyed.wired(edges)
    }

    /// Gives each node of `graph` a key. The ids stay.
    ///
    /// # Errors
    ///
    /// Two nodes got the same key.
    #[doc(alias = "fromGraph")]
    pub fn from_graph(
        graph: GenericGraph<N, E, K>,
        mut key: impl FnMut(Node, &N) -> Key,
    ) -> Result<Self, GraphError<Key>> {
        let (mut nodes, mut keys) = (OrdMap::new(), Vec::with_capacity(graph.node_count()));
        for (node, label) in graph.labeled_nodes() {
            let key = key(node, label);
            if nodes.insert(key.clone(), node).is_some() {
                return Err(GraphError::DuplicateNode(key));
            }
            keys.push((node, key));
        }
        Ok(Self { graph, nodes, keys: Graph::from_sorted_nodes(keys) })
    }

    /// The same keys on a graph derived from [`graph`](Self::graph), such as a filtered one or a
    /// spanning forest. Keys of nodes that it lacks are dropped. Takes O(n).
    ///
    /// # Errors
    ///
    /// `graph` has a node that has no key here.
    pub fn with_graph<M, F, L: Kind>(
        &self,
        graph: GenericGraph<M, F, L>,
    ) -> Result<KeyedGraph<Key, M, F, L>, GraphError> {
        if let Some(node) = graph.nodes().find(|&node| !self.keys.contains_node(node)) {
            return Err(GraphError::MissingNode(node));
        }
        let mut next = KeyedGraph { graph, nodes: self.nodes.clone(), keys: self.keys.clone() };
        for (node, key) in self.keys.labeled_nodes() {
            if !next.graph.contains_node(node) {
                next.nodes.remove(key);
                next.keys.remove_node(node);
            }
        }
        Ok(next)
    }

    /// A later version, from later versions of [`graph`](Self::graph) and
    /// [`key_graph`](Self::key_graph). It costs, and copies, only what they change.
    ///
    /// # Errors
    ///
    /// A node is in only one of the two, or repeats the key of another.
    pub fn with_graph_and_keys(
        &self,
        graph: GenericGraph<N, E, K>,
        mut keys: Graph<Key, ()>,
    ) -> Result<Self, GraphError> {
        let rekeyed = self.keys.changed_labels(&keys);
        let came_or_went = gather(|visit| self.graph.live.differences(&graph.live, visit));
        if let Some(&node) = rekeyed
            .iter()
            .chain(&came_or_went)
            .find(|&&node| graph.contains_node(node) != keys.contains_node(node))
        {
            return Err(GraphError::MissingNode(node));
        }
        let mut nodes = self.nodes.clone();
        for key in rekeyed.iter().filter_map(|&node| self.key(node)) {
            nodes.remove(key);
        }
        for (node, key) in rekeyed.iter().filter_map(|&node| Some((node, keys.label(node)?))) {
            if nodes.insert(key.clone(), node).is_some() {
                return Err(GraphError::DuplicateNode(node));
            }
        }
        if keys.edge_count() > 0 {
            keys = keys.filter_edges(|_| false);
        }
        Ok(Self { graph, nodes, keys })
    }

    fn wired(mut self, edges: Vec<Edge<E>>) -> Result<Self, GraphError<Key>>
    where
        K: Admits<E>,
    {
        self.graph = self.graph.rewired(edges).map_err(|error| self.by_key(error))?;
        Ok(self)
    }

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
