//! Edits and reads of large graphs, with their costs counted in bytes.

use std::rc::Rc;

use allocation_counter::measure;
use inductive_graph::prelude::*;

use crate::support::large::{MILLION, path, star};

#[test]
fn each_kept_edit_of_a_hub_copies_little() {
    let (mut versions, mut rng) = (vec![star()], fastrand::Rng::with_seed(1));
    let mut total = 0;
    for round in 0..100_000 {
        let (latest, leaf, mut next) = (&versions[round], rng.u32(1..=MILLION), None);
        let cost = measure(|| {
            next = Some(if round % 2 == 0 {
                latest.with_edge(0, leaf, 2).unwrap()
            } else {
                latest.without_edges(0, leaf)
            });
        });
        assert!(cost.bytes_total < 10_000, "round {round}: {cost:?}");
        total += cost.bytes_current;
        versions.extend(next);
    }
    assert!(total / 100_000 < 4000, "{total}");
    assert_eq!(versions[0].edge_count(), MILLION as usize);
}

#[test]
fn a_kept_insertion_copies_only_the_lists_that_it_changes() {
    let (label, mut rng) = (Rc::new(()), fastrand::Rng::with_seed(1));
    let edges = (0..256).map(|at| (at / 4, (at / 4 + at % 4) % 64, label.clone()));
    let old = Graph::<(), _>::from_edges(edges).unwrap();
    let before = Rc::strong_count(&label);
    let mut new = old.with_edge(5, 40, Rc::new(())).unwrap();
    assert_eq!(Rc::strong_count(&label), before + 2 * 4);
    // A removal frees the label, though the old version's page held it too.
    drop(old);
    new.remove_all(0..64, []);
    assert_eq!(Rc::strong_count(&label), 1);

    let mut versions = vec![
        algo::generate::random::<kind::Directed>(250_000, 1_000_000, 1)
            .unwrap()
            .map_edges(|_| 1_u32),
    ];
    versions.reserve(10_000);
    let cost = measure(|| {
        for latest in 0..10_000 {
            let (from, to) = (rng.u32(..250_000), rng.u32(..250_000));
            versions.push(versions[latest].with_edge(from, to, 2).unwrap());
        }
    });
    assert!(cost.bytes_current / 10_000 < 1900, "{cost:?}");
}

#[test]
fn versions_that_each_add_an_edge_read_as_if_built_afresh() {
    let mut rng = fastrand::Rng::with_seed(2);
    let afresh =
        |edges: &[(Node, Node, u32)]| Graph::from_parts((0..300).map(|v| (v, ())), edges).unwrap();
    let mut versions = vec![(afresh(&[]), Vec::new())];
    for label in 0..1500 {
        let (old, mut edges) =
            versions[rng.usize(versions.len().saturating_sub(2)..versions.len())].clone();
        // A few lists grow long.
        let (from, to) = (rng.u32(..300) >> rng.u32(..9), rng.u32(..300));
        edges.push((from, to, label));
        let new = old.with_edge(from, to, label).unwrap();
        assert_eq!(old.changed_edges(&new), [(from, to)]);
        versions.push((new, edges));
    }
    for (g, edges) in versions.iter().step_by(7) {
        let (fresh, mut folded) = (afresh(edges), Vec::new());
        g.check_invariants();
        g.edges().for_each(|edge| folded.push(edge));
        assert!(fresh.edges().eq(folded) && *g == fresh);
        assert!(algo::dfs(g, 0..300).eq(algo::dfs(&fresh, 0..300)));
        assert!(algo::dfs(&g.reversed(), 0..300).eq(algo::dfs(&fresh.reversed(), 0..300)));
    }
}

#[test]
fn reading_allocates_nothing() {
    let g = Graph::<(), ()>::from_edges((0..5000).map(|node| (node % 3, node)))
        .unwrap()
        .match_node(9)
        .1;
    let cost = measure(|| {
        assert_eq!(g.edges().count(), 4999);
        assert_eq!(
            g.contexts().map(|c| c.preds().count() + c.succs().rev().count()).sum::<usize>(),
            2 * 4999
        );
    });
    assert_eq!(cost.count_total, 0);
}

#[test]
fn kahns_algorithm_copes_with_a_hub() {
    let (mut g, mut leaves) = (star().reversed(), Vec::from_iter(1..=MILLION));
    for leaf in leaves.drain(..300_000) {
        g.take(leaf);
        assert_eq!(g.predecessors(0).next(), Some(leaf + 1));
    }
    fastrand::Rng::with_seed(1).shuffle(&mut leaves[600_000..]);
    let (steps, mut entries_read) = (leaves.len(), 0);
    for leaf in leaves {
        let mut waiting_for = g.predecessors(0);
        let stored = waiting_for.stored_len();
        assert!(waiting_for.next().is_some() && g.has_predecessors(0));
        entries_read += stored - waiting_for.stored_len();
        g.take(leaf);
    }
    assert_eq!((entries_read, g.predecessors(0).stored_len()), (steps, 0));
    assert!(!g.has_predecessors(0));
}

#[test]
fn a_free_id_is_found_in_every_version_after_the_last_was_used() {
    let full = path().with_node(Node::MAX, ()).unwrap();
    for gap in (0..MILLION).step_by(50) {
        let mut g = full.without_node(gap);
        assert_eq!([g.add_node(()), g.add_node(())], [gap, MILLION]);
    }
}

#[test]
fn memory_follows_the_live_graph() {
    let held_after = |rounds: u32| {
        let mut g = Graph::<(), ()>::from_nodes((0..100).map(|node| (node, ()))).unwrap();
        let cost = measure(|| {
            for _ in 0..rounds {
                let node = g.add_node(());
                g.insert_edge(node - 7, node, ()).unwrap();
                g.take_any();
            }
        });
        cost.bytes_max
    };
    assert!(held_after(100_000) < 2 * held_after(2000));
}

#[test]
fn a_build_with_bulky_labels_keeps_the_order_of_edges() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut end = || rng.u32(..40) * 100_000_000 + rng.u32(..2);
    // Bulky labels make 36 MB of few edges.
    let mut edges = Vec::from_iter((0..35_000_u32).map(|serial| (end(), end(), [serial; 256])));
    let g = Graph::<(), [u32; 256]>::from_edges(&edges).unwrap();
    let brief = |edge: Edge<&[u32; 256]>| (edge.from, edge.to, edge.label[0]);
    edges.sort_by_cached_key(|edge| (edge.0, edge.1));
    assert!(g.edges().map(brief).eq(edges.iter().map(|edge| (edge.0, edge.1, edge.2[0]))));
    edges.sort_by_cached_key(|edge| edge.1);
    let arriving = g.nodes().flat_map(|node| g.in_edges(node));
    assert!(arriving.map(brief).eq(edges.iter().map(|edge| (edge.0, edge.1, edge.2[0]))));
}
