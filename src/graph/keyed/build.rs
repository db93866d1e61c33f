//! Building a keyed graph in bulk, or from a graph.

use imbl::OrdMap;

use super::{KeyedGraph, Keys};
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::{Edit, Known, Naming};
use crate::graph::read::changes::gather;
use crate::graph::{Edge, GenericGraph, Graph, GraphError, Node};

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
        let edges = keyed.add_nodes_for(nodes, edges.into_iter().map(Edge::from))?;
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
        let labels = Graph::from_sorted_nodes(keys);
        Ok(Self { graph, keys: Keys { nodes, labels, ..Keys::default() }.into() })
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
        self.keys.on(graph)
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
        let rekeyed = self.keys.labels.changed_labels(&keys);
        let came_or_went =
            gather(|visit| self.graph.stored.live.differences(&graph.stored.live, visit));
        if let Some(&node) = rekeyed
            .iter()
            .chain(&came_or_went)
            .find(|&&node| graph.contains_node(node) != keys.contains_node(node))
        {
            return Err(GraphError::MissingNode(node));
        }
        let mut nodes = self.keys.nodes.clone();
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
        let origins = self.keys.origins.of_node.without_all(rekeyed, []);
        let keys = Keys { nodes, labels: keys, origins: self.keys.origins.clone() };
        Ok(Self { graph, keys: keys.into() }.with_origins(origins))
    }

    fn wired(mut self, edges: Vec<Edge<E>>) -> Result<Self, GraphError<Key>>
    where
        K: Admits<E>,
    {
        self.graph = self.graph.rewired(edges).map_err(|error| self.keys.known_error(error))?;
        Ok(self)
    }
}
