//! The `&` operator.

use std::ops::BitAnd;

use crate::graph::kind::Admits;
use crate::graph::{Context, GenericGraph};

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
pub struct Chain<N, E>(Vec<Context<N, E>>);

impl<N, E> FromIterator<Context<N, E>> for Chain<N, E> {
    fn from_iter<I: IntoIterator<Item = Context<N, E>>>(contexts: I) -> Self {
        Self(contexts.into_iter().collect())
    }
}

impl<N, E> BitAnd for Context<N, E> {
    type Output = Chain<N, E>;

    fn bitand(self, next: Self) -> Chain<N, E> {
        Chain(vec![self, next])
    }
}

impl<N, E> BitAnd<Context<N, E>> for Chain<N, E> {
    type Output = Self;

    fn bitand(mut self, next: Context<N, E>) -> Self {
        self.0.push(next);
        self
    }
}

/// Joins the context to the graph.
///
/// # Panics
///
/// Where [`GenericGraph::with_context`] gives an error, with that error's message.
impl<N: Clone, E: Clone, K: Admits<E>> BitAnd<GenericGraph<N, E, K>> for Context<N, E> {
    type Output = GenericGraph<N, E, K>;

    #[track_caller]
    fn bitand(self, mut graph: Self::Output) -> Self::Output {
        match graph.insert_context(self) {
            Ok(()) => graph,
            Err(error) => panic!("{error}"),
        }
    }
}

impl<N: Clone, E: Clone, K: Admits<E>> BitAnd<GenericGraph<N, E, K>> for Chain<N, E> {
    type Output = GenericGraph<N, E, K>;

    #[track_caller]
    fn bitand(self, mut graph: Self::Output) -> Self::Output {
        for context in self.0.into_iter().rev() {
            graph = context & graph;
        }
        graph
    }
}

impl<N: Clone, E: Clone, K: Admits<E>> BitAnd<&GenericGraph<N, E, K>> for Context<N, E> {
    type Output = GenericGraph<N, E, K>;

    #[track_caller]
    fn bitand(self, graph: &Self::Output) -> Self::Output {
        self & graph.clone()
    }
}

impl<N: Clone, E: Clone, K: Admits<E>> BitAnd<&GenericGraph<N, E, K>> for Chain<N, E> {
    type Output = GenericGraph<N, E, K>;

    #[track_caller]
    fn bitand(self, graph: &Self::Output) -> Self::Output {
        self & graph.clone()
    }
}
