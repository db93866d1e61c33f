//! Searching one graph many times: each search takes apart a version of its own.

use super::depth_first::preorder;
use crate::GenericGraph;
use crate::kind::{Kind, Unconstrained};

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
#[expect(clippy::missing_panics_doc, reason = "every edge joins nodes of the graph")]
#[expect(clippy::needless_pass_by_value, reason = "the signature is released")]
pub fn transitive_closure<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
) -> GenericGraph<N, (), Unconstrained<K::Direction>> {
    let reached = |from| preorder(graph.clone(), graph.successors(from)).map(move |to| (from, to));
    let pairs = graph.nodes().flat_map(reached).filter(|(from, to)| K::DIRECTED || from <= to);
    graph.rewired(pairs).expect("both ends are present")
}
