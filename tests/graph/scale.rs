//! Edits and reads of large graphs, with their costs counted in bytes.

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
