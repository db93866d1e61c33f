//! Batches on strict kinds, and what filters share. `model.rs` covers the unconstrained kinds.

use allocation_counter::measure;
use inductive_graph::kind::{Loops, Of, OnePerLabel, Simple, Undirected};
use inductive_graph::prelude::*;

use crate::support::{Sample, check_sized, triples};

fn batch_is_its_single_edits<K: Admits<u8>>(sample: &Sample) {
    let (old, new) = sample.edges.split_at(sample.edges.len() * 4 / 5);
    let mut g = GenericGraph::<u8, u8, K>::from_nodes(sample.nodes.clone()).unwrap();
    old.iter().for_each(|&(from, to, label)| _ = g.insert_edge(from, to, label));
    let singly =
        new.iter().try_fold(g.clone(), |g, &(from, to, label)| g.with_edge(from, to, label));
    let mut batched = g.clone();
    assert_eq!(batched.insert_all([], new).is_ok(), singly.is_ok());
    assert_eq!(triples(&batched), triples(&singly.unwrap_or(g)));
}

#[test]
fn a_batch_is_refused_just_when_one_of_its_edits_is() {
    let property: fn(Sample) = |sample| {
        batch_is_its_single_edits::<Simple<kind::Directed>>(&sample);
        batch_is_its_single_edits::<Of<Undirected, Loops, OnePerLabel>>(&sample);
    };
    check_sized(12, property);
}

#[test]
fn an_edge_cannot_take_a_label_that_its_kind_reserves() {
    type OneEach = GenericGraph<(), u8, Of<Undirected, Loops, OnePerLabel>>;
    let g = OneEach::from_edges([(1, 2, 7), (1, 2, 8)]).unwrap();
    assert_eq!(g.with_edge_label(2, 1, 0, 8), Err(GraphError::ParallelEdge { from: 2, to: 1 }));
    assert_eq!(g.with_edge_label(2, 1, 0, 7), Ok(g.clone()));
    assert_eq!(triples(&g.with_edge_label(2, 1, 0, 9).unwrap()), [(1, 2, 9), (1, 2, 8)]);
}

#[test]
fn a_small_change_shares_the_rest() {
    const NODES: u32 = 50_000;
    let edges = (0..NODES).flat_map(|v| [1, 7, 1001].map(|step| (v, (v + step) % NODES, 0)));
    let g = Graph::<u8, u8>::from_iter(edges);
    let changes: [&dyn Fn(Node) -> Graph<u8, u8>; 4] = [
        &|v| g.filter_nodes(|node, _| node != v),
        &|v| g.filter_edges(|edge| edge.from != v),
        &|v| g.relabel_nodes(|node, _| (node == v).then_some(1)),
        &|v| g.relabel_edges(|edge| (edge.from == v).then_some(1)),
    ];
    for change in changes {
        let mut versions = Vec::new();
        let held = measure(|| versions.extend((0..20).map(|v| change(v * 2000)))).bytes_current;
        assert!(held < 20 * 10_000, "{held} bytes");
        assert!(versions.iter().all(|version| (1..=7).contains(&g.changed_nodes(version).len())));
    }
}

#[test]
fn sources_and_sinks_ignore_matched_neighbours() {
    let g = graph! { 1, 2, 3, 4, 5; 1 --> 2, 2 --> 3, 4 --> 4 }.match_node(1).1;
    assert_eq!((Vec::from_iter(g.sources()), Vec::from_iter(g.sinks())), (vec![2, 5], vec![3, 5]));
}

#[test]
#[should_panic = "node 7 is not in the graph"]
fn indexing_names_an_absent_node() {
    let _: char = graph! { 1: 'a', 2: 'b'; 1 --> 2 }[7];
}
