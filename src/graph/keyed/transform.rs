//! Maps and changes of kind, by key.

use std::collections::BTreeSet;

use equivalent::Comparable;

use super::{KeyedContext, KeyedGraph, Keys};
use crate::graph::kind::{Admits, Kind, Relabeled, Unconstrained, Within};
use crate::graph::naming::Known;
use crate::graph::parts::error::check_edge;
use crate::graph::{GenericGraph, GraphError, NarrowError};

/// # Maps
///
/// These mirror those of [`GenericGraph`]. A closure gets a key for an id, and `(from, to, label)`
/// for an edge. Nodes keep their ids, except in the two maps of contexts.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = KeyedDiGraph::<_, (), _>::from_edges([("a", "b", 10), ("b", "c", 20)])?;
/// let h = g.filter_nodes(|&key, ()| key != "a").map_edges(|(_, _, km)| km + 1).reversed();
/// assert!(h.edges().eq([(&"c", &"b", &21)]));
/// # Ok::<(), GraphError<&str>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The graph with every edge turned round, in O(1).
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.on_all_keys(self.graph.reversed())
    }

    /// The graph with new node labels.
    #[must_use]
    pub fn map_nodes<M: Clone>(
        &self,
        mut map: impl FnMut(&Key, &N) -> M,
    ) -> KeyedGraph<Key, M, E, K> {
        self.on_all_keys(self.graph.map_nodes(|node, label| map(self.known_key(node), label)))
    }

    /// The graph with new edge labels. The kind is as for [`GenericGraph::map_edges`].
    #[must_use]
    pub fn map_edges<F: Clone>(
        &self,
        mut map: impl FnMut((&Key, &Key, &E)) -> F,
    ) -> KeyedGraph<Key, N, F, Relabeled<K>> {
        self.filter_map_edges(|edge| Some(map(edge)))
    }

    /// The graph with new edge labels and the same kind.
    ///
    /// # Errors
    ///
    /// The kind allows one edge per label, and two parallel edges got the same one.
    pub fn try_map_edges<F: Clone>(
        &self,
        mut map: impl FnMut((&Key, &Key, &E)) -> F,
    ) -> Result<KeyedGraph<Key, N, F, K>, GraphError<Key>>
    where
        K: Admits<F>,
    {
        let mapped = self.graph.try_map_edges(|edge| map(self.keyed_edge(edge)));
        Ok(self.on_all_keys(mapped.map_err(|error| self.keys.known_error(error))?))
    }

    /// The nodes to which `map` gives a new label, and the edges among them.
    #[must_use]
    pub fn filter_map_nodes<M: Clone>(
        &self,
        mut map: impl FnMut(&Key, &N) -> Option<M>,
    ) -> KeyedGraph<Key, M, E, K> {
        self.keys.on_known(self.graph.filter_map_nodes(|node, old| map(self.known_key(node), old)))
    }

    /// All the nodes, and the edges to which `map` gives a new label.
    #[must_use]
    pub fn filter_map_edges<F: Clone>(
        &self,
        mut map: impl FnMut((&Key, &Key, &E)) -> Option<F>,
    ) -> KeyedGraph<Key, N, F, Relabeled<K>> {
        self.on_all_keys(self.graph.filter_map_edges(|edge| map(self.keyed_edge(edge))))
    }

    /// These nodes and the edges among them; absent keys are skipped. The cost follows the given
    /// nodes and their edges.
    #[must_use]
    pub fn subgraph<'q, Q: Comparable<Key> + ?Sized + 'q>(
        &self,
        keys: impl IntoIterator<Item = &'q Q>,
    ) -> Self {
        let graph = self.graph.subgraph(keys.into_iter().filter_map(|key| self.node(key)));
        let labels = self.keys.labels.subgraph(graph.nodes());
        let nodes = labels.labeled_nodes().map(|(node, key)| (key.clone(), node)).collect();
        let origins = self.keys.origins.of_node.subgraph(graph.nodes());
        let keys = Keys { nodes, labels, origins: self.keys.origins.clone() };
        Self { graph, keys }.with_origins(origins)
    }

    /// Maps each context of the [decomposition](Self::into_contexts), and joins the results.
    ///
    /// # Errors
    ///
    /// The new contexts repeat a key, name a key that none of them has, or break the kind.
    pub fn map_contexts<M: Clone, F: Clone>(
        &self,
        mut map: impl FnMut(KeyedContext<Key, N, E>) -> KeyedContext<Key, M, F>,
    ) -> Result<KeyedGraph<Key, M, F, K>, GraphError<Key>>
    where
        K: Admits<F>,
    {
        self.filter_map_contexts(|context| Some(map(context)))
    }

    /// As [`map_contexts`](Self::map_contexts), dropping each node for which `map` gives `None`,
    /// with all its edges.
    ///
    /// # Errors
    ///
    /// As for [`map_contexts`](Self::map_contexts).
    pub fn filter_map_contexts<M: Clone, F: Clone>(
        &self,
        mut map: impl FnMut(KeyedContext<Key, N, E>) -> Option<KeyedContext<Key, M, F>>,
    ) -> Result<KeyedGraph<Key, M, F, K>, GraphError<Key>>
    where
        K: Admits<F>,
    {
        let (mut nodes, mut edges, mut dropped) = (Vec::new(), Vec::new(), BTreeSet::new());
        for (old_key, context) in self.keys().zip(self.clone().into_contexts()) {
            if let Some(new) = map(context) {
                edges
                    .extend(new.edges().map(|(a, b, label)| (a.clone(), b.clone(), label.clone())));
                nodes.push((new.key, new.label));
            } else {
                dropped.insert(old_key);
            }
        }
        for (key, _) in &nodes {
            dropped.remove(key);
        }
        edges.retain(|(from, to, _)| !dropped.contains(from) && !dropped.contains(to));
        let mut mapped = KeyedGraph::from_parts(nodes, edges)?;
        for (old, origin) in self.keys.origins.of_node.labeled_nodes() {
            if let Some(new) = mapped.node(self.known_key(old)) {
                mapped.keys.origins.of_node.put_node(new, origin.clone());
            }
        }
        Ok(mapped)
    }
}

/// # Changing the kind
impl<Key: Ord + Clone, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The same graph as a kind that allows at least as much, in O(1).
    #[must_use]
    pub fn widen<L: Kind>(&self) -> KeyedGraph<Key, N, E, L>
    where
        K: Within<L>,
    {
        self.on_all_keys(self.graph.widen())
    }

    /// The same graph as the kind that allows every edge, in O(1).
    #[must_use]
    pub fn unconstrained(&self) -> KeyedGraph<Key, N, E, Unconstrained<K::Direction>> {
        self.on_all_keys(self.graph.unconstrained())
    }

    /// The same graph as any kind that it fits.
    ///
    /// # Errors
    ///
    /// The first edge that the kind forbids. To list them all, narrow [`graph`](Self::graph).
    pub fn narrow<L: Admits<E, Direction = K::Direction>>(
        &self,
    ) -> Result<KeyedGraph<Key, N, E, L>, GraphError<Key>>
    where
        E: Clone,
    {
        self.narrowed(self.graph.narrow())
    }

    /// As [`narrow`](Self::narrow), where `combine(older, newer)` makes one edge of two that clash.
    ///
    /// # Errors
    ///
    /// The first loop, if the kind forbids loops.
    pub fn narrow_with<L: Admits<E, Direction = K::Direction>>(
        &self,
        combine: impl FnMut(E, E) -> E,
    ) -> Result<KeyedGraph<Key, N, E, L>, GraphError<Key>>
    where
        E: Clone,
    {
        self.narrowed(self.graph.narrow_with(combine))
    }

    fn narrowed<L: Admits<E>>(
        &self,
        outcome: Result<GenericGraph<N, E, L>, NarrowError<E>>,
    ) -> Result<KeyedGraph<Key, N, E, L>, GraphError<Key>> {
        outcome.map(|graph| self.on_all_keys(graph)).map_err(|NarrowError::Forbidden(edges)| {
            let (from, to) = edges[0].ends();
            let alone = check_edge::<E, L>((from, to, &edges[0].label), std::iter::empty());
            self.keys.known_error(alone.err().unwrap_or(GraphError::ParallelEdge { from, to }))
        })
    }
}
