//! A context by key.

use crate::graph::{Adj, Context, Node};

/// A [`Context`] with keys for ids: what a match takes out of a [`KeyedGraph`](crate::KeyedGraph), and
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
/// let (context, rest) = g.clone().match_node("Köln");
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

    /// A context of an undirected graph. Its edges are in `succs`, and its methods take each both ways.
    #[must_use]
    pub fn undirected(key: Key, label: N, edges: impl IntoIterator<Item = (E, Key)>) -> Self {
        let mut context = Self::new([], key, label, edges);
        context.succs.is_undirected = true;
        context
    }

    pub(super) fn named(context: Context<N, E>, key: impl Fn(Node) -> Key + Copy) -> Self {
        let Context { preds, node, label, succs } = context;
        Self { preds: preds.map_ids(key), key: key(node), label, succs: succs.map_ids(key) }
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

impl<N, E> From<KeyedContext<Node, N, E>> for Context<N, E> {
    fn from(KeyedContext { preds, key, label, succs }: KeyedContext<Node, N, E>) -> Self {
        Self { preds, node: key, label, succs }
    }
}

impl<N, E> From<Context<N, E>> for KeyedContext<Node, N, E> {
    fn from(Context { preds, node, label, succs }: Context<N, E>) -> Self {
        Self { preds, key: node, label, succs }
    }
}
