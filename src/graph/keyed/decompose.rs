//! Taking a keyed graph apart, and joining a context to it.

use equivalent::Comparable;

use super::{KeyedContext, KeyedGraph};
use crate::common::new_version::try_edited;
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::Require;
use crate::graph::{Context, Decompose, GraphError};

/// # Decomposing
///
/// These mirror those of [`GenericGraph`](crate::GenericGraph), and cost O(log n) more for each key
/// that they look up. "Any" node is the one that was inserted first. [`Decompose`] has `match_first`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = KeyedDiGraph::<String, (), _>::from_edges([("app".into(), "log".into(), ())])?;
/// assert_eq!(g.fold(KeyedGraph::new(), |context, rest| context & rest), g);
/// let (context, rest) = g.match_node("app");
/// assert!(context.unwrap().successors().eq(["log"]) && rest.keys().eq(["log"]));
/// # Ok::<(), GraphError<String>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// Splits the graph into the context of `key` and the rest. If the key is absent, the rest is the
    /// whole graph.
    #[must_use]
    pub fn match_node<Q: Comparable<Key> + ?Sized>(
        mut self,
        key: &Q,
    ) -> (Option<KeyedContext<Key, N, E>>, Self) {
        (self.take(key), self)
    }

    /// Splits the graph into the context of its first node and the rest, unless it is empty.
    #[must_use]
    pub fn match_any(mut self) -> Option<(KeyedContext<Key, N, E>, Self)> {
        Some((self.take_any()?, self))
    }

    /// [`match_node`](Self::match_node) in place.
    pub fn take<Q: Comparable<Key> + ?Sized>(
        &mut self,
        key: &Q,
    ) -> Option<KeyedContext<Key, N, E>> {
        let context = self.graph.take(self.node(key)?)?;
        Some(self.forget_key(context))
    }

    /// [`match_any`](Self::match_any) in place.
    pub fn take_any(&mut self) -> Option<KeyedContext<Key, N, E>> {
        let context = self.graph.take_any()?;
        Some(self.forget_key(context))
    }

    /// As [`GenericGraph::match_edge`](crate::GenericGraph::match_edge), giving the edge's label.
    #[must_use]
    pub fn match_edge<Q: Comparable<Key> + ?Sized>(
        mut self,
        from: &Q,
        to: &Q,
    ) -> (Option<E>, Self) {
        (self.take_edge(from, to), self)
    }

    /// [`match_edge`](Self::match_edge) in place.
    pub fn take_edge<Q: Comparable<Key> + ?Sized>(&mut self, from: &Q, to: &Q) -> Option<E> {
        Some(self.graph.take_edge(self.node(from)?, self.node(to)?)?.label)
    }

    /// The context that matching `key` would give, from a graph that stays whole.
    #[must_use]
    pub fn context<Q: Comparable<Key> + ?Sized>(&self, key: &Q) -> Option<KeyedContext<Key, N, E>> {
        Some(self.keyed_context(self.graph.context(self.node(key)?)?.to_context()))
    }

    /// The [`context`](Self::context) of every node, so each edge is seen from both ends.
    #[must_use]
    pub fn contexts(&self) -> impl ExactSizeIterator<Item = KeyedContext<Key, N, E>> + Clone {
        self.graph.contexts().map(|context| self.keyed_context(context.to_context()))
    }

    /// The decomposition: the contexts that repeated [`match_any`](Self::match_any) gives.
    #[must_use]
    pub fn into_contexts(self) -> impl ExactSizeIterator<Item = KeyedContext<Key, N, E>> + Clone {
        self.graph.clone().into_contexts().map(move |context| self.keyed_context(context))
    }

    /// As [`GenericGraph::fold`](crate::GenericGraph::fold). The last node is joined first.
    pub fn fold<T>(&self, empty: T, mut join: impl FnMut(KeyedContext<Key, N, E>, T) -> T) -> T {
        self.graph.fold(empty, |context, rest| join(self.keyed_context(context), rest))
    }

    /// As [`Decompose::fold_from`].
    pub fn fold_from<T>(
        &self,
        starts: impl IntoIterator<Item = Key>,
        next: impl FnMut(&KeyedContext<Key, N, E>) -> Vec<Key>,
        combine: impl FnMut(KeyedContext<Key, N, E>, Vec<T>) -> T,
    ) -> Vec<T> {
        Decompose::fold_from(self, starts, next, combine)
    }

    /// Adds a node with its edges: `&` in place. The node gets a fresh id.
    ///
    /// # Errors
    ///
    /// The key is present, a neighbour is absent, or the kind forbids an edge.
    pub fn insert_context(
        &mut self,
        KeyedContext { preds, key, label, succs }: KeyedContext<Key, N, E>,
    ) -> Result<(), GraphError<Key>>
    where
        K: Admits<E>,
    {
        if self.contains_node(&key) {
            return Err(GraphError::DuplicateNode(key));
        }
        let node = self.graph.fresh_id();
        let id = |other: Key| if other == key { Ok(node) } else { self.keys.require(&other) };
        let [preds, succs] = [preds, succs].map(|side| {
            side.into_iter().map(|(label, other)| Ok((label, id(other)?))).collect::<Result<_, _>>()
        });
        let context = Context { preds: preds?, node, label, succs: succs? };
        self.graph.insert_context(context).map_err(|error| {
            error.renamed(|other| if other == node { &key } else { self.known_key(other) }.clone())
        })?;
        self.keys.origins.take_back(node, &key);
        self.keys.record(node, key);
        Ok(())
    }

    /// `context & self`, without the panic.
    ///
    /// # Errors
    ///
    /// As for [`insert_context`](Self::insert_context).
    pub fn with_context(&self, context: KeyedContext<Key, N, E>) -> Result<Self, GraphError<Key>>
    where
        K: Admits<E>,
    {
        try_edited(self, |next| next.insert_context(context))
    }

    /// As [`GenericGraph::compact`](crate::GenericGraph::compact).
    pub fn compact(&mut self) {
        self.graph.compact();
        self.keys.labels.compact();
    }

    /// Drops the key of a node that has just been matched.
    fn forget_key(&mut self, context: Context<N, E>) -> KeyedContext<Key, N, E> {
        let node = context.node;
        let keyed = self.keyed_context(context);
        self.keys.nodes.remove(&keyed.key);
        self.keys.labels.hide(node, 0);
        self.keys.origins.set_aside(node, &keyed.key);
        keyed
    }

    fn keyed_context(&self, context: Context<N, E>) -> KeyedContext<Key, N, E> {
        KeyedContext::named(context, |node| self.known_key(node).clone())
    }
}
