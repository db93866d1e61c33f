//! Dropping nodes or edges by key, and sharing the rest.

use super::KeyedGraph;
use crate::common::new_version::edited;
use crate::graph::Edge;
use crate::graph::kind::Kind;

/// # Filters
///
/// These mirror those of [`GenericGraph`](crate::GenericGraph), and share what they leave alone, the
/// maps between keys and ids included.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = KeyedDiGraph::<_, (), _>::from_edges([("a", "b", 10), ("b", "c", 20)])?;
/// g.retain_nodes(|&key, ()| key != "a");
/// assert!(g.edges().eq([(&"b", &"c", &20)]));
/// assert_eq!(g.filter_edges(|(_, _, &km)| km < 20).edge_count(), 0);
/// # Ok::<(), GraphError<&str>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The nodes that `keep` accepts, and the edges among them.
    #[must_use]
    pub fn filter_nodes(&self, keep: impl FnMut(&Key, &N) -> bool) -> Self {
        edited(self, |next| next.retain_nodes(keep))
    }

    /// All the nodes, and the edges that `keep` accepts.
    #[must_use]
    pub fn filter_edges(&self, keep: impl FnMut((&Key, &Key, &E)) -> bool) -> Self {
        edited(self, |next| next.retain_edges(keep))
    }

    /// [`filter_nodes`](Self::filter_nodes) in place.
    pub fn retain_nodes(&mut self, mut keep: impl FnMut(&Key, &N) -> bool) {
        let mut dropped = Vec::new();
        self.graph.retain_nodes(|node, label| {
            let is_kept = keep(self.keys.labels.stored_label(node), label);
            dropped.extend((!is_kept).then_some(node));
            is_kept
        });
        dropped.into_iter().for_each(|node| self.keys.forget(node));
    }

    /// [`filter_edges`](Self::filter_edges) in place.
    pub fn retain_edges(&mut self, mut keep: impl FnMut((&Key, &Key, &E)) -> bool) {
        let key = |node| self.keys.labels.stored_label(node);
        self.graph.retain_edges(|Edge { from, to, label }| keep((key(from), key(to), label)));
    }
}
