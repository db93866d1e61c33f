//! Set operations on two graphs. Nodes are matched by id, and edges as a multiset.

use crate::algo::error::FITS;
use crate::common::bag::claim;
use crate::kind::{Kind, Unconstrained};
use crate::{Edge, GenericGraph};

/// Says of each edge, asked in the order of `edges()`, whether `other` has an equal one that no
/// earlier edge has claimed.
fn claims_in<N, E: PartialEq, K: Kind>(
    other: &GenericGraph<N, E, K>,
) -> impl FnMut(Edge<&E>) -> bool {
    let (mut ends, mut unclaimed) = (None, std::collections::VecDeque::new());
    move |edge| {
        if ends.replace(edge.ends()) != ends {
            unclaimed.clear();
            unclaimed.extend(other.edges_between(edge.from, edge.to).map(|twin| twin.label));
        }
        claim(&mut unclaimed, &|&label| label == edge.label).is_some()
    }
}

/// The nodes of either graph, and each edge as often as the graph that has it more often. A node of
/// both keeps its label from `left`. O((n + m) log n), and as labels have no order, up to O(k²)
/// for k parallel edges.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (a, b) = (graph! { 1 --> 2, 2 --> 3 }, graph! { 2 --> 3, 3 --> 4 });
/// assert_eq!(algo::union(&a, &b), graph! { 1 --> 2, 2 --> 3, 3 --> 4 });
/// assert_eq!(algo::intersection(&a, &b), graph! { 2 --> 3 });
/// assert_eq!(algo::difference(&a, &b), graph! { 1, 2, 3; 1 --> 2 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the listed nodes")]
pub fn union<N: Clone, E: Clone + PartialEq, K: Kind>(
    left: &GenericGraph<N, E, K>,
    right: &GenericGraph<N, E, K>,
) -> GenericGraph<N, E, Unconstrained<K::Direction>> {
    let mut nodes = left.clone();
    for (node, label) in right.labeled_nodes().filter(|(node, _)| !left.contains_node(*node)) {
        nodes.insert_node(node, label.clone()).expect(FITS);
    }
    nodes.raise_next_id(right.next_id());
    let mut is_in_left = claims_in(left);
    let edges = left.edges().chain(right.edges().filter(|&edge| !is_in_left(edge)));
    nodes.rewired(edges.map(Edge::cloned)).expect(FITS)
}

/// The nodes of both graphs, with their labels from `left`, and each edge as often as the graph
/// that has it less often. See [`union`] for the cost and an example.
#[must_use]
pub fn intersection<N: Clone, E: Clone + PartialEq, K: Kind>(
    left: &GenericGraph<N, E, K>,
    right: &GenericGraph<N, E, K>,
) -> GenericGraph<N, E, K> {
    left.filter_nodes(|node, _| right.contains_node(node)).filter_edges(claims_in(right))
}

/// All the nodes of `left`, and its edges less those of `right`. See [`union`] for the cost and an
/// example.
#[must_use]
pub fn difference<N, E: Clone + PartialEq, K: Kind>(
    left: &GenericGraph<N, E, K>,
    right: &GenericGraph<N, E, K>,
) -> GenericGraph<N, E, K> {
    let mut is_in_right = claims_in(right);
    left.filter_edges(|edge| !is_in_right(edge))
}
