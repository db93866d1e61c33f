//! Merging the keys.

use std::collections::BTreeSet;

use super::bundles::is_same_list;
use super::conflict::{Conflict, Side};
use super::merger::Merger;
use crate::KeyLabels;
use crate::Origin;
use crate::common::sameness::is_same;
use crate::version::edits::Versioned;
use crate::version::edits::from_parts;
use crate::version::traced::{Identity, Who};

impl<G: Versioned> Merger<'_, G> {
    /// A change to a node cannot follow it if it is not clear what the other side made of that node.
    pub fn report_untraced(&mut self) {
        let [ours, theirs] = [self.ours.graph, self.theirs.graph];
        if ours.graph().ptr_eq(theirs.graph())
            && KeyLabels::of(ours).current.ptr_eq(&KeyLabels::of(theirs).current)
        {
            return;
        }
        for by in Side::BOTH {
            let mut untraced = self.side(by).renames.untraced.clone();
            if !untraced.is_empty() {
                let changed = self.keys_of_changed(by.other());
                untraced.retain(|key| changed.contains(key));
            }
            for node in untraced {
                let conflict = Conflict::Untraced { node, by };
                if (self.resolve)(&conflict).is_none() {
                    self.open.push(conflict);
                }
            }
        }
    }

    /// The keys in the base of the nodes whose key, label or edges differ on this side.
    fn keys_of_changed(&self, side: Side) -> BTreeSet<&G::Id> {
        let (base, changed) = (&self.base, self.side(side));
        let is_changed = |who: &&Who<G>| {
            let labels = base.label(who).zip(changed.label(who));
            changed.key(who) != Some(&who.key) || labels.is_none_or(|(a, b)| !is_same(a, b))
        };
        let is_rewired = |ends: &&_| !is_same_list(&base.bundle(ends), &changed.bundle(ends));
        let ends = self.pairs_of(side).iter().filter(is_rewired).flat_map(|(a, b)| [a, b]);
        let touched = self.nodes.iter().filter(is_changed).chain(ends);
        let mut keys = BTreeSet::new();
        keys.extend(touched.filter(|who| !who.is_new).map(|who| &who.key));
        keys
    }

    /// Gives each renamed node its new key.
    pub fn merge_keys(&mut self) {
        let mut keys = self.ours.renames.new_keys.clone();
        for (node, theirs) in self.theirs.renames.new_keys.clone() {
            let rival = keys.get(&node).filter(|ours| **ours != theirs).cloned();
            let conflict =
                |ours| Conflict::Renamed { node: node.clone(), ours, theirs: theirs.clone() };
            if rival.is_none_or(|ours| self.winner(conflict(ours)) == Some(Side::Theirs)) {
                keys.insert(node, theirs);
            }
        }
        self.keys.extend(keys.into_iter().map(|(key, new)| (Identity { key, is_new: false }, new)));
    }

    /// Leaves each key to one node. At most two claim it: the one that has it on each side.
    pub fn settle_claims(&mut self) {
        let mut waiting = BTreeSet::new();
        let claimants = self.nodes.iter().filter(|who| self.stays(who));
        waiting.extend(claimants.map(|who| (self.key(who).clone(), who.clone())));
        let mut have_lost = BTreeSet::new();
        while let Some((key, who)) = waiting.pop_first() {
            let Some(rival) = self.holders.insert(key.clone(), who.clone()) else { continue };
            let is_ours = self.ours.key(&who) == Some(&key);
            let (ours, theirs) = if is_ours { (who, rival) } else { (rival, who) };
            let label = |who| self.labels[who].as_deref().cloned().expect("a claimant stays");
            let conflict = Conflict::AddedTwice {
                node: key.clone(),
                ours: label(&ours),
                theirs: label(&theirs),
            };
            let side = self.winner(conflict.clone());
            let (winner, loser) =
                if side == Some(Side::Theirs) { (theirs, ours) } else { (ours, theirs) };
            self.holders.insert(key, winner);
            let mut fallback = side.and_then(|side| self.side(side).key(&loser)).cloned();
            // One that has lost its key on both sides would go unasked.
            if !have_lost.insert(loser.clone()) && fallback.take().is_some() {
                self.open.push(conflict);
            }
            if let Some(key) = fallback {
                self.keys.insert(loser.clone(), key.clone());
                waiting.insert((key, loser));
            } else {
                self.labels.insert(loser, None);
            }
        }
    }

    /// Renames our nodes all at once, so that two may swap keys. Those that go must have gone.
    pub fn put_keys(&mut self) {
        let mut keys = KeyLabels::of(&self.merged);
        for (key, who) in &self.holders {
            if let Some(node) = self.ours.node(who).filter(|_| self.ours.key(who) != Some(key)) {
                keys.current.relabel(node, key.clone());
            }
        }
        self.replace_keys(keys);
    }

    /// Lets a later merge know each node by what either side knows it by.
    pub fn put_origins(&mut self) {
        let mut keys = KeyLabels::of(&self.merged);
        let sides =
            [&self.ours, &self.theirs].map(|side| (side, KeyLabels::of(side.graph).origins));
        for (key, who) in &self.holders {
            let (mut origins, mut unrenamed) = (Vec::new(), Vec::new());
            for (side, all) in &sides {
                let Some((node, key)) = side.node(who).zip(side.key(who)) else { continue };
                match all.label(node) {
                    Some(known) => origins.extend_from_slice(known),
                    None => unrenamed.push(Origin { key: key.clone(), node, next_key: None }),
                }
            }
            for mark in unrenamed {
                let has_its_key =
                    |known: &[Origin<G::Id>]| known.iter().any(|one| one.key == mark.key);
                // Without the mark, a node of ours that had this key and id would pass for this one.
                let has_double =
                    sides[0].1.label(mark.node).is_some_and(|known| has_its_key(known));
                if !has_its_key(&origins) && (!origins.is_empty() || (who.is_new && has_double)) {
                    origins.push(mark);
                }
            }
            origins.sort();
            origins.dedup();
            if let Some(node) = self.merged.node_of(key)
                && !origins.is_empty()
                && keys.origins.label(node) != Some(&origins)
            {
                keys.origins.put_node(node, origins);
            }
        }
        self.replace_keys(keys);
    }

    fn replace_keys(&mut self, keys: KeyLabels<G::Id>) {
        let rekeyed = from_parts(&self.merged, self.merged.graph().clone(), keys);
        self.merged = rekeyed.expect("no two nodes get one key");
    }
}
