//! The graphs that rules can edit.

use crate::kind::Kind;
use crate::naming::AsGraph;
use crate::{GenericGraph, GraphError, KeyedGraph};

/// A graph by id or by key, or an [`Acyclic`](crate::acyclic::Acyclic) one. A rule changes it through its
/// own methods, so the graph keeps whatever it promises.
#[diagnostic::on_unimplemented(
    message = "rules cannot rewrite `{Self}`",
    note = "they take a graph by id or by key, or an `Acyclic` one"
)]
pub trait Rewritable: AsGraph + Clone {
    /// Why it refuses an edit.
    type Error;
}

impl<N, E, K: Kind> Rewritable for GenericGraph<N, E, K> {
    type Error = GraphError;
}

impl<Key: Ord + Clone, N, E, K: Kind> Rewritable for KeyedGraph<Key, N, E, K> {
    type Error = GraphError<Key>;
}
