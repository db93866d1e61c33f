//! A keyed graph as a graph by id and its names.

use super::{KeyLabels, KeyedContext, KeyedGraph, Keys};
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::{AsGraph, Edit, Naming, Sealed};
use crate::graph::read::changes::gather;
use crate::graph::{ContextRef, Edge, GenericGraph, GraphError, Node};

impl<Key: Ord + Clone, N, E, K: Kind> AsGraph for KeyedGraph<Key, N, E, K> {
    type Id = Key;
    type Names = Keys<Key>;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;

    fn graph(&self) -> &GenericGraph<N, E, K> {
        &self.graph
    }

    fn names(&self) -> &Keys<Key> {
        &self.keys
    }
}

impl<Key> Sealed for Keys<Key> {}

impl<Key: Ord + Clone> Naming for Keys<Key> {
    type Id = Key;
    type Name<'g>
        = &'g Key
    where
        Key: 'g;
    type View<'g, N: 'g, E: 'g, K: Kind>
        = KeyedContext<&'g Key, &'g N, &'g E>
    where
        Key: 'g;
    type Graph<N, E, K: Kind> = KeyedGraph<Key, N, E, K>;

    fn node(&self, key: &Key) -> Option<Node> {
        self.nodes.get(key).copied()
    }

    #[inline]
    fn name(&self, node: Node) -> Option<&Key> {
        self.labels.label(node)
    }

    #[inline]
    fn namer<'g>(&'g self) -> impl FnMut(Node) -> Option<Self::Name<'g>> {
        let (labels, tally) = (&self.labels.stored.labels, self.labels.stored.tally);
        let mut stored = labels.get_for_many(tally.nodes + tally.stale_nodes);
        move |node| stored(node).filter(|_| self.labels.contains_node(node))
    }

    fn lend(key: &Key) -> &Key {
        key
    }

    fn view<'g, N, E, K: Kind>(
        &'g self,
        context: ContextRef<'g, N, E, K>,
    ) -> Option<Self::View<'g, N, E, K>> {
        let (graph, node) = (context.graph, context.node);
        let lent = graph.lent_context(node, |other| graph.contains_node(other));
        let is_named = lent.neighbors().chain([node]).all(|it| self.labels.contains_node(it));
        is_named.then(|| KeyedContext::named(lent, |it| self.labels.stored_label(it)))
    }

    fn insert<N: Clone, E: Clone, K: Kind>(
        &mut self,
        graph: &mut GenericGraph<N, E, K>,
        key: Key,
        label: N,
    ) -> Result<Node, GraphError<Key>> {
        if self.nodes.contains_key(&key) {
            return Err(GraphError::DuplicateNode(key));
        }
        self.forget(graph.fresh_id());
        Ok(self.add(graph, key, label))
    }

    fn on<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
    ) -> Result<KeyedGraph<Key, N, E, K>, GraphError> {
        let odd = gather(|visit| self.labels.stored.live.differences(&graph.stored.live, visit));
        match odd.iter().find(|&&node| graph.contains_node(node)) {
            Some(&node) => Err(GraphError::MissingNode(node)),
            None => Ok(self.on_all_but(graph, &odd)),
        }
    }

    fn on_all_but<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
        gone: &[Node],
    ) -> KeyedGraph<Key, N, E, K> {
        let mut keys = self.clone();
        gone.iter().for_each(|&node| keys.forget(node));
        KeyedGraph { graph, keys: keys.into() }
    }

    fn renamed(&self, later: &Self) -> Vec<Node> {
        self.labels.changed_labels(&later.labels)
    }

    fn build<N: Clone, E: Clone, K: Admits<E>>(
        nodes: impl IntoIterator<Item = (Key, N)>,
        edges: impl IntoIterator<Item = Edge<E, Key>>,
    ) -> Result<KeyedGraph<Key, N, E, K>, GraphError<Key>> {
        KeyedGraph::from_parts(nodes, edges.into_iter().map(Edge::into))
    }
}

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> Edit for KeyedGraph<Key, N, E, K> {
    const HAS_KEYS: bool = true;

    fn keys(&self) -> Option<&Keys<Key>> {
        Some(&self.keys)
    }

    fn graph_mut(&mut self) -> &mut GenericGraph<N, E, K> {
        &mut self.graph
    }

    fn add(&mut self, key: Key, label: N) -> Result<Node, GraphError<Key>> {
        self.insert_node(key, label)
    }

    fn remove(&mut self, node: Node) -> Option<N> {
        self.keys.forget(node);
        self.graph.remove_node(node)
    }

    fn with_parts(
        &self,
        graph: GenericGraph<N, E, K>,
        keys: KeyLabels<Key>,
    ) -> Result<Self, GraphError> {
        Ok(self.with_graph_and_keys(graph, keys.current)?.with_origins(keys.origins))
    }
}
