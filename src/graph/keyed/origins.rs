//! What a renamed node remembers, so that a diff or a merge knows it under any key and any id.

use derive_where::derive_where;
use imbl::OrdMap;

use crate::graph::{Graph, Node};

/// A node's first rename. The key alone would not tell nodes apart, since an editor may give every
/// new node the same one. Nor would the id, which another branch may give to another node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct Origin<Key> {
    pub(crate) key: Key,
    pub(crate) node: Node,
    /// The key that it then got, if that is known.
    pub(crate) next_key: Option<Key>,
}

impl<Key: Clone> Origin<Key> {
    /// Records a rename, if it is the node's first.
    pub(crate) fn note(origins: &mut OriginGraph<Key>, node: Node, key: Key, next_key: Key) {
        if !origins.contains_node(node) {
            origins.put_node(node, vec![Self { key, node, next_key: Some(next_key) }]);
        }
    }
}

/// The origins of each renamed node. It has several if branches renamed it apart and were merged.
pub(crate) type OriginGraph<Key> = Graph<Vec<Origin<Key>>, ()>;

#[derive_where(Clone, Default)]
pub(crate) struct Origins<Key> {
    pub of_node: OriginGraph<Key>,
    /// By key, those of the nodes that have been matched, and may be joined again.
    of_matched: OrdMap<Key, Vec<Origin<Key>>>,
}

impl<Key: Ord + Clone> Origins<Key> {
    pub fn set_aside(&mut self, node: Node, key: &Key) {
        match self.of_node.remove_node(node) {
            Some(origin) => drop(self.of_matched.insert(key.clone(), origin)),
            None => self.forget(key),
        }
    }

    pub fn take_back(&mut self, node: Node, key: &Key) {
        if let Some(origin) = self.of_matched.remove(key) {
            self.of_node.put_node(node, origin);
        }
    }

    pub fn forget(&mut self, key: &Key) {
        self.of_matched.remove(key);
    }
}
