//! The `&` operator.

use std::ops::BitAnd;

use super::{HyperContext, HyperKind, Hyperedge, Hypergraph, VertexContext};

/// Vertices and edges joined by `&` that no hypergraph has ended yet. The hypergraph takes them from
/// right to left.
///
/// ```
/// use inductive_graph::hyper::{Hyperedge, Hypergraph, Role, VertexContext};
///
/// let vertex = |id| VertexContext { id, label: (), edges: vec![] };
/// let edge = Hyperedge { id: 9, label: (), terminals: vec![(Role::From, 1), (Role::To, 2)] };
/// let h: Hypergraph<(), ()> = edge & vertex(1) & vertex(2) & Hypergraph::new();
/// assert_eq!(h.reachable([1]), [1, 2]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a chain does nothing until a hypergraph ends it"]
pub struct HyperChain<V, E>(Vec<HyperContext<V, E>>);

impl<V, E> FromIterator<HyperContext<V, E>> for HyperChain<V, E> {
    fn from_iter<I: IntoIterator<Item = HyperContext<V, E>>>(contexts: I) -> Self {
        Self(contexts.into_iter().collect())
    }
}

/// One operand of `&` as a chain.
trait Chained<V, E> {
    fn chained(self) -> Vec<HyperContext<V, E>>;
}

impl<V, E> Chained<V, E> for HyperChain<V, E> {
    fn chained(self) -> Vec<HyperContext<V, E>> {
        self.0
    }
}

impl<V, E, C: Into<HyperContext<V, E>>> Chained<V, E> for C {
    fn chained(self) -> Vec<HyperContext<V, E>> {
        vec![self.into()]
    }
}

/// Edges joined by `&` before any vertex has told the type of the vertex labels.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a chain does nothing until a hypergraph ends it"]
pub struct EdgeChain<E>(Vec<Hyperedge<E>>);

impl<V, E> Chained<V, E> for EdgeChain<E> {
    fn chained(self) -> Vec<HyperContext<V, E>> {
        self.0.into_iter().map(HyperContext::Edge).collect()
    }
}

impl<E> BitAnd for Hyperedge<E> {
    type Output = EdgeChain<E>;

    fn bitand(self, next: Self) -> EdgeChain<E> {
        EdgeChain(vec![self, next])
    }
}

impl<E> BitAnd<Hyperedge<E>> for EdgeChain<E> {
    type Output = Self;

    fn bitand(mut self, next: Hyperedge<E>) -> Self {
        self.0.push(next);
        self
    }
}

macro_rules! join {
    (@chain $left:ty, $right:ty) => {
        impl<V, E> BitAnd<$right> for $left {
            type Output = HyperChain<V, E>;

            fn bitand(self, next: $right) -> HyperChain<V, E> {
                let mut contexts = self.chained();
                contexts.push(next.into());
                HyperChain(contexts)
            }
        }
    };
    ($($left:ty $(, also $right:ty)?;)*) => {$(
        join!(@chain $left, VertexContext<V, E>);
        join!(@chain $left, HyperContext<V, E>);
        $(join!(@chain $left, $right);)?

        /// Joins to the hypergraph.
        ///
        /// # Panics
        ///
        /// Where [`Hypergraph::with_context`] or [`Hypergraph::insert_edge`] gives an error, with
        /// that error's message.
        impl<V: Clone, E: Clone, K: HyperKind<E>> BitAnd<Hypergraph<V, E, K>> for $left {
            type Output = Hypergraph<V, E, K>;

            #[track_caller]
            fn bitand(self, mut rest: Self::Output) -> Self::Output {
                match self.chained().into_iter().rev().try_for_each(|context| rest.join(context)) {
                    Ok(()) => rest,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<V: Clone, E: Clone, K: HyperKind<E>> BitAnd<&Hypergraph<V, E, K>> for $left {
            type Output = Hypergraph<V, E, K>;

            #[track_caller]
            fn bitand(self, rest: &Self::Output) -> Self::Output {
                self & rest.clone()
            }
        }
    )*};
}

join! {
    Hyperedge<E>;
    EdgeChain<E>;
    VertexContext<V, E>, also Hyperedge<E>;
    HyperContext<V, E>, also Hyperedge<E>;
    HyperChain<V, E>, also Hyperedge<E>;
}
