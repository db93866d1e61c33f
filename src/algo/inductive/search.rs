//! A search in any order.

use crate::Decompose;
use crate::recursion::{AtNode, WorkList, unfold};

/// The first item of `todo` to reach each node: match it, and let `onward` add what lies beyond. The
/// type of the work list decides the order. Lazy; O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::recursion::WorkList;
///
/// let g = graph! { 1 --> 2, 3 --> 2 };
/// assert!(algo::inductive::search(g, vec![2], |todo, _, c| todo.with(c.neighbors())).eq([2, 1, 3]));
/// ```
#[inline]
pub fn search<G: Decompose, L: WorkList<Item: AtNode<G::Node>>>(
    graph: G,
    todo: L,
    onward: impl Fn(L, &L::Item, &G::Context) -> L,
) -> impl Iterator<Item = L::Item> {
    unfold((todo, graph), move |(todo, graph)| {
        let (found, rest) = graph.match_first(todo);
        let (item, context, todo) = found?;
        let todo = onward(todo, &item, &context);
        Some((item, (todo, rest)))
    })
}
