//! Many edits by key in one call.

use equivalent::Comparable;

use super::KeyedGraph;
use crate::common::new_version::edited;
use crate::graph::GraphError;
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::{Known, Require};

/// # Batches
///
/// These mirror those of [`GenericGraph`](crate::GenericGraph). A refused batch changes nothing.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = KeyedDiGraph::<_, (), _>::from_edges([("a", "b", ())])?;
/// g.insert_all([("c", ())], [("b", "c", ()), ("c", "a", ())])?;
/// assert_eq!(g.insert_all([], [("a", "z", ())]), Err(GraphError::MissingNode("z")));
/// assert!(g.without_all(["a"], [("b", "c")]).sinks().eq(&["b", "c"]));
/// # Ok::<(), GraphError<&str>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// Adds all these nodes and edges, or none.
    ///
    /// # Errors
    ///
    /// A key is present or listed twice, an end is absent, or the kind forbids an edge.
    pub fn insert_all(
        &mut self,
        nodes: impl IntoIterator<Item = (Key, N)>,
        edges: impl IntoIterator<Item = (Key, Key, E)>,
    ) -> Result<(), GraphError<Key>>
    where
        K: Admits<E>,
    {
        self.with_all(nodes, edges).map(|next| *self = next)
    }

    /// [`insert_all`](Self::insert_all) into a new version.
    ///
    /// # Errors
    ///
    /// As for `insert_all`.
    pub fn with_all(
        &self,
        nodes: impl IntoIterator<Item = (Key, N)>,
        edges: impl IntoIterator<Item = (Key, Key, E)>,
    ) -> Result<Self, GraphError<Key>>
    where
        K: Admits<E>,
    {
        let mut next = self.clone();
        for (key, label) in nodes {
            next.insert_node(key, label)?;
        }
        let by_id =
            |(from, to, label)| Ok((next.keys.require(&from)?, next.keys.require(&to)?, label));
        let edges: Vec<_> = edges.into_iter().map(by_id).collect::<Result<_, _>>()?;
        next.graph.insert_all([], edges).map_err(|error| next.keys.known_error(error))?;
        Ok(next)
    }

    /// Removes these nodes with their edges, and every edge between these pairs. What is absent is
    /// skipped.
    pub fn remove_all<'q, Q: Comparable<Key> + ?Sized + 'q>(
        &mut self,
        keys: impl IntoIterator<Item = &'q Q>,
        pairs: impl IntoIterator<Item = (&'q Q, &'q Q)>,
    ) {
        keys.into_iter().for_each(|key| drop(self.remove_node(key)));
        pairs.into_iter().for_each(|(from, to)| _ = self.remove_edges(from, to));
    }

    /// [`remove_all`](Self::remove_all) from a new version.
    #[must_use]
    pub fn without_all<'q, Q: Comparable<Key> + ?Sized + 'q>(
        &self,
        keys: impl IntoIterator<Item = &'q Q>,
        pairs: impl IntoIterator<Item = (&'q Q, &'q Q)>,
    ) -> Self {
        edited(self, |next| next.remove_all(keys, pairs))
    }
}
