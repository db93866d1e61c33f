//! New versions of an acyclic graph whose nodes go by key.

use std::borrow::Borrow;

use super::by_key::cycle;
use super::order::Order;
use super::shadow::{new_order, reversed_order, same_order, same_order_if_ok, shadow};
use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind, Relabeled, Unconstrained, Within};
use crate::{GenericGraph, Graph, GraphError, KeyedContext, KeyedGraph, Node};

fn fewer_nodes<Key, N, E, K: Kind>(
    order: &Order,
    graph: KeyedGraph<Key, N, E, K>,
) -> Acyclic<KeyedGraph<Key, N, E, K>> {
    Acyclic { order: order.among(graph.graph().nodes()), graph }
}

/// # New versions by key
///
/// Each is that of [`KeyedGraph`], and new edges are also refused if they would close a cycle.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind<Direction = Directed>>
    Acyclic<KeyedGraph<Key, N, E, K>>
{
    /// As [`KeyedGraph::with_node`]. The node is last in the order.
    pub fn with_node(&self, key: Key, label: N) -> Result<Self, GraphError<Key>> {
        let mut next = self.clone();
        let node = next.graph.insert_node(key, label)?;
        next.order.put_last(node);
        Ok(next)
    }

    /// As [`KeyedGraph::with_edge`].
    pub fn with_edge<Q>(&self, from: &Q, to: &Q, label: E) -> Result<Self, AcyclicError<Key>>
    where
        Q: Ord + ToOwned<Owned = Key> + ?Sized,
        Key: Borrow<Q>,
        K: Admits<E>,
    {
        let mut next = self.clone();
        next.insert_edge(from, to, label).map(|()| next)
    }

    /// As [`KeyedGraph::with_context`].
    pub fn with_context(&self, context: KeyedContext<Key, N, E>) -> Result<Self, AcyclicError<Key>>
    where
        K: Admits<E>,
    {
        let pairs = Vec::from_iter(context.edges().map(|it| (it.0.clone(), it.1.clone())));
        let key = context.key.clone();
        self.grown(self.graph.with_context(context)?, &[key], &pairs)
    }

    /// As [`KeyedGraph::with_all`].
    pub fn with_all(
        &self,
        nodes: impl IntoIterator<Item = (Key, N)>,
        edges: impl IntoIterator<Item = (Key, Key, E)>,
    ) -> Result<Self, AcyclicError<Key>>
    where
        K: Admits<E>,
    {
        let (mut keys, mut pairs) = (Vec::new(), Vec::new());
        let nodes = nodes.into_iter().inspect(|node| keys.push(node.0.clone()));
        let edges = edges.into_iter().inspect(|it| pairs.push((it.0.clone(), it.1.clone())));
        self.grown(self.graph.with_all(nodes, edges)?, &keys, &pairs)
    }

    fn grown(
        &self,
        graph: KeyedGraph<Key, N, E, K>,
        keys: &[Key],
        pairs: &[(Key, Key)],
    ) -> Result<Self, AcyclicError<Key>> {
        let id = |key: &Key| graph.node(key);
        let pairs = pairs.iter().filter_map(|(from, to)| id(from).zip(id(to)));
        let order = self.order.clone().extended(graph.graph(), keys.iter().filter_map(id), pairs);
        Ok(Self { order: order.map_err(|ids| cycle(&graph, ids))?, graph })
    }

    /// As [`KeyedGraph::with_graph`]. An error names nodes by id, as `graph` does.
    pub fn with_graph<M, F, L: Kind<Direction = Directed>>(
        &self,
        graph: GenericGraph<M, F, L>,
    ) -> Result<Acyclic<KeyedGraph<Key, M, F, L>>, AcyclicError<Node>> {
        let Acyclic { graph, order } = Acyclic::try_from(graph)?;
        Ok(Acyclic { graph: self.graph.with_graph(graph)?, order })
    }

    /// As [`KeyedGraph::with_graph_and_keys`]. An error names nodes by id, as `graph` does.
    pub fn with_graph_and_keys(
        &self,
        graph: GenericGraph<N, E, K>,
        keys: Graph<Key, ()>,
    ) -> Result<Self, AcyclicError<Node>> {
        let Acyclic { graph, order } = Acyclic::try_from(graph)?;
        Ok(Self { graph: self.graph.with_graph_and_keys(graph, keys)?, order })
    }

    /// As [`KeyedGraph::without_node`].
    #[must_use]
    pub fn without_node<Q: Ord + ?Sized>(&self, key: &Q) -> Self
    where
        Key: Borrow<Q>,
    {
        let mut next = same_order(&self.order, self.graph.without_node(key));
        self.node(key).into_iter().for_each(|node| next.order.remove(node));
        next
    }

    /// As [`KeyedGraph::without_all`].
    #[must_use]
    pub fn without_all<'q, Q: Ord + ?Sized + 'q>(
        &self,
        keys: impl IntoIterator<Item = &'q Q>,
        pairs: impl IntoIterator<Item = (&'q Q, &'q Q)>,
    ) -> Self
    where
        Key: Borrow<Q>,
    {
        let mut order = self.order.clone();
        let forget = |key: &&Q| self.node(*key).into_iter().for_each(|node| order.remove(node));
        Self { graph: self.graph.without_all(keys.into_iter().inspect(forget), pairs), order }
    }

    shadow! { KeyedGraph:
        with_label[Q: Ord + ToOwned<Owned = Key> + ?Sized](key: &Q, label: N)
            -> Result<Self, GraphError<Key>> where [Key: Borrow<Q>] = same_order_if_ok;
        with_key[Q: Ord + ToOwned<Owned = Key> + ?Sized](old: &Q, new: Key)
            -> Result<Self, GraphError<Key>> where [Key: Borrow<Q>] = same_order_if_ok;
        with_edge_label[Q: Ord + ToOwned<Owned = Key> + ?Sized](from: &Q, to: &Q, nth: usize, label: E)
            -> Result<Self, GraphError<Key>> where [Key: Borrow<Q>, K: Admits<E>] = same_order_if_ok;
        #[must_use] without_edge[Q: Ord + ?Sized](from: &Q, to: &Q, label: &E)
            -> Self where [Key: Borrow<Q>, E: PartialEq] = same_order;
        #[must_use] without_edges[Q: Ord + ?Sized](from: &Q, to: &Q) -> Self where [Key: Borrow<Q>] = same_order;
        #[must_use] reversed() -> Self = reversed_order;

        #[must_use] subgraph['q, Q: Ord + ?Sized + 'q](keys: impl IntoIterator<Item = &'q Q>)
            -> Self where [Key: Borrow<Q>] = fewer_nodes;
        #[must_use] filter_nodes(keep: impl FnMut(&Key, &N) -> bool) -> Self = fewer_nodes;
        #[must_use] filter_edges(keep: impl FnMut((&Key, &Key, &E)) -> bool) -> Self = same_order;
        #[must_use] relabel_nodes(change: impl FnMut(&Key, &N) -> Option<N>) -> Self = same_order;
        #[must_use] relabel_edges(change: impl FnMut((&Key, &Key, &E)) -> Option<E>)
            -> Acyclic<KeyedGraph<Key, N, E, Relabeled<K>>> = same_order;

        #[must_use] map_nodes[M: Clone](map: impl FnMut(&Key, &N) -> M)
            -> Acyclic<KeyedGraph<Key, M, E, K>> = same_order;
        #[must_use] map_edges[F: Clone](map: impl FnMut((&Key, &Key, &E)) -> F)
            -> Acyclic<KeyedGraph<Key, N, F, Relabeled<K>>> = same_order;
        try_map_edges[F: Clone](map: impl FnMut((&Key, &Key, &E)) -> F)
            -> Result<Acyclic<KeyedGraph<Key, N, F, K>>, GraphError<Key>> where [K: Admits<F>] = same_order_if_ok;
        #[must_use] filter_map_nodes[M: Clone](map: impl FnMut(&Key, &N) -> Option<M>)
            -> Acyclic<KeyedGraph<Key, M, E, K>> = fewer_nodes;
        #[must_use] filter_map_edges[F: Clone](map: impl FnMut((&Key, &Key, &E)) -> Option<F>)
            -> Acyclic<KeyedGraph<Key, N, F, Relabeled<K>>> = same_order;
        map_contexts[M: Clone, F: Clone](map: impl FnMut(KeyedContext<Key, N, E>) -> KeyedContext<Key, M, F>)
            -> Result<Acyclic<KeyedGraph<Key, M, F, K>>, AcyclicError<Key>> where [K: Admits<F>] = new_order;
        filter_map_contexts[M: Clone, F: Clone](map: impl FnMut(KeyedContext<Key, N, E>) -> Option<KeyedContext<Key, M, F>>)
            -> Result<Acyclic<KeyedGraph<Key, M, F, K>>, AcyclicError<Key>> where [K: Admits<F>] = new_order;

        #[must_use] widen[L: Kind]() -> Acyclic<KeyedGraph<Key, N, E, L>> where [K: Within<L>] = same_order;
        #[must_use] unconstrained() -> Acyclic<KeyedGraph<Key, N, E, Unconstrained<Directed>>> = same_order;
        narrow[L: Admits<E, Direction = Directed>]()
            -> Result<Acyclic<KeyedGraph<Key, N, E, L>>, GraphError<Key>> = same_order_if_ok;
        narrow_with[L: Admits<E, Direction = Directed>](combine: impl FnMut(E, E) -> E)
            -> Result<Acyclic<KeyedGraph<Key, N, E, L>>, GraphError<Key>> = same_order_if_ok;
    }
}
