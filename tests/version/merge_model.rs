//! Merge against a model in which each node and edge has an identity that the library never sees.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use inductive_graph::kind::{Directed, Unconstrained, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::version::{merge, merge_by};

/// A number that tells it from other labels, and a float that may be NaN.
type Label = (u32, f64);
type Identity = u32;
type Keyed<K> = KeyedGraph<char, Label, Label, K>;

#[derive(Clone, Copy, PartialEq)]
struct NodeState {
    key: char,
    label: u32,
    first_key: char,
}

/// The ends and the label.
type EdgeState = ([Identity; 2], u32);

/// Identities ascend with age, so parallel edges come in the graph's order.
#[derive(Clone, Default)]
struct Model {
    nodes: BTreeMap<Identity, NodeState>,
    edges: BTreeMap<Identity, EdgeState>,
}

struct Editor {
    rng: Rng,
    last_number: u32,
    has_nan: bool,
}

impl Editor {
    fn number(&mut self) -> u32 {
        self.last_number += 1;
        self.last_number
    }

    fn label(&self, number: u32) -> Label {
        (number, if self.has_nan && number.is_multiple_of(5) { f64::NAN } else { 0.0 })
    }

    /// One random edit, to both. Only the base gets parallel edges with one label.
    fn edit<K: Admits<Label>>(&mut self, g: &mut Keyed<K>, model: &mut Model, is_base: bool) {
        let (key, number) = (self.rng.char('a'..'k'), self.number());
        let label = self.label(number);
        let [Some(a), Some(b)] = [(); 2].map(|()| self.rng.choice(model.nodes.keys()).copied())
        else {
            g.insert_node(key, label).unwrap();
            model.nodes.insert(number, NodeState { key, label: number, first_key: key });
            return;
        };
        let node = model.nodes[&a];
        let edge = self.rng.choice(&model.edges).map(|(&id, &state)| (id, state));
        match (self.rng.u8(..if is_base { 16 } else { 12 }), edge) {
            (0 | 1 | 12, _) => {
                if g.insert_node(key, label).is_ok() {
                    model.nodes.insert(number, NodeState { key, label: number, first_key: key });
                }
            }
            (2, _) => {
                g.remove_node(&node.key);
                model.nodes.remove(&a);
                model.edges.retain(|_, (ends, _)| !ends.contains(&a));
            }
            (3, _) => {
                g[&node.key] = label;
                model.nodes.insert(a, NodeState { label: number, ..node });
            }
            (4..=6, _) => {
                if g.rename(&node.key, key).is_ok() {
                    model.nodes.insert(a, NodeState { key, ..node });
                }
            }
            (7, _) => {
                let context = g.take(&node.key).unwrap();
                g.insert_context(context).unwrap();
            }
            (8, Some((id, (ends, _)))) => {
                let ([from, to], nth) = model.place_of(id);
                g.replace_edge_label(&from, &to, nth, label).unwrap();
                model.edges.insert(id, (ends, number));
            }
            (9, Some((_, state))) => {
                // As `remove_edge` does, it takes the oldest with that label, but it finds a NaN too.
                let id = *model.edges.iter().find(|edge| *edge.1 == state).unwrap().0;
                let ([from, to], nth) = model.place_of(id);
                g.replace_edge_label(&from, &to, nth, (0, 0.0)).unwrap();
                g.remove_edge(&from, &to, &(0, 0.0)).unwrap();
                model.edges.remove(&id);
            }
            (choice, edge) => {
                let ends = if K::DIRECTED { [a, b] } else { [a.min(b), a.max(b)] };
                let (ends, label) = match (choice, edge) {
                    (10 | 13, Some((_, (ends, _)))) => (ends, number),
                    (14, Some((_, twin))) => twin,
                    _ => (ends, number),
                };
                let [from, to] = ends.map(|end| model.nodes[&end].key);
                g.insert_edge(&from, &to, self.label(label)).unwrap();
                model.edges.insert(number, (ends, label));
            }
        }
    }
}

impl Model {
    /// The keys of an edge's ends, and its place among the parallel ones.
    fn place_of(&self, edge: Identity) -> ([char; 2], usize) {
        let ends = self.edges[&edge].0;
        let older = self.edges.range(..edge).filter(|other| other.1.0 == ends);
        (ends.map(|end| self.nodes[&end].key), older.count())
    }

    /// Nodes go by key, so a new one that has or had the key of a removed one is that node again.
    fn with_stand_ins(mut self, base: &Self) -> Self {
        let rules: [fn(&NodeState) -> char; 2] = [|node| node.first_key, |node| node.key];
        for (key_of, (&old, gone)) in
            rules.iter().flat_map(|rule| base.nodes.iter().map(move |node| (rule, node)))
        {
            let stands_in = |(id, node): &(&Identity, &NodeState)| {
                !base.nodes.contains_key(id) && key_of(node) == gone.key
            };
            if !self.nodes.contains_key(&old)
                && let Some((&new, &node)) = self.nodes.iter().find(stands_in)
            {
                self.nodes.remove(&new);
                self.nodes.insert(old, node);
                let ends = self.edges.values_mut().flat_map(|(ends, _)| ends);
                ends.filter(|end| **end == new).for_each(|end| *end = old);
            }
        }
        self
    }

    /// Nothing shows which of two like edges has been removed, so it counts as the older.
    fn with_youngest_twins(mut self, base: &Self) -> Self {
        for (&gone, state) in base.edges.iter().rev() {
            let is_twin = |id: &Identity| {
                [&self, base].iter().all(|model| model.edges.get(id) == Some(state))
            };
            if !self.edges.contains_key(&gone)
                && let Some(twin) = (0..gone).find(is_twin)
            {
                self.edges.remove(&twin);
                self.edges.insert(gone, *state);
            }
        }
        self
    }

    /// The model with every edit of both sides, if there is one.
    fn merged([base, ours, theirs]: [&Self; 3]) -> Option<Self> {
        let mut merged = Self::default();
        for &id in ours.nodes.keys().chain(theirs.nodes.keys()) {
            let states = [base, ours, theirs].map(|model| model.nodes.get(&id));
            let key = three_way(states.map(|node| node.map(|node| node.key)))?;
            let label = three_way(states.map(|node| node.map(|node| node.label)))?;
            if let Some((key, label)) = key.zip(label) {
                merged.nodes.insert(id, NodeState { key, label, first_key: key });
            }
        }
        for &id in ours.edges.keys().chain(theirs.edges.keys()) {
            let edge = three_way([base, ours, theirs].map(|model| model.edges.get(&id)))?;
            merged.edges.extend(edge.map(|edge| (id, *edge)));
        }
        let keys = BTreeSet::from_iter(merged.nodes.values().map(|node| node.key));
        let mut ends = merged.edges.values().flat_map(|(ends, _)| ends);
        (keys.len() == merged.nodes.len() && ends.all(|end| merged.nodes.contains_key(end)))
            .then_some(merged)
    }

    /// Whether they edited different nodes and pairs. A node whose key is used again counts with its edges.
    fn are_apart([base, ours, theirs]: [&Self; 3]) -> bool {
        let [(our_nodes, our_pairs), (their_nodes, their_pairs)] = [ours, theirs].map(|side| {
            let pairs = changed(&base.edges, &side.edges).into_iter().map(|(_, (ends, _))| ends);
            let nodes = changed(&base.nodes, &side.nodes).into_iter().map(|(id, _)| id);
            (BTreeSet::from_iter(nodes), BTreeSet::from_iter(pairs))
        });
        let is_reused = |side: &Self, id: &Identity| {
            let names = |node: &NodeState| [node.key, node.first_key];
            base.nodes.get(id).is_some_and(|old| {
                let mut others = side.nodes.iter().chain(&base.nodes).filter(|other| other.0 != id);
                side.nodes.get(id).is_some_and(|stand_in| stand_in.first_key != old.first_key)
                    || others
                        .any(|(_, other)| names(other).iter().any(|key| names(old).contains(key)))
            })
        };
        let spares = |side, nodes: &BTreeSet<_>, pairs: &BTreeSet<[Identity; 2]>| {
            !pairs.iter().flatten().chain(nodes).any(|id| is_reused(side, id))
        };
        our_nodes.is_disjoint(&their_nodes)
            && our_pairs.is_disjoint(&their_pairs)
            && spares(ours, &their_nodes, &their_pairs)
            && spares(theirs, &our_nodes, &our_pairs)
    }

    fn content(&self, is_directed: bool) -> Content {
        let nodes = self.nodes.values().map(|node| (node.key, node.label));
        let edge = |&(ends, label): &EdgeState| (ends.map(|end| self.nodes[&end].key), label);
        sorted(nodes, self.edges.values().map(edge), is_directed)
    }
}

type Content = (BTreeMap<char, u32>, Vec<([char; 2], u32)>);

fn sorted(
    nodes: impl Iterator<Item = (char, u32)>,
    edges: impl Iterator<Item = ([char; 2], u32)>,
    is_directed: bool,
) -> Content {
    let mut edges = Vec::from_iter(edges);
    edges.iter_mut().filter(|_| !is_directed).for_each(|(ends, _)| ends.sort_unstable());
    edges.sort_unstable();
    (nodes.collect(), edges)
}

fn content_of<K: Kind>(g: &Keyed<K>) -> Content {
    let nodes = g.labeled_nodes().map(|(key, label)| (*key, label.0));
    sorted(nodes, g.edges().map(|(from, to, label)| ([*from, *to], label.0)), K::DIRECTED)
}

fn three_way<T: PartialEq>([base, ours, theirs]: [T; 3]) -> Option<T> {
    if ours == base { Some(theirs) } else { (theirs == base || theirs == ours).then_some(ours) }
}

/// The entries that only one of the two has.
fn changed<T: Copy + PartialEq>(
    old: &BTreeMap<Identity, T>,
    new: &BTreeMap<Identity, T>,
) -> Vec<(Identity, T)> {
    let differs = |(id, _): &(&Identity, &T)| old.get(id) != new.get(id);
    old.iter().chain(new).filter(differs).map(|(id, state)| (*id, *state)).collect()
}

fn check<K: Admits<Label>>() {
    let (mut clean, mut apart, mut refused) = (0, 0, 0);
    for seed in 0..3000 {
        let mut editor =
            Editor { rng: Rng::with_seed(seed), last_number: 0, has_nan: seed % 3 == 0 };
        let (mut base, mut old) = (Keyed::<K>::new(), Model::default());
        (0..30).for_each(|_| editor.edit(&mut base, &mut old, true));
        let [(ours, our_model), (theirs, their_model)] = [(); 2].map(|()| {
            let (mut g, mut model) = (base.clone(), old.clone());
            (0..editor.rng.u8(1..7)).for_each(|_| editor.edit(&mut g, &mut model, false));
            assert_eq!(content_of(&g), model.content(K::DIRECTED));
            (g, model.with_stand_ins(&old).with_youngest_twins(&old))
        });
        let models = [&old, &our_model, &their_model];
        let expected = Model::merged(models).map(|model| model.content(K::DIRECTED));
        let must_merge = expected.is_some() && !editor.has_nan && Model::are_apart(models);
        let merges: [&dyn Fn(&_, &_) -> _; 2] =
            [&|a, b| merge(&base, a, b), &|a, b| merge_by(&base, a, b, |_| (), |_| None)];
        for merged in merges {
            let merged = |a: &Keyed<K>, b: &Keyed<K>| merged(a, b).ok().as_ref().map(content_of);
            let found = merged(&ours, &theirs);
            assert_eq!(found, merged(&theirs, &ours), "seed {seed}");
            if found.is_some() || must_merge {
                assert_eq!(found, expected, "seed {seed}");
            }
            for (a, b) in [(&ours, &base), (&base, &ours), (&ours, &ours)] {
                assert_eq!(merged(a, b), Some(content_of(&ours)), "seed {seed}");
            }
            clean += usize::from(found.is_some());
        }
        apart += usize::from(must_merge);
        refused += usize::from(expected.is_none());
    }
    assert!(clean > 1500 && apart > 300 && refused > 300, "{clean} {apart} {refused}");
}

#[test]
fn a_merge_is_a_conflict_or_holds_every_edit_of_both() {
    check::<Unconstrained<Directed>>();
    check::<Unconstrained<Undirected>>();
}
