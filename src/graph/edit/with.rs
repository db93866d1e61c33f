//! Edits that give a new version.

use crate::common::new_version::{edited, try_edited};
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::{AsGraph, Edit, Known, Require};
use crate::graph::{Context, Edge, GenericGraph, GraphError, Node, new_versions};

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
#[expect(clippy::missing_errors_doc, reason = "they are those of the edits in place")]
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    new_versions!(Node, Node, impl Into<Edge<E>>, GraphError);

    /// `context & self`, with the error of [`insert_context`](Self::insert_context) in place of its panic.
    pub fn with_context(&self, context: Context<N, E>) -> Result<Self, GraphError>
    where
        K: Admits<E>,
    {
        try_edited(self, |next| next.insert_context(context))
    }
}
