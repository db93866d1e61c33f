//! A hub costs what is left of it. The upper bound of `size_hint` is how many entries a read passes.

use inductive_graph::kind::{Directed, Unconstrained, Undirected};
use inductive_graph::prelude::*;

const LEAVES: Node = 3000;

fn take_the_leaves<K: Kind>(mut g: GenericGraph<(), (), K>) {
    let (whole, mut leaves) = (g.clone(), Vec::from_iter(g.nodes().skip(1)));
    let (degree, edges_each) = (g.degree(0), g.degree(0) / leaves.len());
    fastrand::Rng::with_seed(1).shuffle(&mut leaves);
    while let Some(leaf) = leaves.pop() {
        assert_eq!(g.take(leaf).unwrap().neighbors().filter(|&v| v == 0).count(), edges_each);
        assert_eq!(g.degree(0), leaves.len() * edges_each);
        for side in [g.successors(0), g.predecessors(0)] {
            let (left, (known, passed)) = (side.clone().fold(0, |n, _| n + 1), side.size_hint());
            assert_eq!(passed, Some(left));
            assert!(known == left || left <= 256, "a long list is counted in O(1)");
        }
    }
    assert_eq!((g.node_count(), g.edge_count(), whole.degree(0)), (1, 0, degree));
}

fn check_hubs<K: Admits<()> + Kind<Multiplicity = kind::Parallel>>() {
    let star = GenericGraph::<(), (), K>::from_edges((1..=LEAVES).map(|leaf| (0, leaf))).unwrap();
    take_the_leaves(star.reversed().map_nodes(|_, ()| ()).unconstrained());
    take_the_leaves(star.fold(GenericGraph::<_, _, K>::new(), |context, rest| context & rest));
    take_the_leaves(star);

    let triangles = (1..=LEAVES).flat_map(|v| [(0, v), (0, v), (v, 0), (v, v + v % 2)]);
    take_the_leaves(GenericGraph::<(), (), K>::from_edges(triangles).unwrap());

    // This one becomes a hub while it has matched neighbours.
    let mut grown = GenericGraph::<(), (), K>::from_nodes([(0, ())]).unwrap();
    for leaf in 1..=LEAVES {
        grown = Context::new([((), 0)], leaf, (), [((), 0)]) & grown;
        if leaf % 10 == 0 {
            grown.take(leaf - 1);
        }
    }
    take_the_leaves(grown);
}

#[test]
fn a_hub_keeps_no_edge_to_a_matched_node() {
    check_hubs::<Unconstrained<Directed>>();
    check_hubs::<Unconstrained<Undirected>>();
}

#[test]
fn a_match_in_a_dense_graph_copies_no_list() {
    let complete: Graph<(), ()> = algo::generate::complete(400);
    let cost = allocation_counter::measure(|| assert!(complete.clone().take(7).is_some()));
    assert!(cost.bytes_total < 20_000, "{cost:?}");
}

#[test]
fn a_parallel_edge_that_moves_past_shared_storage_is_seen() {
    for before in 60..68 {
        let parallel = std::iter::once('x').chain(['y'; 128]).map(|label| (0, 100, label));
        let others = (1..=before).chain([101]).map(|to| (0, to, '-'));
        let old = Graph::<(), char>::from_iter(others.chain(parallel));
        let new = old.without_edge(0, 100, &'x').with_edge(0, 100, 'x').unwrap();
        assert_eq!(
            (old.changed_edges(&new), new.changed_edges(&old)),
            (vec![(0, 100)], vec![(0, 100)])
        );
    }
}
