//! Maps, filters and changes of kind, by key.

use std::collections::BTreeSet;

use equivalent::Comparable;

use super::{KeyedContext, KeyedGraph, Keys};
use crate::graph::kind::{Admits, Kind, Relabeled, Unconstrained, Within};
use crate::graph::naming::Known;
use crate::graph::parts::error::check_edge;
use crate::graph::{Edge, GenericGraph, GraphError, NarrowError, Node, mirror_kinds, mirror_maps};

/// # Maps and filters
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
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    mirror_maps!(KeyedGraph[Key], Key, &Key => at_nodes, (&Key, &Key, &E) => at_edges);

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
        Self { graph, keys: keys.into() }.with_origins(origins)
    }

    /// As [`GenericGraph::map_contexts`].
    pub fn map_contexts<M: Clone, F: Clone>(
        &self,
        mut map: impl FnMut(KeyedContext<Key, N, E>) -> KeyedContext<Key, M, F>,
    ) -> Result<KeyedGraph<Key, M, F, K>, GraphError<Key>>
    where
        K: Admits<F>,
    {
        self.filter_map_contexts(|context| Some(map(context)))
    }

    /// As [`GenericGraph::filter_map_contexts`].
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
///
/// The error is the first edge that the kind forbids. To list them all, narrow [`graph`](Self::graph).
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<Key: Ord + Clone, N, E, K: Kind> KeyedGraph<Key, N, E, K> {
    mirror_kinds!(KeyedGraph[Key], GraphError<Key> = if_narrowed);

    fn at_nodes<T>(&self, mut f: impl FnMut(&Key, &N) -> T) -> impl FnMut(Node, &N) -> T {
        move |node, label| f(self.known_key(node), label)
    }

    fn at_edges<T>(&self, mut f: impl FnMut((&Key, &Key, &E)) -> T) -> impl FnMut(Edge<&E>) -> T {
        move |edge| f(self.keyed_edge(edge))
    }

    fn turned_round(&self, graph: GenericGraph<N, E, K>) -> Self {
        self.over_same_nodes(graph)
    }

    fn over_fewer_nodes<M>(&self, graph: GenericGraph<M, E, K>) -> KeyedGraph<Key, M, E, K> {
        self.keys.on_known(graph)
    }

    fn if_ok<F, L>(
        &self,
        outcome: Result<GenericGraph<N, F, L>, GraphError>,
    ) -> Result<KeyedGraph<Key, N, F, L>, GraphError<Key>> {
        Ok(self.over_same_nodes(outcome.map_err(|error| self.keys.known_error(error))?))
    }

    fn if_narrowed<L: Admits<E>>(
        &self,
        outcome: Result<GenericGraph<N, E, L>, NarrowError<E>>,
    ) -> Result<KeyedGraph<Key, N, E, L>, GraphError<Key>> {
        self.if_ok(outcome.map_err(|NarrowError::Forbidden(edges)| {
            let (from, to) = edges[0].ends();
            let alone = check_edge::<E, L>((from, to, &edges[0].label), std::iter::empty());
            alone.err().unwrap_or(GraphError::ParallelEdge { from, to })
        }))
    }
}
