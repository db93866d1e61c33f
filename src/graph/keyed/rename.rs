//! Giving a node another key.

use super::{KeyedGraph, Origin, OriginGraph};
use crate::common::new_version::try_edited;
use crate::graph::GraphError;
use crate::graph::kind::Kind;
use crate::graph::naming::{Keys, Require};

/// # Renaming
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::merge;
///
/// let base = KeyedDiGraph::<String, u32, _>::from_edges([("app".into(), "ssl".into(), ())])?;
/// let merged = merge(&base, &base.with_key("ssl", "tls".into())?, &base.with_label("ssl", 3)?)?;
/// assert!(merged.contains_edge("app", "tls") && merged["tls"] == 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// Gives a node another key, in O(log n). It keeps its id, label and edges, and a
    /// [`diff`](crate::version::diff) or [`merge`](crate::version::merge) knows it for the same node.
    ///
    /// # Errors
    ///
    /// `old` is absent, or another node has the key `new`.
    pub fn rename<Q>(&mut self, old: Q, new: Key) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        let node = self.keys.require(old)?;
        if let Some(holder) = self.node(&new) {
            return if holder == node { Ok(()) } else { Err(GraphError::DuplicateNode(new)) };
        }
        let key = std::mem::replace(&mut self.keys.labels[node], new.clone());
        self.keys.nodes.remove(&key);
        self.keys.nodes.insert(new.clone(), node);
        Origin::note(&mut self.keys.origins.of_node, node, key, new);
        Ok(())
    }

    /// [`rename`](Self::rename) in a new version.
    ///
    /// # Errors
    ///
    /// As for `rename`.
    pub fn with_key<Q>(&self, old: Q, new: Key) -> Result<Self, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        try_edited(self, |next| next.rename(old, new))
    }

    pub(crate) fn with_origins(mut self, origins: OriginGraph<Key>) -> Self {
        self.keys.origins.of_node = origins;
        self
    }
}
