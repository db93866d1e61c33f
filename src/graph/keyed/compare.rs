//! Equality, hashing and printing by key.

use std::fmt::{self, Debug, Formatter};
use std::hash::{Hash, Hasher};

use super::KeyedGraph;
use crate::common::bag::is_same_multiset;
use crate::graph::kind::Kind;
use crate::graph::read::compare::unordered_hash;
use crate::graph::read::display::write_literal;

/// Compares keys, labels and the multiset of edges. The ids, and so the order of insertion, do not
/// matter.
impl<Key: Ord, N: PartialEq, E: PartialEq, K: Kind> PartialEq for KeyedGraph<Key, N, E, K> {
    fn eq(&self, other: &Self) -> bool {
        if self.keys.labels == other.keys.labels {
            return self.graph == other.graph;
        }
        let twin = |node| other.node(self.known_key(node));
        let mut previous_ends = None;
        self.graph.node_count() == other.graph.node_count()
            && self.graph.edge_count() == other.graph.edge_count()
            && self.labeled_nodes().all(|(key, label)| other.label(key) == Some(label))
            && self.graph.edges().all(|edge| {
                previous_ends.replace(edge.ends()) == Some(edge.ends())
                    || twin(edge.from).zip(twin(edge.to)).is_some_and(|(from, to)| {
                        let ours = self.graph.labels_between(edge.from, edge.to);
                        is_same_multiset(&ours, &other.graph.labels_between(from, to))
                    })
            })
    }
}

impl<Key: Ord, N: Eq, E: Eq, K: Kind> Eq for KeyedGraph<Key, N, E, K> {}

impl<Key: Ord + Hash, N: Hash, E: Hash, K: Kind> Hash for KeyedGraph<Key, N, E, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let edges = self.edges().map(|(from, to, label)| {
            if K::DIRECTED || from <= to { (from, to, label) } else { (to, from, label) }
        });
        (unordered_hash(self.labeled_nodes()), unordered_hash(edges)).hash(state);
    }
}

impl<Key: Ord + Debug, N: Debug, E: Debug, K: Kind> Debug for KeyedGraph<Key, N, E, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("KeyedGraph ")?;
        write_literal::<K, _, _, _>(f, self.labeled_nodes(), self.edges())
    }
}
