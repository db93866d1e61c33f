//! Matching the first node of a work list that is still in the graph.

use super::{RootPath, WorkList};
use crate::kind::Kind;
use crate::{Context, GenericGraph, KeyedContext, KeyedGraph, Node};

/// An item of a [`WorkList`] that stands for a node. `Id` is [`Node`] or a key.
///
/// The node comes last in a pair, as in a context's `(label, neighbour)`: `(depth, node)`,
/// `(distance, path)` and `(weight, (edge, node))` are all items. So is a type of yours that
/// implements this.
pub trait AtNode<Id = Node> {
    /// The node.
    fn at_node(&self) -> &Id;
}

impl<Id> AtNode<Id> for Id {
    fn at_node(&self) -> &Id {
        self
    }
}

impl<A, Id> AtNode<Id> for (A, Id) {
    fn at_node(&self) -> &Id {
        &self.1
    }
}

impl<A, B, Id> AtNode<Id> for (A, (B, Id)) {
    fn at_node(&self) -> &Id {
        &self.1.1
    }
}

impl<Id> AtNode<Id> for RootPath<Id> {
    fn at_node(&self) -> &Id {
        self.end()
    }
}

impl<A, Id> AtNode<Id> for (A, RootPath<Id>) {
    fn at_node(&self) -> &Id {
        self.1.end()
    }
}

/// The first item for which `take` gives a context, that context, and the items after it.
#[inline]
fn first_taken<L: WorkList, C>(
    mut todo: L,
    mut take: impl FnMut(&L::Item) -> Option<C>,
) -> Option<(L::Item, C, L)> {
    loop {
        let item;
        (item, todo) = todo.uncons()?;
        if let Some(context) = take(&item) {
            return Some((item, context, todo));
        }
    }
}

/// # Decomposing by a work list
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Matches the first node of `todo` that is still in the graph. It gives that item, the node's
    /// context and the items after it; and the rest of the graph, which is all of it if there is no
    /// such node. A step of a recursion is then a node, not an edge.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    /// use inductive_graph::recursion::List;
    ///
    /// let (found, rest) = graph! { 1 --> 2 }.match_first(List::from([7, 1, 8]));
    /// let (node, context, later) = found.unwrap();
    /// assert_eq!((node, context.succs.len(), later, rest), (1, 1, List::from([8]), graph! { 2 }));
    /// ```
    #[inline]
    #[must_use]
    pub fn match_first<L: WorkList<Item: AtNode>>(
        mut self,
        todo: L,
    ) -> (Option<(L::Item, Context<N, E>, L)>, Self) {
        (first_taken(todo, |item| self.take(*item.at_node())), self)
    }
}

/// # Decomposing by a work list
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// As [`GenericGraph::match_first`], for a work list of keys.
    #[must_use]
    pub fn match_first<L: WorkList<Item: AtNode<Key>>>(
        mut self,
        todo: L,
    ) -> (Option<(L::Item, KeyedContext<Key, N, E>, L)>, Self) {
        (first_taken(todo, |item| self.take::<Key>(item.at_node())), self)
    }
}
