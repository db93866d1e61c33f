//! Maps, filters and changes of kind.
//!
//! Each must hide its namesake on the graph beneath, which `Deref` would otherwise find, and whose
//! result has no guard.

use equivalent::Comparable;

use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind, Relabeled, Unconstrained, Within};
use crate::naming::{AsGraph, Keys, Require};
use crate::{
    Context, Edge, GenericGraph, Graph, GraphError, KeyedContext, KeyedGraph, NarrowError, Node,
    mirror, mirror_kinds, mirror_maps,
};

type ById<N, E, K> = Acyclic<GenericGraph<N, E, K>>;
type ByKey<Key, N, E, K> = Acyclic<KeyedGraph<Key, N, E, K>>;

/// # Maps and filters by id
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes, or a cycle")]
impl<N: Clone, E: Clone, K: Kind<Direction = Directed>> Acyclic<GenericGraph<N, E, K>> {
    mirror_maps!(ById[], Node, Node, Edge<&E>);
    mirror_kinds!(ById[], NarrowError<E> = if_ok);

    mirror! { GenericGraph:
        #[must_use] pub fn subgraph(nodes: impl IntoIterator<Item = Node>) -> Self = over_fewer_nodes;
        pub fn map_contexts[M: Clone, F: Clone](map: impl FnMut(Context<N, E>) -> Context<M, F>)
            -> Result<ById<M, F, K>, AcyclicError> where [K: Admits<F>] = in_new_order;
        pub fn filter_map_contexts[M: Clone, F: Clone](map: impl FnMut(Context<N, E>) -> Option<Context<M, F>>)
            -> Result<ById<M, F, K>, AcyclicError> where [K: Admits<F>] = in_new_order;
        pub fn rewired[F: Clone, L: Admits<F, Direction = Directed>](edges: impl IntoIterator<Item = impl Into<Edge<F>>>)
            -> Result<ById<N, F, L>, AcyclicError> = in_new_order;
        #[cfg(feature = "rayon")]
        #[must_use] pub fn par_map_nodes[M: Clone + Send](map: impl Fn(Node, &N) -> M + Sync)
            -> ById<M, E, K> where [N: Send + Sync, E: Send + Sync] = over_same_nodes;
        #[cfg(feature = "rayon")]
        #[must_use] pub fn par_map_edges[F: Clone + Send](map: impl Fn(Edge<&E>) -> F + Sync)
            -> ById<N, F, Relabeled<K>> where [N: Send + Sync, E: Send + Sync] = over_same_nodes;
    }
}

/// # Maps and filters by key
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes, or a cycle")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind<Direction = Directed>>
    Acyclic<KeyedGraph<Key, N, E, K>>
{
    mirror_maps!(ByKey[Key], Key, &Key, (&Key, &Key, &E));
    mirror_kinds!(ByKey[Key], GraphError<Key> = if_ok);

    mirror! { KeyedGraph:
        #[must_use] pub fn subgraph['q, Q: Comparable<Key> + ?Sized + 'q](keys: impl IntoIterator<Item = &'q Q>)
            -> Self = over_fewer_nodes;
        pub fn map_contexts[M: Clone, F: Clone](map: impl FnMut(KeyedContext<Key, N, E>) -> KeyedContext<Key, M, F>)
            -> Result<ByKey<Key, M, F, K>, AcyclicError<Key>> where [K: Admits<F>] = in_new_order;
        pub fn filter_map_contexts[M: Clone, F: Clone](
            map: impl FnMut(KeyedContext<Key, N, E>) -> Option<KeyedContext<Key, M, F>>
        ) -> Result<ByKey<Key, M, F, K>, AcyclicError<Key>> where [K: Admits<F>] = in_new_order;
        pub fn with_key[Q](old: Q, new: Key)
            -> Result<Self, GraphError<Key>> where [Keys<Key>: Require<Q, Id = Key>] = if_ok;
        pub fn with_graph[M, F, L: Kind<Direction = Directed>](graph: GenericGraph<M, F, L>)
            -> Result<ByKey<Key, M, F, L>, AcyclicError> = in_new_order_by_id;
        pub fn with_graph_and_keys(graph: GenericGraph<N, E, K>, keys: Graph<Key, ()>)
            -> Result<Self, AcyclicError> = in_new_order_by_id;
    }
}

#[expect(clippy::unused_self, reason = "`mirror!` calls them all alike")]
impl<G> Acyclic<G> {
    /// For a graph with the same nodes, and no edge between a new pair.
    pub(super) fn over_same_nodes<H>(&self, graph: H) -> Acyclic<H> {
        Acyclic { graph, order: self.order.clone() }
    }

    fn if_ok<H, Error>(&self, graph: Result<H, Error>) -> Result<Acyclic<H>, Error> {
        graph.map(|graph| self.over_same_nodes(graph))
    }

    fn turned_round(&self, graph: G) -> Self {
        Self { graph, order: self.order.reversed().into() }
    }

    fn over_fewer_nodes<H: AsGraph>(&self, graph: H) -> Acyclic<H> {
        Acyclic { order: self.order.among(graph.graph().nodes()).into(), graph }
    }

    /// For a graph that may have any edges.
    fn in_new_order<H: AsGraph>(
        &self,
        graph: Result<H, GraphError<H::Id>>,
    ) -> Result<Acyclic<H>, AcyclicError<H::Id>> {
        Acyclic::ordered(graph?)
    }

    fn in_new_order_by_id<H: AsGraph>(
        &self,
        graph: Result<H, GraphError>,
    ) -> Result<Acyclic<H>, AcyclicError> {
        let graph = graph?;
        Ok(Acyclic { order: Acyclic::ordered(graph.graph())?.order, graph })
    }
}
