//! Searching one graph many times: each search takes apart a version of its own.

use std::iter::{repeat, zip};

use super::depth_first::preorder;
use super::rebuild::rewired;
use crate::kind::{Direction, Unconstrained};
use crate::{Finite, Matched, Rebuilt};

/// The transitive closure: an edge from each node to all that its successors reach. O(nm).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closed = algo::inductive::transitive_closure(graph! { 2 --> 1, 1 --> 3 });
/// assert_eq!(closed, graph! { 2 --> 1, 1 --> 3, 2 --> 3 });
/// ```
#[doc(alias = "tc")]
#[must_use]
#[expect(clippy::needless_pass_by_value, reason = "a definition takes its graph by value")]
pub fn transitive_closure<G: Finite<NodeLabel: Clone>>(
    graph: G,
) -> Rebuilt<G, G::NodeLabel, (), Unconstrained<G::Direction>> {
    let reached = |from| zip(preorder(graph.clone(), successors(&graph, &from)), repeat(from));
    let is_listed = |(to, from): &(G::Node, G::Node)| G::Direction::DIRECTED || from <= to;
    rewired(&graph, |c| reached(c.node()).filter(is_listed).map(|(to, from)| (from, to, ())))
}

fn successors<G: Finite>(graph: &G, node: &G::Node) -> Vec<G::Node> {
    graph.clone().take(node).iter().flat_map(Matched::successors).collect()
}
