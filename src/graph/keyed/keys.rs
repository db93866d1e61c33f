//! The map between keys and ids.

use std::fmt;

use derive_where::derive_where;
use imbl::OrdMap;

use super::origins::{OriginGraph, Origins};
use crate::graph::kind::Kind;
use crate::graph::{GenericGraph, Graph, Node};

/// The names of a [`KeyedGraph`](crate::KeyedGraph): a persistent map between its keys and its ids.
#[derive_where(Clone, Default)]
pub struct Keys<Key> {
    pub(in crate::graph) nodes: OrdMap<Key, Node>,
    /// An edgeless graph serves as the map from id to key.
    pub(crate) labels: Graph<Key, ()>,
    pub(crate) origins: Origins<Key>,
}

/// The part of `Keys` that is stored and merged, as the labels of edgeless graphs.
#[derive(Clone, Debug)]
pub(crate) struct KeyLabels<Key> {
    pub current: Graph<Key, ()>,
    pub origins: OriginGraph<Key>,
}

impl<Key: Ord + Clone> Keys<Key> {
    /// Adds a node to the graph that has these keys. The key must be new.
    pub(super) fn add<N: Clone, E: Clone, K: Kind>(
        &mut self,
        graph: &mut GenericGraph<N, E, K>,
        key: Key,
        label: N,
    ) -> Node {
        let node = graph.add_node(label);
        self.origins.forget(&key);
        self.record(node, key);
        node
    }

    /// Both the key and the id must be new.
    pub(super) fn record(&mut self, node: Node, key: Key) {
        self.nodes.insert(key.clone(), node);
        self.labels.put_node(node, key);
    }

    /// Drops the key of a node that the graph has lost.
    pub(super) fn forget(&mut self, node: Node) {
        if let Some(key) = self.labels.remove_node(node) {
            self.nodes.remove(&key);
            self.origins.of_node.remove_node(node);
        }
    }
}

impl<Key: fmt::Debug> fmt::Debug for Keys<Key> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.labels.labeled_nodes()).finish()
    }
}
