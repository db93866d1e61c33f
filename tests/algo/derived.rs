//! Graphs made from graphs, and ranks.

use inductive_graph::algo::generate;
use inductive_graph::prelude::*;

use crate::support::{arcs, for_all_graphs, sorted, triples};

for_all_graphs! {
    fn set_operations_count_edges_as_a_multiset(g, _) {
        let a = g.filter_nodes(|v, _| v % 5 != 0).filter_edges(|e| *e.label != 1);
        let b = g.filter_nodes(|v, _| v % 5 != 1).map_nodes(|_, _| 9).try_map_edges(|e| e.label / 2).unwrap();
        let (union, both, only_a) = (algo::union(&a, &b), algo::intersection(&a, &b), algo::difference(&a, &b));
        let lists = [triples(&a), triples(&b), triples(&union), triples(&both), triples(&only_a)];
        for edge in lists.iter().flatten() {
            let [a, b, results @ ..] = lists.each_ref().map(|list| list.iter().filter(|other| *other == edge).count());
            assert_eq!(results, [a.max(b), a.min(b), a.saturating_sub(b)]);
        }
        for v in g.nodes() {
            assert_eq!([union.label(v), both.label(v), only_a.label(v)], [a.label(v).or(b.label(v)), b.label(v).and(a.label(v)), a.label(v)]);
        }
    }

    fn contraction_is_a_quotient_less_one_edge(g, _) {
        for Edge { from, to, .. } in g.edges() {
            let oldest = g.edges_between(from, to).next().unwrap().label;
            let quotient = algo::quotient(&g.without_edge(from, to, oldest), |v, _| if v == to { from } else { v });
            assert_eq!(algo::contract_edge(g, from, to), Ok(quotient.map_nodes(|v, _| *g.label(v).unwrap())));
        }
        let classes = algo::quotient(g, |_, &label| label.into());
        let class = |v| Node::from(*g.label(v).unwrap());
        assert!(classes.labeled_nodes().all(|(id, members)| members.iter().copied().eq(g.nodes().filter(|&v| class(v) == id))));
        assert_eq!(classes.rewired(g.edges().map(|e| (class(e.from), class(e.to), *e.label))).as_ref(), Ok(&classes));
    }

    fn the_condensation_keeps_reachability(g, _) {
        let (condensed, closure) = (algo::condensation(g), algo::reflexive_transitive_closure(g));
        assert!(condensed.edges().all(|edge| edge.from < edge.to && condensed.edges_between(edge.from, edge.to).len() == 1));
        let class = |v| condensed.labeled_nodes().find(|(_, members)| members.contains(&v)).unwrap().0;
        let between_classes = algo::reflexive_transitive_closure(&condensed);
        assert!(g.nodes().all(|a| g.nodes().all(|b| closure.reaches(a, b) == between_classes.reaches(class(a), class(b)))));
    }

    fn the_reduction_needs_every_edge(g, _) {
        let dag = g.filter_edges(|e| K::DIRECTED && e.from % 11 < e.to % 11);
        let pairs = |g: &GenericGraph<u8, u8, K>| Vec::from_iter(algo::transitive_closure(g).edges());
        let reduced = algo::transitive_reduction(&dag).unwrap();
        assert_eq!((pairs(&reduced), algo::difference(&reduced, &dag).edge_count()), (pairs(&dag), 0));
        assert!(reduced.edges().all(|e| pairs(&reduced.without_edge(e.from, e.to, e.label)) != pairs(&dag)));
        assert_eq!(algo::transitive_reduction(g).is_ok(), algo::topological_order(g).is_ok());
    }

    fn simplifying_and_redirecting_keep_who_is_joined(g, _) {
        let total = |e: Edge<&u8>| (e.from, e.to, g.edges_between(e.from, e.to).map(|twin| twin.label).sum::<u8>());
        let mut expected = Vec::from_iter(g.edges().filter(|e| e.from != e.to).map(total));
        expected.dedup();
        assert_eq!(triples(&algo::simplified(g, |a, b| a + b)), expected);
        assert_eq!(triples(&algo::to_directed(g)), arcs(g));
        assert_eq!(sorted(triples(&algo::to_undirected(g))), sorted(triples(g).into_iter().map(|(a, b, w)| (a.min(b), a.max(b), w))));
    }

    fn page_rank_is_the_fixed_point_of_the_walk(g, _) {
        let ranks = algo::page_rank(g, 0.85, 500).unwrap();
        let float = |count: usize| f64::from(u32::try_from(count).unwrap());
        let chance = |from, to| match g.out_degree(from) {
            0 => 1.0 / float(g.node_count()),
            degree => 0.15 / float(g.node_count()) + 0.85 * float(g.edges_between(from, to).len()) / float(degree),
        };
        assert!(g.is_empty() || (ranks.values().sum::<f64>() - 1.0).abs() < 1e-9);
        assert!(g.nodes().all(|to| (g.nodes().map(|from| ranks[&from] * chance(from, to)).sum::<f64>() - ranks[&to]).abs() < 1e-9));
        assert!(algo::page_rank(g, f64::NAN, 1).is_err());
    }
}

#[test]
fn generators_have_their_sizes() {
    for n in 0..6 {
        let graphs: [UnGraph<(), ()>; 5] = [
            generate::path(n),
            generate::cycle(n),
            generate::star(n),
            generate::complete(n),
            generate::grid(n, 3).unwrap(),
        ];
        let (n, below) = (n as usize, n.saturating_sub(1) as usize);
        assert!(graphs.iter().all(algo::is_connected));
        assert_eq!(
            graphs.map(|g| (g.node_count(), g.edge_count())),
            [(n, below), (n, n), (n, below), (n, n * below / 2), (3 * n, 2 * n + 3 * below)]
        );
    }
    assert!(generate::grid::<inductive_graph::kind::Directed>(1 << 16, 1 << 16).is_err());
    assert!(generate::random::<inductive_graph::kind::Directed>(2, usize::MAX, 0).is_err());
    // The first two outputs of SplitMix64 from the seed 0, modulo 1000.
    let random: Graph<(), ()> = generate::random(1000, 1, 0).unwrap();
    assert_eq!(triples(&random), [(535, 700, ())]);
}
