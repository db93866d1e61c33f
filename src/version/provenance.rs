//! The two versions that a patch was taken from.
//!
//! A label that does not equal itself can be recognised only by the storage that it lies in.

use std::any::type_name;
use std::sync::Arc;

use super::edits::Versioned;
use crate::Graph;
use crate::KeyLabels;
use crate::version::edits::{descend_from, from_parts};

#[derive(Clone)]
pub(super) struct Provenance<N, E, Id> {
    old: Arc<Snapshot<N, E, Id>>,
    new: Arc<Snapshot<N, E, Id>>,
}

/// A version without its type, which that of a patch does not name.
struct Snapshot<N, E, Id> {
    /// Its storage is that of the kind, so it is not to be read as a `Graph`.
    plain: Graph<N, E>,
    kind: &'static str,
    keys: KeyLabels<Id>,
}

impl<N, E, Id> Snapshot<N, E, Id> {
    fn of<G: Versioned<NodeLabel = N, EdgeLabel = E, Id = Id>>(graph: &G) -> Self {
        let (plain, keys) = (graph.graph().with_kind_unchecked(), KeyLabels::of(graph));
        Self { plain, kind: type_name::<G::Kind>(), keys }
    }

    fn is(&self, other: &Self) -> bool {
        self.kind == other.kind
            && self.plain.ptr_eq(&other.plain)
            && self.keys.current.ptr_eq(&other.keys.current)
    }
}

impl<N, E, Id> Provenance<N, E, Id> {
    pub fn of<G: Versioned<NodeLabel = N, EdgeLabel = E, Id = Id>>(old: &G, new: &G) -> Self {
        Self { old: Arc::new(Snapshot::of(old)), new: Arc::new(Snapshot::of(new)) }
    }

    /// The new version, if `graph` is the old one.
    pub fn result_for<G>(&self, graph: &G) -> Option<G>
    where
        G: Versioned<NodeLabel = N, EdgeLabel = E, Id = Id>,
        Id: Clone,
    {
        let Snapshot { plain, keys, .. } =
            self.old.is(&Snapshot::of(graph)).then_some(&*self.new)?;
        let mut result = from_parts(graph, plain.with_kind_unchecked(), keys.clone()).ok()?;
        descend_from(&mut result, graph);
        Some(result)
    }

    pub fn inverse(&self) -> Self {
        Self { old: Arc::clone(&self.new), new: Arc::clone(&self.old) }
    }

    /// That of both patches, if `next` starts where this one ends.
    pub fn then(&self, next: &Self) -> Option<Self> {
        let both = || Self { old: Arc::clone(&self.old), new: Arc::clone(&next.new) };
        self.new.is(&next.old).then(both)
    }
}
