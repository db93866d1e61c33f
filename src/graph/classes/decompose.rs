//! FGL's class `Graph`, as far as it holds for an infinite graph.

use std::borrow::Borrow;

use super::matched::Matched;
use crate::common::work_list::{AtNode, WorkList};

/// A graph from which a node can be taken out. A definition on this trait runs on graphs by id and by
/// key, on an acyclic, borrowed or implicit one, on petgraph's, and on yours.
///
/// To implement it, write [`take`](Self::take) and [`contains`](Self::contains).
/// A [`KeyedContext`](crate::KeyedContext) will serve as the context. If the graph knows no
/// predecessors, put in it every edge that leaves the node; see [`Matched::edges`].
///
/// # Laws
///
/// - `take(v)` gives a context exactly if `contains(v)` held, and `contains(v)` is then false.
/// - Taking a node from a graph changes no clone of it.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::recursion::{WorkList, deep};
///
/// fn count_reachable<G: Decompose>(todo: Vec<G::Node>, g: G) -> usize {
///     deep(|| match g.match_first(todo) {
///         (Some((_, c, todo)), rest) => 1 + count_reachable(todo.with(c.successors()), rest),
///         (None, _) => 0,
///     })
/// }
/// assert_eq!(count_reachable(vec![1], graph! { 1 --> 2, 3 --> 1 }), 2);
/// assert_eq!(count_reachable(vec!["a"], graph! { "a" --> "b" }.remainder()), 2);
/// ```
///
/// The graph is passed by value.
///
/// ```compile_fail,E0277
/// # use inductive_graph::prelude::*;
/// algo::inductive::bfs(&graph! { 1 --> 2 }, [1]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph that can be taken apart",
    note = "a graph is passed by value: for a reference `g`, pass `g.clone()` or `g.remainder()`",
    note = "for a graph of petgraph's, pass `interop::petgraph::Borrowed::new(&g)`",
    note = "the labels of an owned graph must be `Clone`, and its keys `Ord` and `Clone`"
)]
pub trait Decompose: Sized {
    /// What names a node: its id, or its key.
    type Node: Clone + Eq;
    /// The type of the node labels.
    type NodeLabel;
    /// The type of the edge labels.
    type EdgeLabel;
    /// What a match gives.
    type Context: Matched<Node = Self::Node, NodeLabel = Self::NodeLabel, EdgeLabel = Self::EdgeLabel>;

    /// Takes `node` out with its edges, unless it is absent: [`match_node`](Self::match_node) in place.
    fn take(&mut self, node: &Self::Node) -> Option<Self::Context>;

    /// Whether `node` is in the graph.
    fn contains(&self, node: &Self::Node) -> bool;

    /// Splits the graph into the context of `node` and the rest. If the node is absent, the rest is the
    /// whole graph.
    #[inline]
    #[must_use]
    fn match_node(mut self, node: impl Borrow<Self::Node>) -> (Option<Self::Context>, Self) {
        (self.take(node.borrow()), self)
    }

    /// Matches the first node of `todo` that is still in the graph. It gives that item, the node's
    /// context and the items after it; and the rest of the graph, which is all of it if there is no
    /// such node. A step of a recursion is then a node, not an edge.
    #[inline(always)]
    #[must_use]
    fn match_first<L: WorkList<Item: AtNode<Self::Node>>>(
        mut self,
        todo: L,
    ) -> (Option<(L::Item, Self::Context, L)>, Self) {
        (first_taken(todo, |item| self.take(item.at_node())), self)
    }

    /// Folds the graph depth first, giving one value for each start node that is still there when
    /// its turn comes. It takes O(n + m) for the nodes reached, and no call stack.
    ///
    /// Each node is matched, `next` says where to go from its context, and `combine` gets the
    /// context with the values of the nodes first reached from it.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 4 };
    /// let heights = g.fold_from(
    ///     [1],
    ///     |context| context.successors().collect(),
    ///     |_, below: Vec<u32>| below.into_iter().max().map_or(0, |height| height + 1),
    /// );
    /// assert_eq!(heights, [2]);
    /// ```
    #[doc(alias = "gfold")]
    fn fold_from<T>(
        &self,
        starts: impl IntoIterator<Item = Self::Node>,
        mut next: impl FnMut(&Self::Context) -> Vec<Self::Node>,
        mut combine: impl FnMut(Self::Context, Vec<T>) -> T,
    ) -> Vec<T>
    where
        Self: Clone,
    {
        let (mut rest, mut starts) = (self.clone(), starts.into_iter());
        let mut open: Vec<(Self::Context, std::vec::IntoIter<Self::Node>, usize)> = Vec::new();
        let mut values = Vec::new();
        loop {
            let upcoming =
                open.last_mut().map_or_else(|| starts.next(), |(_, todo, _)| todo.next());
            if let Some(node) = upcoming {
                if let Some(context) = rest.take(&node) {
                    let todo = next(&context).into_iter();
                    open.push((context, todo, values.len()));
                }
            } else if let Some((context, _, first_value)) = open.pop() {
                let below = values.split_off(first_value);
                values.push(combine(context, below));
            } else {
                return values;
            }
        }
    }
}

/// The first item for which `take` gives a context, that context, and the items after it.
#[inline(always)]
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
