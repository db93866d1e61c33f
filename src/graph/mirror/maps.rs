//! The maps, filters and changes of kind of a graph that wraps another.

/// `$G` is the wrapper. A closure gets a `$Name` for a node, and an `$Edge` for an edge.
macro_rules! mirror_maps {
    ($G:ident[$($Key:ident)?], $Id:ty, $Name:ty $(=> $at_nodes:ident)?, $Edge:ty $(=> $at_edges:ident)?) => {
        $crate::mirror! { GenericGraph:
            #[must_use] pub fn reversed() -> Self = turned_round;
            #[must_use] pub fn filter_nodes(keep: impl FnMut($Name, &N) -> bool $(=> $at_nodes)?)
                -> Self = over_fewer_nodes;
            #[must_use] pub fn filter_edges(keep: impl FnMut($Edge) -> bool $(=> $at_edges)?)
                -> Self = over_same_nodes;
            #[must_use] pub fn relabel_nodes(change: impl FnMut($Name, &N) -> Option<N> $(=> $at_nodes)?)
                -> Self = over_same_nodes;
            #[must_use] pub fn relabel_edges(change: impl FnMut($Edge) -> Option<E> $(=> $at_edges)?)
                -> $G<$($Key,)? N, E, Relabeled<K>> = over_same_nodes;
            #[must_use] pub fn map_nodes[M: Clone](map: impl FnMut($Name, &N) -> M $(=> $at_nodes)?)
                -> $G<$($Key,)? M, E, K> = over_same_nodes;
            #[must_use] pub fn map_edges[F: Clone](map: impl FnMut($Edge) -> F $(=> $at_edges)?)
                -> $G<$($Key,)? N, F, Relabeled<K>> = over_same_nodes;
            pub fn try_map_edges[F: Clone](map: impl FnMut($Edge) -> F $(=> $at_edges)?)
                -> Result<$G<$($Key,)? N, F, K>, GraphError<$Id>> where [K: Admits<F>] = if_ok;
            #[must_use] pub fn filter_map_nodes[M: Clone](map: impl FnMut($Name, &N) -> Option<M> $(=> $at_nodes)?)
                -> $G<$($Key,)? M, E, K> = over_fewer_nodes;
            #[must_use] pub fn filter_map_edges[F: Clone](map: impl FnMut($Edge) -> Option<F> $(=> $at_edges)?)
                -> $G<$($Key,)? N, F, Relabeled<K>> = over_same_nodes;
        }
    };
}
pub(crate) use mirror_maps;

/// `$G` is the wrapper, and `$Error` says why it does not fit a kind.
macro_rules! mirror_kinds {
    ($G:ident[$($Key:ident)?], $Error:ty = $if_narrowed:ident) => {
        $crate::mirror! { GenericGraph:
            #[must_use] pub fn widen[L: Kind]() -> $G<$($Key,)? N, E, L> where [K: Within<L>] = over_same_nodes;
            #[must_use] pub fn unconstrained() -> $G<$($Key,)? N, E, Unconstrained<K::Direction>> = over_same_nodes;
            pub fn narrow[L: Admits<E, Direction = K::Direction>]()
                -> Result<$G<$($Key,)? N, E, L>, $Error> where [E: Clone] = $if_narrowed;
            pub fn narrow_with[L: Admits<E, Direction = K::Direction>](combine: impl FnMut(E, E) -> E)
                -> Result<$G<$($Key,)? N, E, L>, $Error> where [E: Clone] = $if_narrowed;
        }
    };
}
pub(crate) use mirror_kinds;
