//! Random steps of a history, against a naive one that never forgets.
//!
//! Each commit adds an edge with a label of its own, or removes one. So whatever the merges, a version
//! must hold exactly the edges that an ancestor added and no ancestor removed.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;

use fastrand::Rng;
use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History, MergeError, Version, merge_by};

use crate::histories::dump;
use crate::support::sorted;

type Marks = Graph<(), u64>;

#[derive(Clone, Default)]
struct Past {
    parent: Option<Version>,
    /// With the version itself.
    ancestors: BTreeSet<Version>,
    added: BTreeSet<u64>,
    removed: BTreeSet<u64>,
}

struct Naive(BTreeMap<Version, Past>);

impl Naive {
    fn commit(&mut self, version: Version, parents: &[Version]) -> &mut Past {
        let mut past = Past { parent: Some(parents[0]), ..Past::default() };
        for parent in parents.iter().map(|parent| &self.0[parent]) {
            past.ancestors.extend(parent.ancestors.iter().chain([&version]));
            past.added.extend(&parent.added);
            past.removed.extend(&parent.removed);
        }
        self.0.entry(version).or_insert(past)
    }

    fn bases(&self, a: Version, b: Version) -> Vec<Version> {
        let mut bases = Vec::new();
        for &common in (&self.0[&a].ancestors & &self.0[&b].ancestors).iter().rev() {
            if !bases.iter().any(|better| self.0[better].ancestors.contains(&common)) {
                bases.push(common);
            }
        }
        bases
    }

    /// Returns how many pairs have several bases.
    fn check(&self, history: &History<Marks>) -> usize {
        let mut crossed = 0;
        for a in history.versions() {
            let past = &self.0[&a];
            let labels = sorted(history[a].edges().map(|edge| *edge.label));
            assert!(labels.iter().eq(past.added.difference(&past.removed)), "version {a}");
            let mut line = std::iter::successors(past.parent, |version| self.0[version].parent);
            assert_eq!(history.parent(a), line.find(|&version| history.get(version).is_some()));
            for b in history.versions().filter(|&b| b <= a) {
                let bases = self.bases(a, b);
                assert_eq!(history.common_ancestors(a, b), bases, "of {a} and {b}");
                assert_eq!(history.common_ancestor(b, a), Some(bases[0]));
                crossed += usize::from(bases.len() > 1);
            }
        }
        assert!(
            history
                .tags()
                .chain(history.named_branches())
                .all(|named| history.get(named.1).is_some())
        );
        crossed
    }

    /// Over the limit, each version must have a reason to stay.
    fn check_limit(&self, history: &History<Marks>, limit: usize) {
        let versions = Vec::from_iter(history.versions());
        let mut needed = BTreeSet::from_iter(
            history.tags().chain(history.named_branches()).map(|named| named.1),
        );
        needed.extend(history.parent(history.head()).into_iter().chain([history.head()]));
        for (&a, &b) in versions.iter().flat_map(|a| versions.iter().map(move |b| (a, b))) {
            needed.extend(self.bases(a, b).into_iter().filter(|base| ![a, b].contains(base)));
        }
        assert!(versions.len() <= limit || versions.iter().all(|version| needed.contains(version)));
    }
}

/// Each branch's head, and what has been undone on it, the last on top.
#[derive(Default)]
struct Branches {
    all: BTreeMap<String, (Version, Vec<Version>)>,
    current: Option<String>,
}

impl Branches {
    fn on(&mut self) -> Option<&mut (Version, Vec<Version>)> {
        self.all.get_mut(self.current.as_ref()?)
    }

    fn committed(&mut self, version: Version) {
        self.on().into_iter().for_each(|branch| *branch = (version, Vec::new()));
    }

    fn check(&self, history: &History<Marks>) {
        assert_eq!(history.current_branch(), self.current.as_deref());
        assert!(
            history.named_branches().eq(self.all.iter().map(|(name, it)| (name.as_str(), it.0)))
        );
        assert!(self.current.as_ref().is_none_or(|name| self.all[name].0 == history.head()));
    }
}

/// A removal beside an addition is no relabelling here.
fn by_mark(base: &Marks, ours: &Marks, theirs: &Marks) -> Result<Marks, MergeError<(), u64>> {
    merge_by(base, ours, theirs, |&mark| mark, |_| None)
}

/// Returns how often two versions had several bases.
fn run(seed: u64, steps: u64, is_durable: bool) -> usize {
    let (mut rng, folder) = (Rng::with_seed(seed), tempfile::tempdir().unwrap());
    let path = folder.path().join("model");
    let mut history = History::<Marks>::new(graph! { 0, 1, 2 });
    let mut durable = is_durable.then(|| DurableHistory::create(&path, history.clone()).unwrap());
    let first = Past { ancestors: [Version(0)].into(), ..Past::default() };
    let (mut naive, mut crossed) = (Naive([(Version(0), first)].into()), 0);
    let (mut branches, mut newest) = (Branches::default(), Version(0));
    macro_rules! both {
        ($($call:tt)*) => {{
            if let Some(durable) = &mut durable {
                durable.$($call)*.unwrap();
            }
            history.$($call)*
        }};
    }
    for step in 0..steps {
        let (head, mut g) = (history.head(), history.current().clone());
        let other = rng.choice(history.versions().rev().take(8)).unwrap();
        let name = rng.u8(..3).to_string();
        match rng.u8(..if seed.is_multiple_of(2) { 20 } else { 32 }) {
            0..4 => {
                g.insert_edge(rng.u32(..3), rng.u32(..3), step).unwrap();
                naive.commit(both!(commit("add", g.clone())), &[head]).added.insert(step);
            }
            4..6 => {
                let gone = rng.choice(history.current().edges()).map(Edge::cloned);
                g.retain_edges(|edge| Some(edge.cloned()) != gone);
                let past = naive.commit(both!(commit("remove", g.clone())), &[head]);
                past.removed.extend(gone.map(|edge| edge.label));
            }
            6..11 => {
                let merged = both!(merge_with("merge", other, by_mark)).unwrap();
                assert_eq!(merged == head, naive.0[&head].ancestors.contains(&other));
                naive.commit(merged, &[head, other]);
            }
            11..14 => {
                both!(checkout(other)).unwrap();
                branches.current = None;
            }
            14 | 20..23 => {
                if let (Some(_), Some((at, undone))) = (both!(undo()), branches.on()) {
                    undone.push(std::mem::replace(at, history.head()));
                }
            }
            15 | 23..25 => {
                if let Some((at, undone)) = branches.on() {
                    undone.retain(|&version| history.get(version).is_some());
                    *at = undone.pop().unwrap_or(*at);
                }
                both!(redo());
            }
            25 => {
                assert_eq!(both!(remove_branch(&name)), branches.all.remove(&name).map(|it| it.0));
                branches.current.take_if(|current| *current == name);
            }
            26.. => {
                if branches.all.contains_key(&name) {
                    both!(switch(&name)).unwrap();
                } else {
                    both!(create_branch(&name)).unwrap();
                    branches.all.insert(name.clone(), (head, Vec::new()));
                }
                branches.current = Some(name);
            }
            16 => drop(both!(tag(&name))),
            17 => drop(both!(remove_tag(&name))),
            18 => {
                let limit = rng.usize(1..25);
                both!(set_limit(NonZeroUsize::new(limit)));
                naive.check_limit(&history, limit);
            }
            19 => {
                let before = dump(&history);
                history = History::from_bytes(&history.to_bytes().unwrap()).unwrap();
                assert_eq!(dump(&history), before);
                durable = durable.map(|old| {
                    assert_eq!(dump(&old), before);
                    drop(old);
                    DurableHistory::open(&path).unwrap()
                });
                assert!(durable.as_ref().is_none_or(|new| dump(new) == before));
            }
        }
        if history.head() > newest {
            newest = history.head();
            branches.committed(newest);
        }
        branches.check(&history);
        crossed += naive.check(&history);
    }
    crossed
}

#[test]
fn each_base_is_a_true_one() {
    let crossed: usize = (0..60).map(|seed| run(seed, 150, false)).sum();
    assert!(crossed > 100, "{crossed}");
}

#[test]
fn a_durable_history_takes_the_same_steps() {
    let crossed: usize = (30..38).map(|seed| run(seed, 150, true)).sum();
    assert!(crossed > 0);
}
