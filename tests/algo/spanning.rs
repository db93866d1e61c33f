//! Spanning forests and their checks.

use inductive_graph::prelude::*;

use crate::support::{for_all_graphs, reached, triples};

for_all_graphs! {
    fn kruskal_weighs_what_prim_does(g, _) {
        let weight = |&label: &u8| i32::from(label) - 2;
        let forest = algo::minimum_spanning_forest(g, weight).unwrap();
        let prim = algo::inductive::prim(g.clone(), weight).unwrap();
        assert_eq!(forest.total(), prim.iter().map(|edge| weight(&edge.label)).sum::<i32>());
        assert!(forest.edges().is_sorted_by_key(|edge| (edge.label, edge.ends())));
        assert_eq!(algo::is_minimum_spanning_forest(g, &forest.to_graph(), weight), Ok(true));
        assert_eq!(algo::is_minimum_spanning_forest(g, &g.rewired::<u8, K>(prim).unwrap(), weight), Ok(true));
        let tree = algo::minimum_spanning_tree(g, weight).unwrap();
        assert_eq!(tree.is_some(), algo::is_connected(g));
        assert_eq!(tree.is_some(), algo::is_tree(&forest.to_graph()));
        let by_float = algo::minimum_spanning_forest(g, |label| f64::from(weight(label))).unwrap();
        let by_comparison = algo::minimum_spanning_forest(g, |&label| std::time::Duration::from_secs(label.into())).unwrap();
        assert_eq!([by_float.edges(), by_comparison.edges()], [forest.edges(); 2]);
    }

    fn the_checks_agree_with_their_definitions_on_every_subset(g, _, size 5) {
        let all = &triples(g)[..g.edge_count().min(7)];
        let g: GenericGraph<u8, u8, K> = g.rewired(all).unwrap();
        let joins = |edges: &[(Node, Node, u8)], a, b| {
            reached(&Vec::from_iter(edges.iter().flat_map(|e| [*e, (e.1, e.0, e.2)])), a).contains(&b)
        };
        let least = algo::minimum_spanning_forest(&g, |&w| w).unwrap().total();
        for mask in 0..1_u32 << all.len() {
            let chosen: Vec<_> = (0..all.len()).filter(|i| mask >> i & 1 == 1).map(|i| all[i]).collect();
            let without = |i: usize| [&chosen[..i], &chosen[i + 1..]].concat();
            let is_forest = chosen.iter().enumerate().all(|(i, e)| !joins(&without(i), e.0, e.1));
            let spans = is_forest && all.iter().all(|e| joins(&chosen, e.0, e.1));
            let total: u8 = chosen.iter().map(|e| e.2).sum();
            assert!(!spans || total >= least);
            let part: GenericGraph<u8, u8, K> = g.rewired(&chosen).unwrap();
            assert_eq!(algo::is_forest(&part), is_forest);
            assert_eq!(algo::is_spanning_forest(&g, &part), spans);
            assert_eq!(algo::is_minimum_spanning_forest(&g, &part, |&w| w), Ok(spans && total == least));
        }
    }
}

#[test]
fn a_spanning_forest_has_the_graphs_own_nodes_and_edges() {
    let g = graph! { 1 -[1]- 2, 2 -[1]- 3 };
    assert!(!algo::is_spanning_forest(&g, &graph! { 1 -[1]- 2, 1 -[1]- 3 }));
    assert!(!algo::is_spanning_forest(&g, &graph! { 1 -[1]- 2, 2 -[0]- 3 }));
    assert!(!algo::is_spanning_forest(&g, &g.with_node(4, ()).unwrap()));
}

#[test]
fn the_empty_graph_is_a_tree() {
    let empty = Graph::<(), u8>::new();
    assert!(algo::is_tree(&empty) && algo::is_connected(&empty));
    assert_eq!(algo::minimum_spanning_tree(&empty, |&w| w).unwrap().unwrap().total(), 0);
}

#[test]
fn a_nan_weight_is_an_error() {
    let g = graph! { 1 -[1.0]-> 2, 2 -[f64::NAN]-> 2 };
    assert_eq!(
        algo::minimum_spanning_forest(&g, |&w| w).unwrap_err(),
        AlgoError::NotANumber { from: 2, to: 2 }
    );
}

#[test]
fn only_a_total_that_does_not_fit_overflows() {
    let total =
        |g: UnGraph<(), i8>| algo::minimum_spanning_forest(&g, |&w| w).map(|forest| forest.total());
    assert_eq!(total(graph! { 1 -[100]- 2, 2 -[100]- 3 }), Err(AlgoError::Overflow));
    assert_eq!(total(graph! { 1 -[-100]- 2, 2 -[-100]- 3, 3 -[100]- 4 }), Ok(-100));
}

#[test]
fn kruskal_takes_the_textbooks_edges_on_graphs_of_many_batches() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (nodes, degree, stride) in [(700, 2, 1), (700, 3, 3), (300, 20, 1), (700, 5, 6_000_000)] {
        let edge = |_| (rng.u32(..nodes) * stride, rng.u32(..nodes) * stride, rng.u64(..50));
        let g = Graph::<(), u64>::from_edges((0..nodes * degree).map(edge)).unwrap();
        let mut expected = Vec::from_iter(g.edges());
        expected.sort_by_key(|edge| edge.label);
        let mut trees = Vec::from_iter(0..nodes);
        expected.retain(|edge| {
            let [a, b] = [edge.from, edge.to].map(|end| trees[(end / stride) as usize]);
            trees.iter_mut().filter(|tree| **tree == a).for_each(|tree| *tree = b);
            a != b
        });
        assert_eq!(algo::minimum_spanning_forest(&g, |&w| w).unwrap().edges(), expected);
    }
}
