//! The state of a merge.

use std::collections::{BTreeMap, BTreeSet};

use super::conflict::{Conflict, Resolution, Side};
use crate::version::versioned::Versioned;

pub(super) type ConflictOf<G> =
    Conflict<<G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Id>;

pub(super) type Resolver<'r, G> =
    &'r mut dyn FnMut(&ConflictOf<G>) -> Option<Resolution<<G as Versioned>::NodeLabel>>;

pub(super) struct Merger<'g, G: Versioned> {
    pub base: &'g G,
    pub ours: &'g G,
    pub theirs: &'g G,
    /// The new keys of the nodes that a side renamed. All three graphs have them already.
    pub renamed: BTreeSet<G::Id>,
    pub resolve: Resolver<'g, G>,
    pub merged: G,
    /// For a node in conflict, the side whose changes to its edges do not count.
    pub overruled: BTreeMap<G::Id, Side>,
    pub open: Vec<ConflictOf<G>>,
}

impl<'g, G: Versioned> Merger<'g, G> {
    pub fn new(
        [base, ours, theirs]: [&'g G; 3],
        renamed: BTreeSet<G::Id>,
        open: Vec<ConflictOf<G>>,
        resolve: Resolver<'g, G>,
    ) -> Self {
        let mut merged = ours.clone();
        merged.descend_from(theirs);
        Self { base, ours, theirs, renamed, resolve, merged, overruled: BTreeMap::new(), open }
    }

    /// The side that the resolver takes. If it takes none, the conflict stays open.
    pub fn winner(&mut self, conflict: ConflictOf<G>) -> Option<Side> {
        if let Some(Resolution::Take(side)) = (self.resolve)(&conflict) {
            return Some(side);
        }
        self.open.push(conflict);
        None
    }
}
