//! Edits by key.

use std::fmt::Debug;
use std::ops::{Index, IndexMut};

use equivalent::Comparable;

use super::KeyedGraph;
use crate::common::new_version::{edited, try_edited};
use crate::graph::kind::{Admits, Kind, LoopRule};
use crate::graph::naming::{AsGraph, Edit, Keys, Known, Lookup, Naming, Require};
use crate::graph::{Connection, Edge, GraphError, Node, mirror_edits};

/// # Editing
///
/// These mirror the edits of [`GenericGraph`](crate::GenericGraph), with keys for ids. Their errors name
/// the key, and a refused edit changes nothing.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { "a" --> "b" };
/// g.insert_edge("b", "a", ())?;
/// assert_eq!(g.insert_edge("b", "z", ()), Err(GraphError::MissingNode("z")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Kind> KeyedGraph<Key, N, E, K> {
    /// Adds a node unless the key is present, and returns its id.
    #[doc(alias("insMapNode", "insMapNodes"))]
    pub fn insert_node(&mut self, key: Key, label: N) -> Result<Node, GraphError<Key>> {
        self.keys.insert(&mut self.graph, key, label)
    }

    /// The id of `key`, whose node is added first if it is absent.
    #[doc(alias("mkNode", "mkNodes", "mkLookupNode", "insMapLookupNode"))]
    pub fn ensure_node(&mut self, key: Key, label: impl FnOnce() -> N) -> Node {
        self.node(&key).unwrap_or_else(|| self.keys.add(&mut self.graph, key, label()))
    }

    mirror_edits!(Keys<Key>, Key, (Key, Key, E), GraphError<Key>);

    /// Adds an edge and cannot fail, as [`GenericGraph::connect`](crate::GenericGraph::connect).
    pub fn connect(&mut self, from: Key, to: Key, label: E) -> Connection<E, Key>
    where
        N: Default,
        K: Admits<E>,
    {
        if from == to && !K::Loops::ALLOWED {
            return Connection::IgnoredLoop;
        }
        let mut created = Vec::new();
        let [from, to] = [from, to].map(|key| {
            created.extend((!self.keys.nodes.contains_key(&key)).then(|| key.clone()));
            self.ensure_node(key, N::default)
        });
        match self.graph.connect(from, to, label) {
            Connection::Replaced(old) => Connection::Replaced(old),
            _ => Connection::Added { created },
        }
    }

    /// Changes every node's label in place, in the order of insertion.
    pub fn update_labels(&mut self, mut change: impl FnMut(&Key, &mut N)) {
        self.graph.update_labels(|node, label| change(self.keys.labels.stored_label(node), label));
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

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Admits<E>> KeyedGraph<Key, N, E, K> {
    fn link(&mut self, from: Node, to: Node, label: E) -> Result<(), GraphError<Key>> {
        self.graph.insert_edge(from, to, label).map_err(|error| self.keys.known_error(error))
    }

    fn link_all(mut self, edges: Vec<Edge<E>>) -> Result<Self, GraphError<Key>> {
        self.graph.insert_all([], edges).map_err(|error| self.keys.known_error(error))?;
        Ok(self)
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
        let Some(node) = self.node(key) else { panic!("{}", GraphError::MissingNode(key)) };
        &mut self.graph[node]
    }
}
