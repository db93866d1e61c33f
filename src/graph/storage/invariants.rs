//! What must hold of a graph's storage, as a check for tests.

use crate::graph::kind::Kind;
use crate::graph::{GenericGraph, Node};
use crate::store::Adjacency;

impl<N, E: PartialEq, K: Kind> GenericGraph<N, E, K> {
    /// Panics unless the storage is well-formed. It is for the library's own tests, and no part of
    /// its API.
    #[doc(hidden)]
    pub fn check_invariants(&self) {
        [&self.stored.live, &self.stored.hubs].iter().for_each(|set| set.check_invariants());
        [&self.stored.out, &self.stored.into].iter().for_each(|side| side.check_invariants());
        self.stored.labels.check_invariants();

        let next = |node: &Node| self.stored.labels.first_from(node.checked_add(1)?);
        let stored = Vec::from_iter(std::iter::successors(self.stored.labels.first_from(0), next));
        let is_stored = |node: Node| stored.binary_search(&node).is_ok();
        assert!(self.stored.live.iter().all(is_stored), "a live node has no label");
        assert!(
            stored.iter().all(|&node| u64::from(node) < self.stored.tally.next_id),
            "an id is ahead"
        );
        assert_eq!(self.stored.live.iter().count(), self.stored.tally.nodes, "the count of nodes");
        assert_eq!(
            stored.len(),
            self.stored.tally.nodes + self.stored.tally.stale_nodes,
            "the stale nodes"
        );

        let mut edges = entries(&self.stored.out);
        let mut mirrored = entries(self.incoming());
        mirrored.iter_mut().for_each(|(owner, target, _)| std::mem::swap(owner, target));
        mirrored.sort_by_key(|&(from, to, _)| (from, to));
        assert!(edges == mirrored, "the two ends of an edge disagree");
        assert!(K::DIRECTED || entries(&self.stored.into).is_empty(), "an undirected edge arrives");

        edges.retain(|&(from, to, _)| K::DIRECTED || from <= to);
        let mut stale_edges = 0;
        for &(from, to, _) in &edges {
            assert!(is_stored(from) && is_stored(to), "an edge lacks an end");
            if !self.stored.live.contains(from) || !self.stored.live.contains(to) {
                let is_live_hub =
                    |node| self.stored.live.contains(node) && self.stored.hubs.contains(node);
                assert!(!is_live_hub(from) && !is_live_hub(to), "a hub has a stale edge");
                stale_edges += 1;
            }
        }
        assert_eq!(stale_edges, self.stored.tally.stale_edges, "the count of stale edges");
        assert_eq!(edges.len(), self.stored.tally.edges + stale_edges, "the count of edges");
    }
}

fn entries<E>(side: &Adjacency<E>) -> Vec<(Node, Node, &E)> {
    side.fold_entries(Vec::new(), |mut all, owner, target, label| {
        all.push((owner, target, label));
        all
    })
}
