//! Single edits that give a new version.

use crate::common::new_version::{edited, try_edited};
use crate::graph::kind::{Admits, Kind};
use crate::graph::{Context, GenericGraph, GraphError, Node};

/// # Editing into a new version
///
/// Each costs the edit and a copy of the pages that it touches, some kilobytes; the two versions share
/// all else. A recursion that does not come back to the old graph should pass it on and edit in place,
/// or every level keeps its version.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let old = graph! { 1 --> 2 };
/// let new = old.with_node(3, ())?.with_edge(2, 3, ())?.without_node(1);
/// assert_eq!((old, new), (graph! { 1 --> 2 }, graph! { 2 --> 3 }));
/// # Ok::<(), GraphError>(())
/// ```
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// `context & self`, without the panic.
    ///
    /// # Errors
    ///
    /// The node is present, a neighbour is absent, or the kind forbids an edge.
    pub fn with_context(&self, context: Context<N, E>) -> Result<Self, GraphError>
    where
        K: Admits<E>,
    {
        try_edited(self, |next| next.insert_context(context))
    }

    /// The graph with one more node.
    ///
    /// # Errors
    ///
    /// The node is present.
    pub fn with_node(&self, node: Node, label: N) -> Result<Self, GraphError> {
        try_edited(self, |next| next.insert_node(node, label))
    }

    /// The graph with one more edge.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    pub fn with_edge(&self, from: Node, to: Node, label: E) -> Result<Self, GraphError>
    where
        K: Admits<E>,
    {
        try_edited(self, |next| next.insert_edge(from, to, label))
    }

    /// The graph with another label on `node`.
    ///
    /// # Errors
    ///
    /// The node is absent.
    pub fn with_label(&self, node: Node, label: N) -> Result<Self, GraphError> {
        let mut next = self.clone();
        *next.label_mut(node).ok_or(GraphError::MissingNode(node))? = label;
        Ok(next)
    }

    /// The graph without `node` and its edges.
    #[must_use]
    pub fn without_node(&self, node: Node) -> Self {
        edited(self, |next| next.remove_node(node))
    }

    /// The graph without the oldest edge from `from` to `to` that has this label.
    #[must_use]
    pub fn without_edge(&self, from: Node, to: Node, label: &E) -> Self
    where
        E: PartialEq,
    {
        edited(self, |next| next.remove_edge(from, to, label))
    }

    /// The graph without any edge from `from` to `to`.
    #[must_use]
    pub fn without_edges(&self, from: Node, to: Node) -> Self {
        edited(self, |next| next.remove_edges(from, to))
    }
}
