//! Derived values among random edits, undos, branches and merges, against the plain recursion.

use std::borrow::Borrow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use inductive_graph::acyclic::{Acyclic, Derived, DerivedError, Site};
use inductive_graph::kind::{Directed, Unconstrained};
use inductive_graph::naming::{Name, Naming};
use inductive_graph::prelude::*;
use inductive_graph::version::{History, Resolution, Side, Versioned, merge_with};

use crate::support::dags::random_versions;
use crate::support::{is_cycle, sorted};

trait Subject:
    Versioned<
        Id: Hash + Debug + Send + 'static,
        NodeLabel = u8,
        EdgeLabel = u8,
        Kind = Unconstrained<Directed>,
    >
{
}

impl<G> Subject for G where
    G: Versioned<
            Id: Hash + Debug + Send + 'static,
            NodeLabel = u8,
            EdgeLabel = u8,
            Kind = Unconstrained<Directed>,
        >
{
}

/// All that the function can read.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Seen<Id> {
    node: Id,
    label: u8,
    sides: [Vec<(u8, Id)>; 2],
    inputs: Vec<u8>,
}

impl<Id: Hash> Seen<Id> {
    /// There are so few values that many come out as before.
    fn value(&self) -> u8 {
        (BuildHasherDefault::<DefaultHasher>::default().hash_one(self) % 3) as u8
    }
}

fn owned<G: Subject>(name: Name<'_, G>) -> G::Id {
    Borrow::<G::Id>::borrow(&name).clone()
}

fn seen_at<G: Subject>(site: Site<'_, G, u8>) -> Seen<G::Id> {
    let edge = |(label, other): (&u8, _)| (*label, owned::<G>(other));
    let sides = [site.preds().map(edge).collect(), site.succs().map(edge).collect()];
    assert_eq!([site.in_degree(), site.out_degree()], sides.each_ref().map(Vec::len));
    assert!(site.input_edges().map(|(_, _, value)| value).eq(site.inputs()));
    assert!(
        sides.contains(&site.input_edges().map(|(label, other, _)| edge((label, other))).collect())
    );
    Seen {
        node: owned::<G>(site.node()),
        label: *site.label(),
        sides,
        inputs: site.inputs().copied().collect(),
    }
}

fn by_recursion<G: Subject>(g: &G, follow: Follow) -> BTreeMap<G::Id, Seen<G::Id>> {
    fn value<G: Subject>(
        g: &G,
        follow: Follow,
        node: Node,
        known: &mut BTreeMap<G::Id, Seen<G::Id>>,
    ) -> u8 {
        let id = |node| owned::<G>(g.names().name(node).unwrap());
        if !known.contains_key(&id(node)) {
            let context = g.graph().context(node).unwrap();
            let before = if follow == Follow::Forward {
                context.predecessors()
            } else {
                context.successors()
            };
            let inputs = before.map(|other| value(g, follow, other, known)).collect();
            let sides = [context.preds(), context.succs()]
                .map(|side| side.map(|(label, other)| (*label, id(other))).collect());
            known.insert(id(node), Seen { node: id(node), label: *context.label(), sides, inputs });
        }
        known[&id(node)].value()
    }
    let mut known = BTreeMap::new();
    g.graph().nodes().for_each(|node| _ = value(g, follow, node, &mut known));
    known
}

/// Follows each version from the one before, or at times from any earlier one.
fn check<G: Subject>(versions: &[G], follow: Follow) {
    let (mut rng, calls) = (Rng::with_seed(1), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&calls);
    let function = move |site: Site<'_, G, u8>| {
        log.lock().unwrap().push(owned::<G>(site.node()));
        seen_at(site).value()
    };
    let take_calls = || sorted(std::mem::take(&mut *calls.lock().unwrap()));
    let first = match follow {
        Follow::Forward => Derived::forward(&versions[0], function),
        _ => Derived::backward(&versions[0], function),
    };
    let mut kept = vec![(first.unwrap(), by_recursion(&versions[0], follow))];
    assert!(take_calls().iter().eq(kept[0].1.keys()));
    for version in &versions[1..] {
        let (old, before) =
            &kept[if rng.u8(..5) == 0 { rng.usize(..kept.len()) } else { kept.len() - 1 }];
        let (new, after) = (old.follow(version).unwrap(), by_recursion(version, follow));
        let touched = after.keys().filter(|id| before.get(id) != after.get(id));
        assert_eq!(take_calls(), Vec::from_iter(touched.cloned()));

        let all = BTreeSet::from_iter(before.keys().chain(after.keys()));
        let differs =
            |id: &&G::Id| before.get(id).map(Seen::value) != after.get(id).map(Seen::value);
        let changed = old.changed_values(&new).into_iter().map(owned::<G>);
        assert_eq!(
            Vec::from_iter(changed),
            Vec::from_iter(all.into_iter().filter(differs).cloned())
        );
        kept.push((new, after));
    }
    for ((derived, expected), version) in kept.iter().zip(versions) {
        let values = sorted(derived.values().map(|(node, value)| (owned::<G>(node), *value)));
        assert_eq!(
            values,
            Vec::from_iter(expected.iter().map(|(id, seen)| (id.clone(), seen.value())))
        );
        assert!(derived.graph() == version);
    }
}

type Sheet = Acyclic<KeyedDiGraph<u16, u8, u8>>;

/// Edits the keys below 24. A refused edit changes nothing.
fn edit(sheet: &mut Sheet, rng: &mut Rng) {
    let ([a, b], label) = ([(); 2].map(|()| rng.u16(..24)), rng.u8(..3));
    match rng.u8(..20) {
        0..8 => drop(sheet.insert_edge(&a, &b, label)),
        8..11 => drop(sheet.insert_node(a, label)),
        11 => drop(sheet.remove_node(&a)),
        12 | 13 => drop(sheet.relabel(&a, label)),
        14 => drop(sheet.rename(&a, b)),
        15 => drop(sheet.replace_edge_label(&a, &b, 0, label)),
        16 => sheet.take(&a).into_iter().for_each(|context| sheet.insert_context(context).unwrap()),
        _ => drop(sheet.remove_edges(&a, &b)),
    }
}

/// Each version that a history visits. Among `idle` more nodes, a change reaches a small part of the graph.
fn visited(seed: u64, idle: u16, steps: usize) -> Vec<Sheet> {
    let mut rng = Rng::with_seed(seed);
    let nodes = (0..16).chain(100..100 + idle).map(|key| (key, 0));
    let mut history =
        History::new(Sheet::try_from(KeyedGraph::from_parts(nodes, []).unwrap()).unwrap());
    history.edit("", |sheet| (0..60).for_each(|_| edit(sheet, &mut rng)));
    ["a", "b", "c"].into_iter().for_each(|name| history.create_branch(name).unwrap());
    let mut merges = 0;
    let step = |_| {
        let branch = rng.choice(["a", "b", "c"]).unwrap();
        match rng.u8(..20) {
            0 => drop(history.undo()),
            1 => drop(history.redo()),
            2..5 => drop(history.switch(branch).unwrap()),
            5 | 6 => {
                let theirs = |_: &_| Some(Resolution::Take(Side::Theirs));
                let merged =
                    history.merge_with("", branch, |base, a, b| merge_with(base, a, b, theirs));
                merges +=
                    usize::from(merged.is_ok_and(|version| history.parents(version).count() == 2));
            }
            7 => {
                // The same graph, with storage and ids of its own.
                let sheet = history.current();
                let mut nodes =
                    Vec::from_iter(sheet.labeled_nodes().map(|(key, label)| (*key, *label)));
                nodes.rotate_left(rng.usize(..3));
                let edges = sheet.edges().map(|(from, to, label)| (*from, *to, *label));
                history
                    .commit("", KeyedGraph::from_parts(nodes, edges).unwrap().try_into().unwrap());
            }
            _ => history.edit("", |sheet| (0..rng.u8(1..4)).for_each(|_| edit(sheet, &mut rng))),
        }
        history.current().clone()
    };
    let versions = (0..steps).map(step).collect();
    assert!(merges > 3, "{merges}");
    versions
}

#[test]
fn following_equals_computing_afresh_with_the_fewest_calls() {
    for (seed, idle, steps) in [(1, 0, 600), (2, 0, 600), (3, 100, 300), (4, 400, 200)] {
        let sheets = visited(seed, idle, steps);
        let bare = Vec::from_iter(sheets.iter().cloned().map(Acyclic::into_inner));
        let by_id = Vec::from_iter(bare.iter().map(|sheet| sheet.graph().clone()));
        for follow in [Follow::Forward, Follow::Backward] {
            check(&sheets, follow);
            check(&bare, follow);
            check(&by_id, follow);
        }
    }
    check(&random_versions(1, 600), Follow::Forward);
}

#[test]
fn a_plain_graph_gives_a_cycle_exactly_where_it_has_one() {
    let (mut rng, mut cycles) = (Rng::with_seed(1), 0);
    let function = |site: Site<'_, Graph<u8, u8>, u8>| seen_at(site).value();
    let mut derived = Derived::forward(&Graph::new(), function).unwrap();
    for dag in random_versions(3, 600) {
        let g = dag.into_inner();
        let g = g.with_edge(rng.u32(..14), rng.u32(..14), 0).unwrap_or(g);
        match (derived.follow(&g), Derived::forward(&g, function)) {
            (Ok(followed), Ok(afresh)) => {
                assert!(followed.values().eq(afresh.values()) && algo::find_cycle(&g).is_none());
                derived = followed;
            }
            (Err(DerivedError::Cycle(one)), Err(DerivedError::Cycle(other))) => {
                assert!(is_cycle(&g, &one) && is_cycle(&g, &other));
                cycles += 1;
            }
            outcomes => panic!("{outcomes:?}"),
        }
    }
    assert!(cycles > 50, "{cycles}");
}
