//! Maps, filters and changes of kind.
//!
//! Each must hide its namesake on the graph beneath, which `Deref` would otherwise find, and whose
//! result has no guard.

use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind, Relabeled, Unconstrained, Within};
use crate::naming::{AsGraph, Keys, Require};
use crate::{Context, Edge, GenericGraph, GraphError, KeyedContext, KeyedGraph, NarrowError, Node};

/// Each method calls its namesake, and gives the outcome to the method after `=`.
macro_rules! shadow {
    ($beneath:ident: $(
        $(#[$attribute:meta])*
        $name:ident $([$($generics:tt)*])? ($($argument:ident: $type:ty),*) -> $output:ty
        $(where [$($bounds:tt)*])? = $guard:ident;
    )*) => {$(
        #[doc = concat!("As [`", stringify!($beneath), "::", stringify!($name), "`].")]
        $(#[$attribute])*
        pub fn $name $(<$($generics)*>)? (&self, $($argument: $type),*) -> $output
        $(where $($bounds)*)?
        {
            self.$guard(self.graph.$name($($argument),*))
        }
    )*};
}

/// The methods that graphs by id and by key share. They differ in what their closures are given.
macro_rules! shadow_maps {
    ($G:ident[$($Key:ident)?], $Context:ident, $Id:ty, $Name:ty, $Edge:ty, $Narrow:ty) => {
        shadow! { $G:
            #[must_use] reversed() -> Self = in_reversed_order;
            #[must_use] filter_nodes(keep: impl FnMut($Name, &N) -> bool) -> Self = with_fewer_nodes;
            #[must_use] filter_edges(keep: impl FnMut($Edge) -> bool) -> Self = in_same_order;
            #[must_use] relabel_nodes(change: impl FnMut($Name, &N) -> Option<N>) -> Self = in_same_order;
            #[must_use] relabel_edges(change: impl FnMut($Edge) -> Option<E>)
                -> Acyclic<$G<$($Key,)? N, E, Relabeled<K>>> = in_same_order;

            #[must_use] map_nodes[M: Clone](map: impl FnMut($Name, &N) -> M)
                -> Acyclic<$G<$($Key,)? M, E, K>> = in_same_order;
            #[must_use] map_edges[F: Clone](map: impl FnMut($Edge) -> F)
                -> Acyclic<$G<$($Key,)? N, F, Relabeled<K>>> = in_same_order;
            try_map_edges[F: Clone](map: impl FnMut($Edge) -> F)
                -> Result<Acyclic<$G<$($Key,)? N, F, K>>, GraphError<$Id>> where [K: Admits<F>] = if_ok;
            #[must_use] filter_map_nodes[M: Clone](map: impl FnMut($Name, &N) -> Option<M>)
                -> Acyclic<$G<$($Key,)? M, E, K>> = with_fewer_nodes;
            #[must_use] filter_map_edges[F: Clone](map: impl FnMut($Edge) -> Option<F>)
                -> Acyclic<$G<$($Key,)? N, F, Relabeled<K>>> = in_same_order;
            map_contexts[M: Clone, F: Clone](map: impl FnMut($Context<$($Key,)? N, E>) -> $Context<$($Key,)? M, F>)
                -> Result<Acyclic<$G<$($Key,)? M, F, K>>, AcyclicError<$Id>> where [K: Admits<F>] = in_new_order;
            filter_map_contexts[M: Clone, F: Clone](map: impl FnMut($Context<$($Key,)? N, E>) -> Option<$Context<$($Key,)? M, F>>)
                -> Result<Acyclic<$G<$($Key,)? M, F, K>>, AcyclicError<$Id>> where [K: Admits<F>] = in_new_order;

            #[must_use] widen[L: Kind]() -> Acyclic<$G<$($Key,)? N, E, L>> where [K: Within<L>] = in_same_order;
            #[must_use] unconstrained() -> Acyclic<$G<$($Key,)? N, E, Unconstrained<Directed>>> = in_same_order;
            narrow[L: Admits<E, Direction = Directed>]() -> Result<Acyclic<$G<$($Key,)? N, E, L>>, $Narrow> = if_ok;
            narrow_with[L: Admits<E, Direction = Directed>](combine: impl FnMut(E, E) -> E)
                -> Result<Acyclic<$G<$($Key,)? N, E, L>>, $Narrow> = if_ok;
        }
    };
}

/// # Maps and filters by id
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes, or a cycle")]
impl<N: Clone, E: Clone, K: Kind<Direction = Directed>> Acyclic<GenericGraph<N, E, K>> {
    shadow_maps!(GenericGraph[], Context, Node, Node, Edge<&E>, NarrowError<E>);

    shadow! { GenericGraph:
        #[must_use] subgraph(nodes: impl IntoIterator<Item = Node>) -> Self = with_fewer_nodes;
        rewired[F: Clone, L: Admits<F, Direction = Directed>](edges: impl IntoIterator<Item = impl Into<Edge<F>>>)
            -> Result<Acyclic<GenericGraph<N, F, L>>, AcyclicError> = in_new_order;
        #[cfg(feature = "rayon")]
        #[must_use] par_map_nodes[M: Clone + Send](map: impl Fn(Node, &N) -> M + Sync)
            -> Acyclic<GenericGraph<M, E, K>> where [N: Send + Sync, E: Send + Sync] = in_same_order;
        #[cfg(feature = "rayon")]
        #[must_use] par_map_edges[F: Clone + Send](map: impl Fn(Edge<&E>) -> F + Sync)
            -> Acyclic<GenericGraph<N, F, Relabeled<K>>> where [N: Send + Sync, E: Send + Sync] = in_same_order;
    }
}

/// # Maps and filters by key
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes, or a cycle")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind<Direction = Directed>>
    Acyclic<KeyedGraph<Key, N, E, K>>
{
    shadow_maps!(KeyedGraph[Key], KeyedContext, Key, &Key, (&Key, &Key, &E), GraphError<Key>);

    shadow! { KeyedGraph:
        #[must_use] subgraph['q, Q: equivalent::Comparable<Key> + ?Sized + 'q](keys: impl IntoIterator<Item = &'q Q>)
            -> Self = with_fewer_nodes;
        with_key[Q](old: Q, new: Key) -> Result<Self, GraphError<Key>> where [Keys<Key>: Require<Q, Id = Key>] = if_ok;
        with_graph[M, F, L: Kind<Direction = Directed>](graph: GenericGraph<M, F, L>)
            -> Result<Acyclic<KeyedGraph<Key, M, F, L>>, AcyclicError> = in_new_order_by_id;
        with_graph_and_keys(graph: GenericGraph<N, E, K>, keys: crate::Graph<Key, ()>)
            -> Result<Self, AcyclicError> = in_new_order_by_id;
    }
}

#[expect(clippy::unused_self, reason = "`shadow!` calls them all alike")]
impl<G> Acyclic<G> {
    /// For a graph with the same nodes, and no edge between a new pair.
    pub(super) fn in_same_order<H>(&self, graph: H) -> Acyclic<H> {
        Acyclic { graph, order: self.order.clone() }
    }

    fn if_ok<H, Error>(&self, graph: Result<H, Error>) -> Result<Acyclic<H>, Error> {
        graph.map(|graph| self.in_same_order(graph))
    }

    fn in_reversed_order(&self, graph: G) -> Self {
        Self { graph, order: self.order.reversed() }
    }

    fn with_fewer_nodes<H: AsGraph>(&self, graph: H) -> Acyclic<H> {
        Acyclic { order: self.order.among(graph.graph().nodes()), graph }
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
