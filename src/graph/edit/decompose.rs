//! Taking a graph apart into owned contexts.

use std::convert::identity;
use std::fmt;

use crate::common::work_list::{AtNode, WorkList};
use crate::graph::kind::Kind;
use crate::graph::{Adj, Context, Decompose, Edge, GenericGraph, Node};

/// # Decomposing
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Splits the graph into the context of `node` and the rest, in O(degree). If the node is
    /// absent, the rest is the whole graph.
    ///
    /// To keep the graph too, match a clone.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let (context, rest) = graph! { 1 --> 2, 2 --> 3 }.match_node(1);
    /// assert_eq!(context.unwrap().succs, [((), 2)]);
    /// assert_eq!(rest, graph! { 2 --> 3 });
    /// ```
    #[doc(alias = "match")]
    #[inline(always)]
    #[must_use]
    pub fn match_node(mut self, node: Node) -> (Option<Context<N, E>>, Self) {
        (self.take(node), self)
    }

    /// Splits the graph into the context of its lowest node and the rest, unless it is empty.
    #[doc(alias = "matchAny")]
    #[must_use]
    pub fn match_any(mut self) -> Option<(Context<N, E>, Self)> {
        Some((self.take_any()?, self))
    }

    /// [`match_node`](Self::match_node) in place.
    #[inline(always)]
    pub fn take(&mut self, node: Node) -> Option<Context<N, E>> {
        self.stored.live.contains(node).then(|| self.take_live(node))
    }

    /// Out of line, so that the frame of a recursive caller stays small.
    #[inline(never)]
    fn take_live(&mut self, node: Node) -> Context<N, E> {
        let context = self.owned_context(node);
        self.hide(node, context.preds.len() + context.succs.len());
        if !self.stored.hubs.is_empty() {
            self.unlink_from_hubs(&context);
        }
        context
    }

    /// [`match_any`](Self::match_any) in place.
    pub fn take_any(&mut self) -> Option<Context<N, E>> {
        Some(self.take_live(self.stored.live.first_from(0)?))
    }

    /// Splits the graph into the oldest edge from `from` to `to` and the rest, in O(log d). The ends
    /// stay. If there is no such edge, the rest is the whole graph.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let (edge, rest) = graph! { 1 -['a']- 2, 1 -['b']- 2 }.match_edge(2, 1);
    /// assert_eq!((edge, rest), (Some(Edge::from((2, 1, 'a'))), graph! { 1 -['b']- 2 }));
    /// ```
    #[must_use]
    pub fn match_edge(mut self, from: Node, to: Node) -> (Option<Edge<E>>, Self) {
        (self.take_edge(from, to), self)
    }

    /// [`match_edge`](Self::match_edge) in place.
    pub fn take_edge(&mut self, from: Node, to: Node) -> Option<Edge<E>> {
        self.contains_edge(from, to).then(|| {
            self.stored.tally.edges -= 1;
            Edge { from, to, label: self.unlink(from, to, 0) }
        })
    }

    /// The decomposition: the contexts that repeated [`match_any`](Self::match_any) gives. Each
    /// edge appears once, at its lower end.
    pub fn into_contexts(self) -> IntoContexts<N, E, K> {
        IntoContexts(self)
    }

    /// Replaces each `&` of the decomposition by `join`, and the empty graph by `empty`. The
    /// highest node is so joined first. It takes O(n + m), and no call stack.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let g = graph! { 1 --> 2, 2 --> 3 };
    /// assert_eq!(g.fold(Graph::new(), |context, rest| context & rest), g);
    /// ```
    #[doc(alias = "ufold")]
    pub fn fold<T>(&self, empty: T, mut join: impl FnMut(Context<N, E>, T) -> T) -> T {
        let nodes: Vec<Node> = self.nodes().collect();
        nodes.into_iter().rfold(empty, |rest, node| {
            let is_there = |other| other >= node && self.contains_node(other);
            join(self.context_among(node, is_there, (N::clone, E::clone)), rest)
        })
    }

    /// As [`Decompose::match_first`].
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    /// use inductive_graph::recursion::List;
    ///
    /// let (found, rest) = graph! { 1 --> 2 }.match_first(List::from([7, 1, 8]));
    /// let (node, context, later) = found.unwrap();
    /// assert_eq!((node, context.succs.len(), later, rest), (1, 1, List::from([8]), graph! { 2 }));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn match_first<L: WorkList<Item: AtNode>>(
        self,
        todo: L,
    ) -> (Option<(L::Item, Context<N, E>, L)>, Self) {
        Decompose::match_first(self, todo)
    }

    /// As [`Decompose::fold_from`].
    pub fn fold_from<T>(
        &self,
        starts: impl IntoIterator<Item = Node>,
        next: impl FnMut(&Context<N, E>) -> Vec<Node>,
        combine: impl FnMut(Context<N, E>, Vec<T>) -> T,
    ) -> Vec<T> {
        Decompose::fold_from(self, starts, next, combine)
    }

    #[inline]
    pub(in crate::graph) fn owned_context(&self, node: Node) -> Context<N, E> {
        self.context_among(node, |other| self.stored.live.contains(other), (N::clone, E::clone))
    }
}

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    pub(in crate::graph) fn lent_context(
        &self,
        node: Node,
        is_there: impl Fn(Node) -> bool,
    ) -> Context<&N, &E> {
        self.context_among(node, is_there, (identity, identity))
    }

    /// The context of `node` in the part of the graph that `is_there` accepts.
    #[inline]
    fn context_among<'g, M, F>(
        &'g self,
        node: Node,
        is_there: impl Fn(Node) -> bool,
        (node_label, edge_label): (impl Fn(&'g N) -> M, impl Fn(&'g E) -> F),
    ) -> Context<M, F> {
        let (preds, succs) = (self.stored.into.list(node), self.stored.out.list(node));
        let label = node_label(self.stored_label(node));
        let mut context = Context { preds: Adj::new(), node, label, succs: Adj::new() };
        (context.preds.is_undirected, context.succs.is_undirected) = (!K::DIRECTED, !K::DIRECTED);
        preds.for_each(|(label, from)| {
            if from != node && is_there(from) {
                context.preds.push((edge_label(label), from));
            }
        });
        succs.for_each(|(label, to)| {
            if is_there(to) {
                context.succs.push((edge_label(label), to));
            }
        });
        context
    }
}

/// The decomposition of a graph; see [`GenericGraph::into_contexts`].
#[must_use]
pub struct IntoContexts<N, E, K>(GenericGraph<N, E, K>);

impl<N: Clone, E: Clone, K: Kind> Iterator for IntoContexts<N, E, K> {
    type Item = Context<N, E>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.take_any()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.node_count(), Some(self.0.node_count()))
    }
}

impl<N: Clone, E: Clone, K: Kind> ExactSizeIterator for IntoContexts<N, E, K> {}

impl<N, E, K> Clone for IntoContexts<N, E, K> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<N: fmt::Debug, E: fmt::Debug, K: Kind> fmt::Debug for IntoContexts<N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoContexts").field(&self.0).finish()
    }
}
