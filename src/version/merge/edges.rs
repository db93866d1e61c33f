//! Merging the edges, one bundle at a time: the edges from one node to another.

use super::bundles::{MergeBundle, is_same_list};
use super::conflict::{Conflict, Side};
use super::merger::Merger;
use crate::common::sameness::is_surely_same;
use crate::naming::AsGraph;
use crate::version::change::PatchError;
use crate::version::edits::drop_bundle;
use crate::version::edits::{Versioned, set_bundle};
use crate::version::traced::{Ends, Identity, Who};

type Bundle<'g, G> = Vec<&'g <G as AsGraph>::EdgeLabel>;

impl<'g, G: Versioned> Merger<'g, G> {
    /// Merges the bundles that either side changed.
    pub fn merge_edges<Key: Ord>(
        &mut self,
        key: &dyn Fn(&G::EdgeLabel) -> Key,
        merge_bundle: MergeBundle<G::EdgeLabel, Key>,
    ) {
        let [by_us, by_them] = std::mem::take(&mut self.pairs);
        let pairs = by_us.union(&by_them).filter(|(from, to)| self.stays(from) && self.stays(to));
        // New links come last, since a removal may be what keeps them from closing a cycle.
        let (linked, unlinked): (Vec<_>, Vec<_>) =
            pairs.partition(|ends| !self.ours.bundle(ends).is_empty());
        for ends in linked.into_iter().chain(unlinked) {
            let ([base, ours, theirs], keys) = (self.bundles(ends), self.keys_of(ends));
            let merged = if is_same_list(&base, &theirs) {
                ours.clone()
            } else if is_same_list(&base, &ours) {
                theirs.clone()
            } else {
                merge_bundle([&base, &ours, &theirs], key, &mut |contested| {
                    let ((from, to), [base, ours, theirs]) = (keys.clone(), contested.map(owned));
                    self.winner(Conflict::EdgeChanged { from, to, base, ours, theirs })
                })
            };
            let is_there = {
                let standing = self.ours.bundle(ends);
                standing.len() == merged.len()
                    && standing.iter().zip(&merged).all(|(a, b)| is_surely_same(*a, *b))
            };
            if is_there || self.put(&keys, &merged) {
                continue;
            }
            let (from, to) = keys.clone();
            let conflict =
                Conflict::BreaksKind { from, to, ours: owned(&ours), theirs: owned(&theirs) };
            if let Some(side) = self.winner(conflict.clone())
                && !self.put(&keys, if side == Side::Ours { &ours } else { &theirs })
            {
                self.open.push(conflict);
            }
        }
    }

    fn bundles(&self, ends @ (from, to): &Ends<G>) -> [Bundle<'g, G>; 3] {
        let [ours, theirs] = Side::BOTH.map(|side| {
            let is_overruled = [from, to].iter().any(|end| self.overruled.get(end) == Some(&side));
            if is_overruled { &self.base } else { self.side(side) }.bundle(ends)
        });
        [self.base.bundle(ends), ours, theirs]
    }

    /// Sets a bundle, and deals with any cycle that it closes. False if the kind forbids it.
    fn put(&mut self, (from, to): &(G::Id, G::Id), labels: &Bundle<'g, G>) -> bool {
        loop {
            let nodes = match set_bundle(&mut self.merged, from, to, labels) {
                Err(PatchError::Cycle(nodes)) => nodes,
                outcome => return outcome.is_ok(),
            };
            if self.winner(Conflict::Cycle { nodes: nodes.clone() }) != Some(Side::Theirs) {
                return true;
            }
            let is_ours = |step: &&[G::Id]| {
                self.theirs.bundle(&(self.holder_of(&step[0]), self.holder_of(&step[1]))).is_empty()
            };
            let Some(step) = nodes.windows(2).find(is_ours) else { return true };
            drop_bundle(&mut self.merged, &step[0], &step[1]);
        }
    }

    /// Who has this key in the result.
    fn holder_of(&self, key: &G::Id) -> Who<G> {
        let unrenamed =
            || Identity { key: key.clone(), is_new: self.base.graph.node_of(key).is_none() };
        self.holders.get(key).cloned().unwrap_or_else(unrenamed)
    }
}

fn owned<E: Clone>(labels: &[&E]) -> Vec<E> {
    labels.iter().copied().cloned().collect()
}
