//! The `&` operator.

use std::ops::BitAnd;

use crate::graph::{Compose, Context, GenericGraph, KeyedContext, KeyedGraph};

/// Contexts joined by `&` that no graph has ended yet.
///
/// Rust's `&` groups to the left, so `a & b & graph` first makes the chain `a & b`. The graph then
/// takes the contexts from right to left.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let chain = Context::new([], 1, 'a', [((), 2)]) & Context::new([], 2, 'b', []);
/// assert_eq!(chain & Graph::new(), graph! { 1: 'a', 2: 'b'; 1 --> 2 });
/// ```
#[doc(alias = "buildGr")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a chain does nothing until a graph ends it"]
pub struct ChainOf<C>(Vec<C>);

/// A chain of contexts by id.
pub type Chain<N, E> = ChainOf<Context<N, E>>;

/// A chain of contexts by key.
pub type KeyedChain<Key, N, E> = ChainOf<KeyedContext<Key, N, E>>;

impl<C> FromIterator<C> for ChainOf<C> {
    fn from_iter<I: IntoIterator<Item = C>>(contexts: I) -> Self {
        Self(contexts.into_iter().collect())
    }
}

impl<G: Compose> BitAnd<G> for ChainOf<G::Context> {
    type Output = G;

    #[track_caller]
    fn bitand(self, mut graph: G) -> G {
        for context in self.0.into_iter().rev() {
            graph = context & graph;
        }
        graph
    }
}

/// `&` with a reference on its right, which leaves that graph as it was.
macro_rules! join_to_reference {
    (<$($parameter:ident),*> $context:ty, $graph:ty) => {
        join_to_reference!(@left <$($parameter),*> $context, $context, $graph);
        join_to_reference!(@left <$($parameter),*> $crate::ChainOf<$context>, $context, $graph);
    };
    (@left <$($parameter:ident),*> $left:ty, $context:ty, $graph:ty) => {
        impl<$($parameter),*> std::ops::BitAnd<&$graph> for $left
        where
            $graph: $crate::Compose<Context = $context>,
        {
            type Output = $graph;

            #[track_caller]
            fn bitand(self, graph: &$graph) -> $graph {
                <Self as std::ops::BitAnd<$graph>>::bitand(self, graph.clone())
            }
        }
    };
}
pub(crate) use join_to_reference;

macro_rules! join_to_graph {
    (<$($parameter:ident),*> $context:ty) => {
        /// Joins the context to the graph.
        ///
        /// # Panics
        ///
        /// Where [`Compose::insert_context`] gives an error, with that error's message.
        impl<$($parameter,)* G: Compose<Context = Self>> BitAnd<G> for $context {
            type Output = G;

            #[track_caller]
            fn bitand(self, mut graph: G) -> G {
                match graph.insert_context(self) {
                    Ok(()) => graph,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<$($parameter),*> BitAnd for $context {
            type Output = ChainOf<Self>;

            fn bitand(self, next: Self) -> ChainOf<Self> {
                ChainOf(vec![self, next])
            }
        }

        impl<$($parameter),*> BitAnd<$context> for ChainOf<$context> {
            type Output = Self;

            fn bitand(mut self, next: $context) -> Self {
                self.0.push(next);
                self
            }
        }
    };
}

join_to_graph!(<N, E> Context<N, E>);
join_to_graph!(<Key, N, E> KeyedContext<Key, N, E>);
join_to_reference!(<N, E, K> Context<N, E>, GenericGraph<N, E, K>);
join_to_reference!(<Key, N, E, K> KeyedContext<Key, N, E>, KeyedGraph<Key, N, E, K>);
