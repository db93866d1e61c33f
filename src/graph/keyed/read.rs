//! Questions by key.

use equivalent::Comparable;

use super::KeyedGraph;
use crate::graph::kind::Kind;
use crate::graph::{Edge, Keys, Node, Remainder};

impl<Key: Ord, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The id of a key in [`graph`](Self::graph).
    #[doc(alias("lookupNode", "memberNode"))]
    #[must_use]
    pub fn node<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> Option<Node> {
        self.keys.nodes.get(key).copied()
    }

    /// The whole graph, borrowed, to be taken apart without cloning a label.
    pub fn remainder(&self) -> Remainder<'_, N, E, K, Keys<Key>>
    where
        Key: Clone,
    {
        self.into()
    }

    /// Whether a node has this key.
    #[must_use]
    pub fn contains_node<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> bool {
        self.keys.nodes.contains_key(key)
    }

    /// The number of nodes.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// Whether there is no node.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.graph.is_empty()
    }

    /// The number of edges.
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The label of the node with this key.
    #[must_use]
    pub fn label<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> Option<&N> {
        self.graph.label(self.node(key)?)
    }

    /// The keys, in the order of insertion.
    #[must_use]
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &Key> + Clone {
        self.graph.nodes().map(|node| self.known_key(node))
    }

    /// The keys with their labels, in the order of insertion.
    #[must_use]
    pub fn labeled_nodes(&self) -> impl ExactSizeIterator<Item = (&Key, &N)> + Clone {
        self.graph.labeled_nodes().map(|(node, label)| (self.known_key(node), label))
    }

    /// The keys of the nodes at which no edge arrives.
    pub fn sources(&self) -> impl Iterator<Item = &Key> + Clone {
        self.graph.sources().map(|node| self.known_key(node))
    }

    /// The keys of the nodes that no edge leaves.
    pub fn sinks(&self) -> impl Iterator<Item = &Key> + Clone {
        self.graph.sinks().map(|node| self.known_key(node))
    }

    /// Every edge as `(from, to, label)`, in the order of [`edges`](crate::GenericGraph::edges).
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (&Key, &Key, &E)> + Clone {
        self.graph.edges().map(|edge| self.keyed_edge(edge))
    }
}

/// Makes each method ask its namesake in the graph beneath, and puts the items through what follows `=`.
macro_rules! ask_by_key {
    ($(pub fn $name:ident($($key:ident),+) -> $answer:ty $(= $named:ident)?;)*) => {$(
        #[doc = concat!("As [`", stringify!($name), "`](crate::GenericGraph::", stringify!($name), ") in the graph beneath.")]
        #[must_use]
        pub fn $name<Q: Comparable<Key> + ?Sized>(&self, $($key: &Q),+) -> $answer {
            // An absent key stands for an absent id.
            $(let $key = self.node($key).unwrap_or_else(|| self.graph.fresh_id());)+
            self.graph.$name($($key),+) $(.map(|item| self.$named(item)))?
        }
    )*};
}

/// # Reading the edges at a node
///
/// An edge is `(from, to, label)`, and an absent key has none.
impl<Key: Ord, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    ask_by_key! {
        pub fn successors(key) -> impl DoubleEndedIterator<Item = &Key> + use<'_, Q, Key, N, E, K> = known_key;
        pub fn predecessors(key) -> impl DoubleEndedIterator<Item = &Key> + use<'_, Q, Key, N, E, K> = known_key;
        pub fn neighbors(key) -> impl DoubleEndedIterator<Item = &Key> + use<'_, Q, Key, N, E, K> = known_key;
        pub fn out_edges(key)
            -> impl DoubleEndedIterator<Item = (&Key, &Key, &E)> + use<'_, Q, Key, N, E, K> = keyed_edge;
        pub fn in_edges(key)
            -> impl DoubleEndedIterator<Item = (&Key, &Key, &E)> + use<'_, Q, Key, N, E, K> = keyed_edge;
        pub fn edges_between(from, to)
            -> impl DoubleEndedIterator<Item = (&Key, &Key, &E)> + use<'_, Q, Key, N, E, K> = keyed_edge;
        pub fn contains_edge(from, to) -> bool;
        pub fn is_adjacent(a, b) -> bool;
        pub fn has_successors(key) -> bool;
        pub fn has_predecessors(key) -> bool;
        pub fn out_degree(key) -> usize;
        pub fn in_degree(key) -> usize;
        pub fn degree(key) -> usize;
    }
}

/// # Reading results back
///
/// What runs on [`graph`](Self::graph), such as a loop of your own, answers in ids.
/// These put keys in their place, and skip an id that this graph lacks.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let roads = graph! { "Bonn" -[28]-> "Köln", "Köln" -[70]-> "Essen" };
/// assert!(roads.keys_of(roads.graph().sinks()).eq(&["Essen"]));
/// ```
impl<Key, N, E, K> KeyedGraph<Key, N, E, K> {
    /// The keys of an order, a path, a cycle or a component.
    pub fn keys_of(&self, nodes: impl IntoIterator<Item = Node>) -> impl Iterator<Item = &Key> {
        nodes.into_iter().filter_map(|node| self.key(node))
    }

    /// Distances, levels, colours or ranks, each with its key.
    pub fn values_by_key<T>(
        &self,
        values: impl IntoIterator<Item = (Node, T)>,
    ) -> impl Iterator<Item = (&Key, T)> {
        values.into_iter().filter_map(|(node, value)| Some((self.key(node)?, value)))
    }

    /// The edges of a path, a tree or a cut, as `(from, to, label)`.
    pub fn edges_by_key<T>(
        &self,
        edges: impl IntoIterator<Item = Edge<T>>,
    ) -> impl Iterator<Item = (&Key, &Key, T)> {
        edges.into_iter().filter_map(|e| Some((self.key(e.from)?, self.key(e.to)?, e.label)))
    }
}
