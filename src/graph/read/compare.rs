//! Equality, order and hashing: by nodes, labels and the multiset of edges.

use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph};

/// Compares nodes, labels and the multiset of edges, skipping what the two graphs share.
///
/// Many parallel edges in another order take near linear time if their labels are numbers, `char`s
/// or `String`s. For other labels, [`diff_by`](crate::version::diff_by) and `cmp` do.
impl<N: PartialEq, E: PartialEq, K: Kind> PartialEq for GenericGraph<N, E, K> {
    fn eq(&self, other: &Self) -> bool {
        let mut stop_unless_reordered = |ends| {
            if self.has_same_edges(other, ends) {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        self.node_count() == other.node_count()
            && self.edge_count() == other.edge_count()
            && self
                .visit_changed_labels(other, &N::eq, &mut |_| ControlFlow::Break(()))
                .is_continue()
            && self.visit_rewired_pairs(other, &E::eq, &mut stop_unless_reordered).is_continue()
    }
}

impl<N: Eq, E: Eq, K: Kind> Eq for GenericGraph<N, E, K> {}

impl<N: Hash, E: Hash, K: Kind> Hash for GenericGraph<N, E, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node_count().hash(state);
        self.labeled_nodes().for_each(|node| node.hash(state));
        state.write_u64(unordered_hash(self.edges()));
    }
}

/// A hash that does not depend on the order of the items.
pub(in crate::graph) fn unordered_hash(items: impl Iterator<Item = impl Hash>) -> u64 {
    items.fold(0, |sum, item| {
        let mut hasher = DefaultHasher::new();
        item.hash(&mut hasher);
        sum.wrapping_add(hasher.finish())
    })
}

impl<N: Ord, E: Ord, K: Kind> PartialOrd for GenericGraph<N, E, K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Orders by the labelled nodes, and then by the sorted edges, as FGL's `OrdGr` does.
impl<N: Ord, E: Ord, K: Kind> Ord for GenericGraph<N, E, K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.labeled_nodes().cmp(other.labeled_nodes()).then_with(|| {
            let [left, right] = [self, other].map(|graph| {
                let mut edges: Vec<Edge<&E>> = graph.edges().collect();
                edges.sort();
                edges
            });
            left.cmp(&right)
        })
    }
}
