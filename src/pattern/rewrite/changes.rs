//! What one step changed.

use super::busy::is_busy;
use crate::Node;
use crate::common::sorted_set::sorted_set;
use crate::naming::{AsGraph, Naming};
use crate::pattern::search::Memory;

pub(super) struct Changes {
    /// The nodes added, removed, relabelled or renamed.
    pub relabeled: Vec<Node>,
    /// The pairs of nodes whose edges differ.
    pub pairs: Vec<(Node, Node)>,
    /// The nodes whose context differs.
    pub nodes: Vec<Node>,
    /// The nodes whose tests or keys had read any of this from afar.
    pub woken: Vec<Node>,
}

impl Changes {
    /// Also takes `memory` on to the new version.
    pub fn between<G: AsGraph<NodeLabel: PartialEq, EdgeLabel: PartialEq>>(
        old: &G,
        new: &G,
        memory: &Memory,
    ) -> Self {
        let (mut renamed, old, new) = (old.names().renamed(new.names()), old.graph(), new.graph());
        let has_new_key = renamed.iter().any(|&node| new.contains_node(node));
        renamed.retain(|&node| old.contains_node(node) && new.contains_node(node));
        let (mut relabeled, mut pairs) = (old.changed_labels(new), old.changed_edges(new));
        relabeled.extend(&renamed);
        // The neighbours of a renamed node see its edges change.
        pairs.extend(
            renamed.iter().flat_map(|&node| new.neighbors(node).map(move |other| (node, other))),
        );
        let ends = sorted_set(pairs.iter().flat_map(|&pair| <[Node; 2]>::from(pair)));
        let woken = memory.advance(new, &relabeled, &ends, has_new_key, |node| is_busy(new, node));
        let may_be_reordered = |&(from, to): &(Node, Node)| {
            let count = new.edges_between(from, to).len();
            count > 1 && count == old.edges_between(from, to).len()
        };
        let nodes = if renamed.is_empty() && pairs.iter().any(may_be_reordered) {
            old.changed_nodes(new)
        } else {
            sorted_set(ends.into_iter().chain(relabeled.iter().copied()))
        };
        Self { relabeled, pairs, nodes, woken }
    }
}
