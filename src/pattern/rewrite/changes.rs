//! What one step changed.

use crate::kind::Kind;
use crate::pattern::search::Memory;
use crate::{GenericGraph, Node};

pub(super) struct Changes {
    /// The nodes added, removed or relabelled.
    pub relabeled: Vec<Node>,
    /// The pairs of nodes whose edges differ.
    pub pairs: Vec<(Node, Node)>,
    /// As [`GenericGraph::changed_nodes`].
    pub nodes: Vec<Node>,
    /// The nodes whose tests or keys had read any of this from afar.
    pub woken: Vec<Node>,
}

impl Changes {
    /// Also takes `memory` on to the new version.
    pub fn between<N: PartialEq, E: PartialEq, K: Kind>(
        old: &GenericGraph<N, E, K>,
        new: &GenericGraph<N, E, K>,
        memory: &Memory,
    ) -> Self {
        let (relabeled, pairs) = (old.changed_labels(new), old.changed_edges(new));
        let mut nodes: Vec<Node> = pairs.iter().flat_map(|&pair| <[Node; 2]>::from(pair)).collect();
        let woken = memory.advance(new, &relabeled, &nodes);
        let may_be_reordered = |&(from, to): &(Node, Node)| {
            let count = new.edges_between(from, to).len();
            count > 1 && count == old.edges_between(from, to).len()
        };
        if pairs.iter().any(may_be_reordered) {
            nodes = old.changed_nodes(new);
        } else {
            nodes.extend(&relabeled);
            nodes.sort_unstable();
            nodes.dedup();
        }
        Self { relabeled, pairs, nodes, woken }
    }
}
