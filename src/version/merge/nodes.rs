//! Merging the nodes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::bundles::changes;
use super::conflict::{Conflict, Resolution, Side};
use super::merger::Merger;
use crate::common::sameness::{is_same, is_surely_same};
use crate::naming::AsGraph;
use crate::version::edits::Versioned;
use crate::version::edits::{drop_node, put_node};
use crate::version::traced::Who;

type NewEdges<G> = Vec<(<G as AsGraph>::Id, <G as AsGraph>::Id, <G as AsGraph>::EdgeLabel)>;

impl<'g, G: Versioned> Merger<'g, G> {
    /// Decides which nodes stay, and with what labels. `are_additions_shared` says whether what both
    /// sides added under one name, with one label, is one node.
    pub fn merge_labels<Key: Ord>(
        &mut self,
        are_additions_shared: bool,
        key: &dyn Fn(&G::EdgeLabel) -> Key,
    ) {
        let mut orphans = self.orphaned_edges(key);
        for who in self.nodes.clone() {
            let new_edges = orphans.remove(&who).unwrap_or_default();
            let label = self.merge_label(&who, new_edges, are_additions_shared);
            self.labels.insert(who, label);
        }
    }

    /// For each node that one side removed, the edges that the other gave it.
    fn orphaned_edges<Key: Ord>(
        &self,
        key: &dyn Fn(&G::EdgeLabel) -> Key,
    ) -> BTreeMap<Who<G>, NewEdges<G>> {
        let mut orphans = BTreeMap::<_, NewEdges<G>>::new();
        for side in Side::BOTH {
            let is_removed =
                |end: &&Who<G>| !end.is_new && self.side(side.other()).node(end).is_none();
            for ends @ (from, to) in self.pairs_of(side) {
                for end in
                    std::iter::once(from).chain((to != from).then_some(to)).filter(is_removed)
                {
                    let added =
                        changes(&self.base.bundle(ends), &self.side(side).bundle(ends), key).1;
                    let (from, to) = self.keys_of(ends);
                    let edges =
                        added.into_iter().map(|label| (from.clone(), to.clone(), label.clone()));
                    orphans.entry(end.clone()).or_default().extend(edges);
                }
            }
        }
        orphans
    }

    /// The node's label, or `None` if it goes.
    fn merge_label(
        &mut self,
        who: &Who<G>,
        new_edges: NewEdges<G>,
        are_additions_shared: bool,
    ) -> Option<Cow<'g, G::NodeLabel>> {
        let [base, ours, theirs] =
            [&self.base, &self.ours, &self.theirs].map(|graph| graph.label(who));
        let node = self.key(who).clone();
        let conflict = match (base, ours, theirs) {
            (None, Some(a), Some(b)) if !are_additions_shared || !is_same(a, b) => {
                Conflict::AddedTwice { node, ours: a.clone(), theirs: b.clone() }
            }
            (None, ..) => return ours.or(theirs).map(Cow::Borrowed),
            (Some(old), Some(kept), None) | (Some(old), None, Some(kept))
                if !is_same(kept, old) || !new_edges.is_empty() || node != who.key =>
            {
                let by = if ours.is_none() { Side::Ours } else { Side::Theirs };
                let new_label = (!is_same(kept, old)).then(|| kept.clone());
                Conflict::Removed { node, by, new_label, new_edges }
            }
            (Some(old), Some(a), Some(b)) => match three_way(old, a, b) {
                Some(label) => return Some(Cow::Borrowed(label)),
                None => Conflict::Relabeled {
                    node,
                    base: old.clone(),
                    ours: a.clone(),
                    theirs: b.clone(),
                },
            },
            (Some(_), ..) => return None,
        };
        let resolution = (self.resolve)(&conflict);
        let loser = match (&conflict, &resolution) {
            (Conflict::Removed { by, .. }, _) => Some(*by),
            (Conflict::AddedTwice { .. }, Some(Resolution::Take(side))) => Some(side.other()),
            (Conflict::AddedTwice { .. }, None) => Some(Side::Theirs),
            _ => None,
        };
        self.overruled.extend(loser.map(|side| (who.clone(), side)));
        match resolution {
            Some(Resolution::Take(side)) => self.side(side).label(who).map(Cow::Borrowed),
            Some(Resolution::Label(label)) => Some(Cow::Owned(label)),
            None => {
                self.open.push(conflict);
                // A node that one side removed must not go on to claim a key.
                theirs.and(ours).map(Cow::Borrowed)
            }
        }
    }

    /// Gives the result the nodes, keys and labels that have been decided.
    pub fn put_nodes(&mut self) {
        let gone = self.nodes.iter().filter(|who| self.labels[who].is_none());
        gone.filter_map(|who| self.ours.key(who)).for_each(|key| drop_node(&mut self.merged, key));
        if G::HAS_KEYS {
            self.put_keys();
        }
        for (who, label) in &self.labels {
            if let Some(label) = label.as_deref()
                && !self.ours.label(who).is_some_and(|ours| is_surely_same(ours, label))
            {
                let key = self.key(who).clone();
                put_node(&mut self.merged, &key, label.clone());
            }
        }
        if G::HAS_KEYS {
            self.put_origins();
        }
    }
}

/// The label of the side that changed it, unless both did, and differently.
fn three_way<'g, N: PartialEq>(base: &N, ours: &'g N, theirs: &'g N) -> Option<&'g N> {
    // Then theirs stands even if `==` sees no edit in it.
    if is_surely_same(ours, base) {
        Some(theirs)
    } else if is_same(theirs, base) || is_same(ours, theirs) {
        Some(ours)
    } else {
        is_same(ours, base).then_some(theirs)
    }
}
