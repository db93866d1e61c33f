//! Changing labels by key, without changing their type.

use std::fmt::Debug;
use std::ops::{Index, IndexMut};

use equivalent::Comparable;

use super::KeyedGraph;
use crate::common::new_version::try_edited;
use crate::graph::GraphError;
use crate::graph::kind::{Admits, Kind, Relabeled};
use crate::graph::naming::{Keys, Known, Require};

/// # Changing labels
///
/// These mirror those of [`GenericGraph`](crate::GenericGraph), and share all that they leave alone.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = KeyedDiGraph::<String, u32, _>::from_edges([("a".into(), "b".into(), 'x')])?;
/// g["a"] += 1;
/// g.update_labels(|_, level| *level *= 10);
/// assert_eq!((g["a"], g.replace_edge_label("a", "b", 0, 'y')?), (10, 'x'));
/// # Ok::<(), GraphError<String>>(())
/// ```
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// The graph in which each node that `change` gives a label has that label. O(n).
    #[must_use]
    pub fn relabel_nodes(&self, mut change: impl FnMut(&Key, &N) -> Option<N>) -> Self {
        self.on_all_keys(self.graph.relabel_nodes(|node, old| change(self.known_key(node), old)))
    }

    /// The graph in which each edge that `change` gives a label has that label. The kind is as for
    /// [`map_edges`](Self::map_edges). O(n + m).
    #[must_use]
    pub fn relabel_edges(
        &self,
        mut change: impl FnMut((&Key, &Key, &E)) -> Option<E>,
    ) -> KeyedGraph<Key, N, E, Relabeled<K>> {
        self.on_all_keys(self.graph.relabel_edges(|edge| change(self.keyed_edge(edge))))
    }

    /// Changes every node's label in place, in the order of insertion.
    pub fn update_labels(&mut self, mut change: impl FnMut(&Key, &mut N)) {
        self.graph.update_labels(|node, label| change(self.keys.labels.stored_label(node), label));
    }

    /// Gives a new label to the `nth` of the [`edges_between`](Self::edges_between) two nodes, counted
    /// from 0, and returns the old one. The edge keeps its place among them.
    ///
    /// # Errors
    ///
    /// An end or the edge is absent, or the kind allows one edge per label and another has this one.
    pub fn replace_edge_label<Q>(
        &mut self,
        from: Q,
        to: Q,
        nth: usize,
        label: E,
    ) -> Result<E, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
        K: Admits<E>,
    {
        let (from, to) = (self.keys.require(from)?, self.keys.require(to)?);
        self.graph
            .replace_edge_label(from, to, nth, label)
            .map_err(|error| self.keys.known_error(error))
    }

    /// [`replace_edge_label`](Self::replace_edge_label) in a new version.
    ///
    /// # Errors
    ///
    /// As for `replace_edge_label`.
    pub fn with_edge_label<Q>(
        &self,
        from: Q,
        to: Q,
        nth: usize,
        label: E,
    ) -> Result<Self, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
        K: Admits<E>,
    {
        try_edited(self, |next| next.replace_edge_label(from, to, nth, label))
    }
}

/// The label of the node with this key.
///
/// # Panics
///
/// If the key is absent; [`label`](KeyedGraph::label) gives an `Option`.
impl<Key: Ord, N, E, K: Kind, Q: Comparable<Key> + Debug + ?Sized> Index<&Q>
    for KeyedGraph<Key, N, E, K>
{
    type Output = N;

    #[track_caller]
    fn index(&self, key: &Q) -> &N {
        let Some(label) = self.label(key) else { panic!("{}", GraphError::MissingNode(key)) };
        label
    }
}

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind, Q: Comparable<Key> + Debug + ?Sized>
    IndexMut<&Q> for KeyedGraph<Key, N, E, K>
{
    #[track_caller]
    fn index_mut(&mut self, key: &Q) -> &mut N {
        let Some(label) = self.label_mut(key) else { panic!("{}", GraphError::MissingNode(key)) };
        label
    }
}
