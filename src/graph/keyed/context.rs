//! A context by key, and `&`.

use std::fmt::Debug;
use std::ops::BitAnd;

use super::KeyedGraph;
use crate::graph::Adj;
use crate::graph::kind::Admits;

/// A [`Context`](crate::Context) with keys for ids: what a match takes out of a [`KeyedGraph`], and
/// `&` puts in.
///
/// A match lists neighbours in the order in which they were inserted, a loop once, in `succs`, and
/// every edge of an undirected graph in `succs`. `&` accepts any order and either list.
///
/// ```
/// use inductive_graph::KeyedContext;
/// use inductive_graph::prelude::*;
///
/// let g: KeyedDiGraph<&str, (), u32> = KeyedContext::new([], "Bonn", (), [(28, "Köln")])
///     & KeyedContext::new([], "Köln", (), [])
///     & KeyedGraph::new();
/// let (context, rest) = g.clone().match_node(&"Köln");
/// assert_eq!(context, Some(KeyedContext::new([(28, "Bonn")], "Köln", (), [])));
/// assert_eq!(context.unwrap() & rest, g);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyedContext<Key, N, E> {
    /// The edges that arrive, each with the key of the node it comes from.
    pub preds: Adj<E, Key>,
    /// The node's key.
    pub key: Key,
    /// The node's label.
    pub label: N,
    /// The edges that leave, each with the key of the node it goes to.
    pub succs: Adj<E, Key>,
}

impl<Key, N, E> KeyedContext<Key, N, E> {
    /// A context from its four parts, in the order in which edges flow through it.
    #[must_use]
    pub fn new(
        preds: impl IntoIterator<Item = (E, Key)>,
        key: Key,
        label: N,
        succs: impl IntoIterator<Item = (E, Key)>,
    ) -> Self {
        Self { preds: preds.into_iter().collect(), key, label, succs: succs.into_iter().collect() }
    }

    /// The keys that edges lead to, one entry per edge, loops in either list included.
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = &Key> + Clone
    where
        Key: PartialEq,
    {
        ends(&self.succs).chain(ends(&self.preds).filter(|other| self.goes_both_ways(other)))
    }

    /// The keys that edges come from, one entry per edge, loops in either list included.
    pub fn predecessors(&self) -> impl DoubleEndedIterator<Item = &Key> + Clone
    where
        Key: PartialEq,
    {
        ends(&self.preds).chain(ends(&self.succs).filter(|other| self.goes_both_ways(other)))
    }

    fn goes_both_ways(&self, other: &Key) -> bool
    where
        Key: PartialEq,
    {
        self.preds.is_undirected || self.succs.is_undirected || *other == self.key
    }

    /// The far end of every edge: those of `preds`, then those of `succs`.
    pub fn neighbors(&self) -> impl DoubleEndedIterator<Item = &Key> + Clone {
        ends(&self.preds).chain(ends(&self.succs))
    }

    /// Every edge, once, as `(from, to, label)`: those of `preds`, then those of `succs`.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = (&Key, &Key, &E)> + Clone {
        let arriving = self.preds.iter().map(|(label, from)| (from, &self.key, label));
        arriving.chain(self.succs.iter().map(|(label, to)| (&self.key, to, label)))
    }

    /// The same node and edges with another label.
    #[must_use]
    pub fn map_label<M>(self, map: impl FnOnce(N) -> M) -> KeyedContext<Key, M, E> {
        KeyedContext { preds: self.preds, key: self.key, label: map(self.label), succs: self.succs }
    }
}

fn ends<Key, E>(list: &[(E, Key)]) -> impl DoubleEndedIterator<Item = &Key> + Clone {
    list.iter().map(|entry| &entry.1)
}

/// Keyed contexts joined by `&` that no graph has ended yet, as a [`Chain`](crate::Chain) is for ids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a chain does nothing until a graph ends it"]
pub struct KeyedChain<Key, N, E>(Vec<KeyedContext<Key, N, E>>);

impl<Key, N, E> FromIterator<KeyedContext<Key, N, E>> for KeyedChain<Key, N, E> {
    fn from_iter<I: IntoIterator<Item = KeyedContext<Key, N, E>>>(contexts: I) -> Self {
        Self(contexts.into_iter().collect())
    }
}

impl<Key, N, E> BitAnd for KeyedContext<Key, N, E> {
    type Output = KeyedChain<Key, N, E>;

    fn bitand(self, next: Self) -> Self::Output {
        KeyedChain(vec![self, next])
    }
}

impl<Key, N, E> BitAnd<KeyedContext<Key, N, E>> for KeyedChain<Key, N, E> {
    type Output = Self;

    fn bitand(mut self, next: KeyedContext<Key, N, E>) -> Self {
        self.0.push(next);
        self
    }
}

macro_rules! join_to_graph {
    ($($left:ident, |$joined:ident| $contexts:expr;)*) => {$(
        /// Joins to the graph.
        ///
        /// # Panics
        ///
        /// Where [`KeyedGraph::with_context`] gives an error, with that error's message.
        impl<Key: Ord + Clone + Debug, N: Clone, E: Clone, K: Admits<E>>
            BitAnd<KeyedGraph<Key, N, E, K>> for $left<Key, N, E>
        {
            type Output = KeyedGraph<Key, N, E, K>;

            #[track_caller]
            fn bitand(self, mut graph: Self::Output) -> Self::Output {
                let $joined = self;
                match $contexts.try_for_each(|context| graph.insert_context(context)) {
                    Ok(()) => graph,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<Key: Ord + Clone + Debug, N: Clone, E: Clone, K: Admits<E>>
            BitAnd<&KeyedGraph<Key, N, E, K>> for $left<Key, N, E>
        {
            type Output = KeyedGraph<Key, N, E, K>;

            #[track_caller]
            fn bitand(self, graph: &Self::Output) -> Self::Output {
                self & graph.clone()
            }
        }
    )*};
}

join_to_graph! {
    KeyedContext, |context| std::iter::once(context);
    KeyedChain, |chain| chain.0.into_iter().rev();
}
