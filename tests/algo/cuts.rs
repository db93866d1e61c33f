//! Cuts, dominators, flows, matchings and independent sets, against brute force.

use inductive_graph::prelude::*;

use crate::support::{arcs, for_all_graphs, is_cycle, reached, sorted, sorted_groups, triples};

fn subsets(nodes: impl Iterator<Item = Node>) -> Vec<Vec<Node>> {
    nodes.fold(vec![vec![]], |sets, node| {
        sets.into_iter().flat_map(|set| [[&set[..], &[node]].concat(), set]).collect()
    })
}

fn largest_matching(edges: &[(Node, Node, u8)]) -> usize {
    let [(a, b, _), others @ ..] = edges else { return 0 };
    let apart = Vec::from_iter(
        others.iter().copied().filter(|e| ![a, b].contains(&&e.0) && ![a, b].contains(&&e.1)),
    );
    largest_matching(others).max(1 + largest_matching(&apart))
}

for_all_graphs! {
    fn cut_nodes_and_bridges_split_a_component(g, _) {
        let splits = |smaller: GenericGraph<u8, u8, K>| algo::components(&smaller).len() > algo::components(g).len();
        assert_eq!(algo::articulation_points(g), Vec::from_iter(g.nodes().filter(|&v| splits(g.without_node(v)))));
        assert_eq!(algo::bridges(g), Vec::from_iter(g.edges().filter(|e| splits(g.without_edge(e.from, e.to, e.label)))));
    }

    fn blocks_are_the_largest_sets_without_a_cut_node(g, _, size 7) {
        let is_solid = |set: &Vec<Node>| {
            let part = g.subgraph(set.iter().copied());
            set.len() > 1 && algo::is_connected(&part) && set.iter().all(|&v| algo::is_connected(&part.without_node(v)))
        };
        let solid = Vec::from_iter(subsets(g.nodes()).into_iter().filter(is_solid));
        let is_largest = |set: &&Vec<Node>| solid.iter().all(|other| other == *set || set.iter().any(|v| !other.contains(v)));
        assert_eq!(algo::biconnected_components(g), sorted_groups(solid.iter().filter(is_largest).cloned()));
    }

    fn a_dominator_lies_on_every_path(g, sample, size 16) {
        let Some([root, _]) = sample.two_nodes() else { return };
        let (dominators, reach) = (algo::dominators(g, root).unwrap(), reached(&arcs(g), root));
        let beyond = |a| Vec::from_iter(algo::dfs(&g.without_node(a), [root]));
        let dominates = |a, b| reach.contains(&b) && !beyond(a).contains(&b);
        let frontiers = algo::dominance_frontiers(g, root).unwrap();
        assert!(frontiers.keys().eq(&reach));
        for v in g.nodes() {
            assert_eq!(sorted(dominators.of(v)), Vec::from_iter(g.nodes().filter(|&a| dominates(a, v))));
            assert_eq!(dominators.immediate(v), dominators.of(v).nth(1));
            let frontier = g.nodes().filter(|&w| g.predecessors(w).any(|p| dominates(v, p)) && (v == w || !dominates(v, w)));
            assert_eq!(frontiers.get(&v).cloned().unwrap_or_default(), Vec::from_iter(frontier));
        }
    }

    fn the_flow_is_feasible_and_fills_the_least_cut(g, sample, size 8) {
        let Some([source, sink]) = sample.two_nodes().filter(|ends| ends[0] != ends[1]) else { return };
        let flow = algo::maximum_flow(g, source, sink, |&w| i32::from(w)).unwrap();
        let capacity = |side: &[Node]| arcs(g).iter().filter(|a| side.contains(&a.0) && !side.contains(&a.1)).map(|a| i32::from(a.2)).sum::<i32>();
        let cuts = subsets(g.nodes()).into_iter().filter(|side| side.contains(&source) && !side.contains(&sink));
        assert_eq!(Some(flow.value()), cuts.map(|side| capacity(&side)).min());
        assert_eq!([capacity(flow.source_side()), flow.minimum_cut().map(|e| i32::from(*e.label)).sum()], [flow.value(); 2]);
        let severed = flow.minimum_cut().fold(g.clone(), |g, e| g.without_edge(e.from, e.to, e.label));
        assert!(algo::dfs(&severed, [source]).all(|node| node != sink));

        assert_eq!(flow.edges().len(), g.edge_count());
        assert!(flow.edges().iter().all(|(e, amount)| (0..=i32::from(*e.label)).contains(amount) && arcs(g).contains(&e.cloned().into())));
        for v in g.nodes() {
            let net: i32 = flow.edges().iter().map(|(e, amount)| amount * (i32::from(e.from == v) - i32::from(e.to == v))).sum();
            assert_eq!(net, flow.value() * (i32::from(v == source) - i32::from(v == sink)));
        }
    }

    fn the_independent_set_is_largest(g, _, size 11) {
        for g in [g.clone(), g.filter_edges(|edge| edge.from != edge.to)] {
            let edges = triples(&g);
            let is_independent = |set: &Vec<Node>| edges.iter().all(|e| !set.contains(&e.0) || !set.contains(&e.1));
            let set = algo::maximum_independent_set(&g);
            assert!(is_independent(&set) && set.is_sorted_by(|a, b| a < b) && set.iter().all(|&v| g.contains_node(v)));
            assert_eq!(Some(set.len()), subsets(g.nodes()).iter().filter(|set| is_independent(set)).map(Vec::len).max());
        }
    }

    fn two_sides_or_an_odd_cycle(g, _) {
        for g in [g.clone(), g.filter_edges(|edge| edge.from % 2 != edge.to % 2)] {
            match algo::bipartition(&g) {
                Ok((left, right)) => {
                    assert!(sorted([&left[..], &right].concat()).into_iter().eq(g.nodes()));
                    assert!(g.edges().all(|edge| left.contains(&edge.from) != left.contains(&edge.to)));
                    let matching = algo::maximum_bipartite_matching(&g).unwrap();
                    assert!(sorted(matching.iter().flat_map(|e| [e.from, e.to])).is_sorted_by(|a, b| a < b));
                    assert_eq!(matching.len(), largest_matching(&triples(&g)));
                }
                Err(error) => assert!(matches!(error, AlgoError::OddCycle(c) if c.len() % 2 == 1 && is_cycle(&algo::to_undirected(&g), &c))),
            }
        }
    }

    fn each_node_gets_the_lowest_free_color(g, _) {
        assert_eq!(algo::greedy_coloring(g).is_err(), g.edges().any(|edge| edge.from == edge.to));
        let g = g.filter_edges(|edge| edge.from != edge.to);
        let colors = algo::greedy_coloring(&g).unwrap();
        for v in g.nodes() {
            assert!((0..=colors[&v]).all(|color| g.neighbors(v).any(|w| colors[&w] == color) == (color < colors[&v])));
        }
    }
}

#[test]
fn dominators_cover_only_what_the_root_reaches() {
    let dominators = algo::dominators(&graph! { 1 --> 2, 3 --> 2 }, 1).unwrap();
    assert!(
        dominators.pairs().eq([(2, 1)])
            && dominators.of(1).eq([1])
            && dominators.of(3).next().is_none()
    );
}

#[test]
fn every_component_has_its_articulation_points() {
    assert_eq!(algo::articulation_points(&graph! { 1 -- 2, 2 -- 3, 4 -- 5, 5 -- 6 }), [2, 5]);
}

#[test]
fn a_doubled_edge_is_no_bridge() {
    assert!(algo::bridges(&graph! { 0 -- 1, 0 -- 1, 1 -- 2 }).iter().map(Edge::ends).eq([(1, 2)]));
}

#[test]
fn flow_copes_with_parallel_edges_gaps_and_extremes() {
    let g = graph! { 0 -[3]-> 2, 0 -[5]-> 2 };
    assert_eq!(algo::maximum_flow(&g, 0, 2, |&w| w).unwrap().value(), 8);
    assert_eq!(algo::maximum_flow(&g, 0, 0, |&w| w), Err(AlgoError::SourceIsSink(0)));
    assert_eq!(algo::maximum_flow(&g, 0, 1, |&w| w), Err(AlgoError::MissingNode(1)));
    assert_eq!(algo::maximum_flow(&g, 0, 2, |_| 200_u8), Err(AlgoError::Overflow));
    assert_eq!(algo::maximum_flow(&g, 0, 2, |_| f64::INFINITY), Err(AlgoError::Overflow));
    assert_eq!(algo::maximum_flow(&graph! { 0 -[255_u8]- 1 }, 1, 0, |&w| w).unwrap().value(), 255);
}

#[test]
fn a_node_with_a_loop_is_in_no_independent_set() {
    assert_eq!(
        algo::maximum_independent_set(&graph! { 1 --> 1, 2 --> 3, 4 --> 3, 4 --> 4 }).len(),
        1
    );
}
