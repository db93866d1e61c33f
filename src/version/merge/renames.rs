//! Following renamed nodes: before a merge by key, all three graphs get the new keys.
//!
//! An id cannot tell a rename, since it may stand for another node on another branch. A renamed node
//! remembers its first key instead.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;

use super::conflict::{Conflict, Resolution, Side};
use super::merger::{ConflictOf, Resolver};
use crate::Node;
use crate::version::versioned::{Keys, Versioned};

/// From a key in the base to the node's new key.
type Renames<Id> = BTreeMap<Id, Id>;

/// The base, ours and theirs, in which a node has one key.
pub(super) struct Aligned<G: Versioned> {
    pub graphs: [G; 3],
    /// The new keys.
    pub renamed: BTreeSet<G::Id>,
    pub open: Vec<ConflictOf<G>>,
}

/// A graph without its labels and kind, so that what reads only keys is compiled once for each type of key.
struct Naming<'g, Id> {
    keys: Keys<Id>,
    node_of: Box<dyn Fn(&Id) -> Option<Node> + 'g>,
}

impl<'g, Id> Naming<'g, Id> {
    fn of<G: Versioned<Id = Id>>(graph: &'g G) -> Self {
        Self { keys: Keys::of(graph), node_of: Box::new(|id| graph.node_of(id)) }
    }

    fn node_of(&self, id: &Id) -> Option<Node> {
        (self.node_of)(id)
    }
}

impl<G: Versioned> Aligned<G> {
    pub fn new(graphs: [&G; 3], resolve: Resolver<'_, G>) -> Self {
        if !G::HAS_KEYS {
            return Self {
                graphs: graphs.map(G::clone),
                renamed: BTreeSet::new(),
                open: Vec::new(),
            };
        }
        let namings @ [base, ours, theirs] = &graphs.map(Naming::of);
        let (by_us, by_them) = (renames(base, ours), renames(base, theirs));
        let (mut agreed, mut open) = (by_us.clone(), Vec::new());
        for (old, theirs) in &by_them {
            if let Some(ours) = by_us.get(old).filter(|ours| *ours != theirs) {
                let (node, ours, theirs) = (old.clone(), ours.clone(), theirs.clone());
                let conflict = Conflict::Renamed { node, ours, theirs };
                match resolve(&conflict) {
                    Some(Resolution::Take(Side::Theirs)) => {}
                    Some(Resolution::Take(Side::Ours)) => continue,
                    _ => {
                        open.push(conflict);
                        continue;
                    }
                }
            }
            agreed.insert(old.clone(), theirs.clone());
        }
        let keys = agreed_keys(namings, [&Renames::new(), &by_us, &by_them], &mut agreed);
        let graphs = [0, 1, 2].map(|index| {
            let (graph, keys) = (graphs[index], Keys::clone(&keys[index]));
            graph.with_parts(graph.plain().clone(), keys).expect("no two nodes get one key")
        });
        Self { graphs, renamed: gathered(agreed.into_values()), open }
    }
}

/// The keys of each graph after the renames that are `agreed` and possible. `own` are each graph's renames.
fn agreed_keys<Id: Clone + Ord>(
    graphs: &[Naming<'_, Id>; 3],
    own: [&Renames<Id>; 3],
    agreed: &mut Renames<Id>,
) -> [Keys<Id>; 3] {
    let holders = [0, 1, 2].map(|index| holders(&graphs[index], own[index], agreed));
    drop_collisions(agreed, graphs, &holders);
    [0, 1, 2].map(|index| {
        let moves = agreed.iter().filter_map(|(old, new)| Some((*holders[index].get(old)?, new)));
        with_keys(&graphs[index], moves)
    })
}

/// As `collect`, which would compile a sort for each type of iterator.
fn gathered<C: Default + Extend<T>, T>(items: impl Iterator<Item = T>) -> C {
    let mut all = C::default();
    all.extend(items);
    all
}

/// The nodes that `side` has under another key than `base`.
fn renames<Id: Clone + Ord>(base: &Naming<'_, Id>, side: &Naming<'_, Id>) -> Renames<Id> {
    let (old, new) = (&base.keys, &side.keys);
    if new.first.is_empty() {
        return Renames::new();
    }
    let mut suspects = old.current.changed_labels(&new.current);
    suspects.extend(old.first.changed_labels(&new.first));
    suspects.sort_unstable();
    suspects.dedup();
    // The nodes of each graph that started under one key. As a rule there is one of each.
    let mut namesakes = BTreeMap::<_, [Vec<(Node, &Id)>; 2]>::new();
    for node in suspects {
        if let Some(key) = old.current.label(node) {
            namesakes.entry(old.first.label(node).unwrap_or(key)).or_default()[0].push((node, key));
        }
        if let Some((first, key)) = new.first.label(node).zip(new.current.label(node)) {
            namesakes.entry(first).or_default()[1].push((node, key));
        }
    }
    let mut renames = Renames::new();
    for [mut before, mut after] in namesakes.into_values() {
        let mut pairs = pair_off(&mut before, &mut after, |&(node, _)| node);
        pairs.extend(pair_off(&mut before, &mut after, |&(_, key)| key));
        // One whose key is still there, on a node that was never renamed, is that node.
        before
            .retain(|(_, key)| side.node_of(key).is_none_or(|node| new.first.contains_node(node)));
        if let ([one], [other]) = (&before[..], &after[..]) {
            pairs.push((*one, *other));
        }
        let changed = pairs.into_iter().filter(|((_, old), (_, new))| old != new);
        renames.extend(changed.map(|((_, old), (_, new))| (old.clone(), new.clone())));
    }
    renames
}

/// Takes out of the lists the items that agree in `feature`.
fn pair_off<T: Copy, Feature: Ord>(
    left: &mut Vec<T>,
    right: &mut Vec<T>,
    feature: impl Fn(&T) -> Feature,
) -> Vec<(T, T)> {
    let mut unpaired: BTreeMap<_, _> = gathered(right.drain(..).map(|item| (feature(&item), item)));
    let mut pairs = Vec::new();
    left.retain(|item| {
        unpaired.remove(&feature(item)).map(|other| pairs.push((*item, other))).is_none()
    });
    right.extend(unpaired.into_values());
    pairs
}

/// For each node to be renamed that `graph` still has, its id there. `own` are the graph's renames.
fn holders<Id: Clone + Ord>(
    graph: &Naming<'_, Id>,
    own: &Renames<Id>,
    agreed: &Renames<Id>,
) -> BTreeMap<Id, Node> {
    let taken_over: BTreeSet<&Id> = gathered(own.values());
    let holder = |old| {
        graph.node_of(own.get(old).or_else(|| Some(old).filter(|key| !taken_over.contains(key)))?)
    };
    gathered(agreed.keys().filter_map(|old| Some((old.clone(), holder(old)?))))
}

/// Gives up each rename whose new key would be another node's in one of the graphs.
fn drop_collisions<Id: Clone + Ord>(
    agreed: &mut Renames<Id>,
    graphs: &[Naming<'_, Id>; 3],
    holders: &[BTreeMap<Id, Node>; 3],
) {
    let mut claimants = BTreeMap::<_, Vec<_>>::new();
    agreed
        .iter()
        .for_each(|(old, new)| claimants.entry(new.clone()).or_default().push(old.clone()));
    let mut blocked = Vec::from_iter(claimants.values().filter(|all| all.len() > 1).flatten());
    for (graph, holders) in graphs.iter().zip(holders) {
        let moving: HashSet<Node> = holders.values().copied().collect();
        let stays = |key| graph.node_of(key).is_some_and(|node| !moving.contains(&node));
        blocked.extend(claimants.iter().filter(|(new, _)| stays(*new)).flat_map(|entry| entry.1));
    }
    while let Some(old) = blocked.pop() {
        if agreed.remove(old).is_some() {
            // It now keeps the key that it has in each graph, which another may have wanted.
            let held = graphs
                .iter()
                .zip(holders)
                .filter_map(|(g, ids)| g.keys.current.label(*ids.get(old)?));
            blocked.extend(held.filter_map(|key| claimants.get(key)).flatten());
        }
    }
}

/// Renames all these nodes at once, so that two may swap keys.
fn with_keys<'k, Id: Clone + 'k>(
    graph: &Naming<'_, Id>,
    moves: impl Iterator<Item = (Node, &'k Id)>,
) -> Keys<Id> {
    let mut keys = graph.keys.clone();
    for (node, new) in moves.filter(|&(node, new)| graph.node_of(new) != Some(node)) {
        if let Some(old) = keys.current.relabel(node, new.clone())
            && !keys.first.contains_node(node)
        {
            keys.first.put_node(node, old);
        }
    }
    keys
}

/// Lets the nodes that they added and renamed remember their first keys here too.
pub(super) fn with_their_first_keys<G: Versioned>(merged: G, base: &G, theirs: &G) -> G {
    if !G::HAS_KEYS {
        return merged;
    }
    let (mut keys, their_keys) = (Keys::of(&merged), Keys::of(theirs));
    if their_keys.first.is_empty() {
        return merged;
    }
    for node in Keys::of(base).first.changed_labels(&their_keys.first) {
        if let Some((first, key)) = their_keys.first.label(node).zip(their_keys.current.label(node))
            && let Some(here) = merged.node_of(key).filter(|&here| !keys.first.contains_node(here))
        {
            keys.first.put_node(here, first.clone());
        }
    }
    merged.with_parts(merged.plain().clone(), keys).expect("no key has changed")
}
