//! The state of a merge.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::conflict::{Conflict, Resolution, Side};
use crate::common::sameness::{is_same, is_surely_same};
use crate::naming::AsGraph;
use crate::version::edits::{Versioned, descend_from, ordered};
use crate::version::renames::Renames;
use crate::version::traced::{Ends, Traced, Who};

pub(super) type ConflictOf<G> =
    Conflict<<G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Id>;

pub(super) type Resolver<'r, G> =
    &'r mut dyn FnMut(&ConflictOf<G>) -> Option<Resolution<<G as AsGraph>::NodeLabel>>;

pub(super) struct Merger<'g, G: Versioned> {
    pub base: Traced<'g, G>,
    pub ours: Traced<'g, G>,
    pub theirs: Traced<'g, G>,
    /// The nodes that a side may have changed. The others stay as they are.
    pub nodes: Vec<Who<G>>,
    /// The pairs of nodes between which we may have changed edges, and those between which they may.
    pub pairs: [BTreeSet<Ends<G>>; 2],
    /// The key that a node gets, where that is not the one in its identity.
    pub keys: BTreeMap<Who<G>, G::Id>,
    /// The label that each of `nodes` gets, or `None` if it goes.
    pub labels: BTreeMap<Who<G>, Option<Cow<'g, G::NodeLabel>>>,
    /// Which of `nodes` gets each key.
    pub holders: BTreeMap<G::Id, Who<G>>,
    /// For a node in conflict, the side whose changes to its edges do not count.
    pub overruled: BTreeMap<Who<G>, Side>,
    pub resolve: Resolver<'g, G>,
    pub open: Vec<ConflictOf<G>>,
    pub merged: G,
}

impl<'g, G: Versioned> Merger<'g, G> {
    pub fn new(graphs: [&'g G; 3], resolve: Resolver<'g, G>) -> Self {
        let [base, ours, theirs] =
            graphs.map(|graph| Traced::new(graphs[0], graph, Renames::between(graphs[0], graph)));
        let mut merged = ours.graph.clone();
        descend_from(&mut merged, theirs.graph);
        // The result starts as ours, so an edit of ours that `==` does not see is in it anyway.
        let suspects = [ours.suspects(&is_same), theirs.suspects(&is_surely_same)];
        let (mut nodes, mut pairs) = (BTreeSet::new(), [BTreeSet::new(), BTreeSet::new()]);
        for (suspects, pairs) in suspects.into_iter().zip(&mut pairs) {
            nodes.extend(suspects.nodes);
            pairs.extend(suspects.pairs);
        }
        Self {
            base,
            ours,
            theirs,
            nodes: nodes.into_iter().collect(),
            pairs,
            keys: BTreeMap::new(),
            labels: BTreeMap::new(),
            holders: BTreeMap::new(),
            overruled: BTreeMap::new(),
            resolve,
            open: Vec::new(),
            merged,
        }
    }

    pub fn side(&self, side: Side) -> &Traced<'g, G> {
        if side == Side::Ours { &self.ours } else { &self.theirs }
    }

    pub fn pairs_of(&self, side: Side) -> &BTreeSet<Ends<G>> {
        &self.pairs[usize::from(side == Side::Theirs)]
    }

    /// The node's key in the result.
    pub fn key<'a>(&'a self, who: &'a Who<G>) -> &'a G::Id {
        self.keys.get(who).unwrap_or(&who.key)
    }

    pub fn keys_of(&self, (from, to): &Ends<G>) -> (G::Id, G::Id) {
        ordered::<G::Kind, _>(self.key(from).clone(), self.key(to).clone())
    }

    pub fn stays(&self, who: &Who<G>) -> bool {
        self.labels.get(who).is_none_or(Option::is_some)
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
