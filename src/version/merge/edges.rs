//! Merging the edges, one bundle at a time: the edges from one node to another.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::conflict::{Conflict, Side};
use super::merger::Merger;
use crate::common::bag::{digest, fits, surplus};
use crate::version::change::PatchError;
use crate::version::versioned::{Versioned, bundle, set_bundle};

type Ends<G> = (<G as Versioned>::Id, <G as Versioned>::Id);
type Bundle<'g, G> = Vec<&'g <G as Versioned>::EdgeLabel>;

/// Merges a bundle that both sides changed, from those of the base, ours and theirs.
pub(super) type MergeBundle<G, Key> = for<'g> fn(
    &mut Merger<'g, G>,
    &Ends<G>,
    [&Bundle<'g, G>; 3],
    &dyn Fn(&<G as Versioned>::EdgeLabel) -> Key,
) -> Bundle<'g, G>;

impl<'g, G: Versioned> Merger<'g, G> {
    /// Merges the bundles that either side changed.
    pub fn merge_edges<Key: Ord>(
        &mut self,
        [by_us, by_them]: &[BTreeSet<Ends<G>>; 2],
        key: &dyn Fn(&G::EdgeLabel) -> Key,
        merge_bundle: MergeBundle<G, Key>,
    ) {
        let is_present = |end| self.merged.node_of(end).is_some();
        let pairs = by_us.union(by_them).filter(|(from, to)| is_present(from) && is_present(to));
        // New links come last, since a removal may be what keeps them from closing a cycle.
        let (linked, unlinked): (Vec<_>, Vec<_>) =
            pairs.partition(|(from, to)| !bundle(&self.merged, from, to).is_empty());
        for ends in linked.into_iter().chain(unlinked) {
            let [base, ours, theirs] = self.bundles(ends);
            let merged = if by_us.contains(ends) {
                merge_bundle(self, ends, [&base, &ours, &theirs], key)
            } else {
                theirs.clone()
            };
            if self.put(ends, &merged) {
                continue;
            }
            let (from, to) = ends.clone();
            let conflict =
                Conflict::BreaksKind { from, to, ours: owned(&ours), theirs: owned(&theirs) };
            if let Some(side) = self.winner(conflict.clone())
                && !self.put(ends, if side == Side::Ours { &ours } else { &theirs })
            {
                self.open.push(conflict);
            }
        }
    }

    fn bundles(&self, (from, to): &Ends<G>) -> [Bundle<'g, G>; 3] {
        let of = |side, graph| {
            let is_overruled = [from, to].iter().any(|end| self.overruled.get(end) == Some(&side));
            bundle(if is_overruled { self.base } else { graph }, from, to)
        };
        [bundle(self.base, from, to), of(Side::Ours, self.ours), of(Side::Theirs, self.theirs)]
    }

    /// For each key, the edges of the side that changed them. They stand where ours stood.
    pub fn merge_by_key<Key: Ord>(
        &mut self,
        (from, to): &Ends<G>,
        bundles: [&Bundle<'g, G>; 3],
        key: &dyn Fn(&G::EdgeLabel) -> Key,
    ) -> Bundle<'g, G> {
        let mut groups = BTreeMap::<Key, [Bundle<'g, G>; 3]>::new();
        for (index, labels) in bundles.into_iter().enumerate() {
            labels
                .iter()
                .for_each(|label| groups.entry(key(label)).or_default()[index].push(label));
        }
        let mut chosen = BTreeMap::new();
        for (key, [base, ours, theirs]) in groups {
            let side = if is_same(&base, &theirs) || is_same(&ours, &theirs) {
                Some(Side::Ours)
            } else if is_same(&base, &ours) {
                Some(Side::Theirs)
            } else {
                let [base, ours, theirs] = [&base, &ours, &theirs].map(|labels| owned(labels));
                let (from, to) = (from.clone(), to.clone());
                self.winner(Conflict::EdgeChanged { from, to, base, ours, theirs })
            };
            chosen.insert(
                key,
                VecDeque::from(if side == Some(Side::Theirs) { theirs } else { ours }),
            );
        }
        let places = bundles[1].iter().chain(bundles[2]);
        places.filter_map(|label| chosen.get_mut(&key(label))?.pop_front()).collect()
    }

    /// Sets a bundle, and deals with any cycle that it closes. False if the kind forbids it.
    fn put(&mut self, (from, to): &Ends<G>, labels: &Bundle<'g, G>) -> bool {
        if *labels == bundle(&self.merged, from, to) {
            return true;
        }
        loop {
            let nodes = match set_bundle(&mut self.merged, from, to, labels) {
                Err(PatchError::Cycle(nodes)) => nodes,
                outcome => return outcome.is_ok(),
            };
            if self.winner(Conflict::Cycle { nodes: nodes.clone() }) != Some(Side::Theirs) {
                return true;
            }
            let is_ours = |step: &&[G::Id]| bundle(self.theirs, &step[0], &step[1]).is_empty();
            let Some(step) = nodes.windows(2).find(is_ours) else { return true };
            self.merged.drop_edges(&step[0], &step[1]);
        }
    }
}

/// Of each label, the larger addition and the larger removal count. The key only saves comparisons.
pub(super) fn merge_multisets<'g, E: PartialEq, Key: Ord>(
    [base, ours, theirs]: [&Vec<&'g E>; 3],
    key: &dyn Fn(&E) -> Key,
) -> Vec<&'g E> {
    let surplus = |left: Vec<&'g E>, right| surplus(left, right, &|label| key(label), &fits);
    let [(we_removed, we_added), (they_removed, they_added)] =
        [ours, theirs].map(|side| surplus(base.clone(), side.clone()));
    let kept = surplus(ours.clone(), surplus(they_removed, we_removed).0).0;
    [kept, surplus(they_added, we_added).0].concat()
}

fn is_same<E: PartialEq>(left: &[&E], right: &[&E]) -> bool {
    let key = |label: &&E| digest::<E>(label);
    left.len() == right.len() && surplus(left.to_vec(), right.to_vec(), &key, &fits).0.is_empty()
}

fn owned<E: Clone>(labels: &[&E]) -> Vec<E> {
    labels.iter().copied().cloned().collect()
}
