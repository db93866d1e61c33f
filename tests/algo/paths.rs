//! Paths of every sort, against the list of all simple paths.

use std::collections::BTreeMap;

use inductive_graph::algo::Path;
use inductive_graph::prelude::*;

use crate::all_paths::{all_paths, least, length, plain, steps};
use crate::support::{Triple, arcs, for_all_graphs, is_cycle, reached, sorted};

for_all_graphs! {
    fn dijkstra_finds_the_nearest_root(g, sample, size 7) {
        let Some(roots) = sample.two_nodes() else { return };
        let (outward, inward) = (algo::dijkstra(g, roots, plain).unwrap(), algo::dijkstra_inward(g, roots, plain).unwrap());
        assert_eq!(outward.distances().collect::<BTreeMap<_, _>>(), least(&arcs(g), &roots, plain));
        assert_eq!(inward.distances().collect::<BTreeMap<_, _>>(), least(&arcs(&g.reversed()), &roots, plain));
        assert!(outward.distances().map(|entry| entry.1).is_sorted());
        for &(node, _) in &sample.nodes {
            let measure = |path: Option<Path<'_, u8>>, ends: Option<(Node, Node)>| {
                path.zip(ends).map(|(path, (from, to))| length(&steps(&arcs(g), &path, from, to), plain))
            };
            assert_eq!(measure(outward.path(node), outward.root(node).map(|root| (root, node))), outward.distance(node));
            assert_eq!(measure(inward.path(node), inward.root(node).map(|root| (node, root))), inward.distance(node));
            assert!(outward.root(node).is_none_or(|root| roots.contains(&root)));
        }
    }

    fn dijkstra_agrees_with_bellman_ford_on_a_wide_frontier(g, sample, size 400) {
        let Some(roots) = sample.two_nodes() else { return };
        let (whole, real) = (|&label: &u8| u64::from(label).pow(17), |&label: &u8| f32::from(label) / 4.0);
        let (by_whole, by_real) = (algo::dijkstra(g, roots, whole).unwrap(), algo::dijkstra(g, roots, real).unwrap());
        assert_eq!(sorted(by_whole.distances()), sorted(algo::bellman_ford(g, roots, whole).unwrap().distances()));
        let expected = algo::bellman_ford(g, roots, real).unwrap();
        assert!(by_real.distances().map(|entry| entry.1).is_sorted() && g.nodes().all(|v| by_real.distance(v) == expected.distance(v)));
    }

    fn single_paths_are_shortest(g, sample, size 7) {
        let Some([from, to]) = sample.two_nodes() else { return };
        let (arcs, to_go) = (arcs(g), least(&arcs(&g.reversed()), &[to], plain));
        // Never too high, but it jumps about, so that nodes are reopened.
        let estimate = |node: Node| if node.is_multiple_of(2) { to_go.get(&node).copied().unwrap_or(99) } else { 0 };
        for found in [algo::shortest_path(g, from, to, plain), algo::a_star(g, from, to, plain, estimate)] {
            let lengths = found.unwrap().map(|(total, path)| [total, length(&steps(&arcs, &path, from, to), plain)]);
            assert_eq!(lengths, to_go.get(&from).map(|&total| [total; 2]));
        }
        let hops = least(&arcs, &[from], |_| 1);
        let fewest = algo::fewest_edges_path(g, from, to).unwrap();
        assert_eq!(fewest.map(|path| length(&steps(&arcs, &path, from, to), |_| 1)), hops.get(&to).copied());
        assert!(algo::breadth_first_tree(g, [from, to]).unwrap().distances().eq(algo::levels(g, [from, to])));
    }

    fn bellman_ford_finds_distances_or_a_negative_cycle(g, sample, size 7) {
        let Some(roots) = sample.two_nodes() else { return };
        let (arcs, weight) = (arcs(g), |&label: &u8| if label == 0 { -3 } else { i32::from(label) - 1 });
        let lightest = |from, to| g.edges_between(from, to).map(|edge| weight(edge.label)).min();
        let closes_negative = |v| least(&arcs, &[v], weight).iter().any(|(&end, total)| lightest(end, v).is_some_and(|back| total + back < 0));
        let has_negative = roots.iter().flat_map(|&root| reached(&arcs, root)).any(closes_negative);
        match algo::bellman_ford(g, roots, weight) {
            Ok(tree) => {
                assert!(!has_negative && algo::negative_cycle(g, roots, weight) == Ok(None));
                assert_eq!(tree.distances().collect::<BTreeMap<_, _>>(), least(&arcs, &roots, weight));
                for (node, distance) in tree.distances() {
                    assert_eq!(length(&steps(&arcs, &tree.path(node).unwrap(), tree.root(node).unwrap(), node), weight), distance);
                }
            }
            Err(AlgoError::NegativeCycle(cycle)) => {
                let round = cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(|(&a, &b)| lightest(a, b));
                assert!(has_negative && is_cycle(g, &cycle) && round.sum::<i32>() < 0);
                let path = algo::negative_cycle(g, roots, weight).unwrap().unwrap();
                assert!(path.nodes().eq(cycle.iter().chain(&cycle[..1]).copied()));
                assert!(length(&steps(&arcs, &path, cycle[0], cycle[0]), weight) < 0);
            }
            Err(error) => panic!("{error}"),
        }
        let rows = g.nodes().flat_map(|from| least(&arcs, &[from], weight).into_iter().map(move |(to, total)| ((from, to), total)));
        assert_eq!(algo::all_pairs_distances(g, weight).ok(), (!g.nodes().any(closes_negative)).then(|| rows.collect()));
    }

    fn simple_paths_are_all_listed_once(g, sample, size 7) {
        let Some([from, to]) = sample.two_nodes() else { return };
        for most in [None, Some(0), Some(2), Some(3), Some(4), Some(5)] {
            let expected = all_paths(&arcs(g), from).into_iter().filter(|(end, path)| *end == to && most.is_none_or(|most| path.len() <= most));
            let listed = algo::simple_paths(g, from, to, most).unwrap().map(|path| steps(&arcs(g), &path, from, to));
            assert_eq!(sorted(listed), sorted(expected.map(|entry| entry.1)));
        }
    }

    fn the_longest_path_is_longest(g, _, size 8) {
        let (dag, weight) = (g.filter_edges(|e| K::DIRECTED && e.from % 5 < e.to % 5), |label: &u8| plain(label) - 1);
        let expected = dag.nodes().flat_map(|v| all_paths(&arcs(&dag), v)).map(|(_, path)| length(&path, weight)).max();
        let found = algo::longest_path(&dag, weight).unwrap();
        assert_eq!(found.as_ref().map(|found| found.0), expected);
        assert_eq!(found.map(|(_, path)| path.edges().iter().map(|edge| weight(edge.label)).sum()), expected);
        assert_eq!(algo::longest_path(g, weight).is_ok(), algo::topological_order(g).is_ok());
    }

    fn prim_spans_its_component_minimally(g, sample) {
        let Some([root, other]) = sample.two_nodes() else { return };
        let component = g.subgraph(algo::dfs_along(g, [root], Follow::Either));
        let (total, tree) = algo::prim(g, root, plain).unwrap();
        let as_graph: UnGraph<u8, u8> = component.rewired(tree.edges().map(Edge::cloned)).unwrap();
        assert_eq!(algo::is_minimum_spanning_forest(&component, &as_graph, plain), Ok(true));
        assert_eq!(total, as_graph.edges().map(|edge| plain(edge.label)).sum::<i32>());
        for node in component.nodes() {
            let only_path = algo::fewest_edges_path(&as_graph, node, other).ok().flatten();
            let nodes = |path: Path<'_, u8>| Vec::from_iter(path.nodes());
            assert_eq!(tree.path_between(node, other).map(nodes), only_path.map(nodes));
        }
    }

    fn a_cycle_is_found_exactly_when_there_is_one(g, _) {
        let g = g.filter_edges(|edge| *edge.label < 3);
        let returns = |arc: &Triple| reached(&arcs(&g), arc.1).contains(&arc.0);
        let cycle = algo::find_cycle(&g);
        assert_eq!(cycle.is_some(), if K::DIRECTED { arcs(&g).iter().any(returns) } else { !algo::is_forest(&g) });
        if let Some(cycle) = cycle {
            assert!(is_cycle(&g, &cycle) && (K::DIRECTED || cycle.len() != 2 || g.edges_between(cycle[0], cycle[1]).len() > 1));
        }
    }
}

#[test]
fn only_a_distance_that_does_not_fit_overflows() {
    let detour = graph! { 1, 2, 3, 4; 1 -[200_u8]-> 2, 2 -[100]-> 3 };
    let direct = detour.with_edge(1, 3, 250).unwrap();
    for (g, expected) in [(direct, Ok(Some(250))), (detour, Err(AlgoError::Overflow))] {
        assert_eq!(algo::dijkstra(&g, [1], |&w| w).map(|tree| tree.distance(3)), expected);
        assert_eq!(algo::bellman_ford(&g, [1], |&w| w).map(|tree| tree.distance(3)), expected);
        assert_eq!(algo::shortest_path(&g, 1, 3, |&w| w).map(|found| found.map(|f| f.0)), expected);
        assert_eq!(algo::a_star(&g, 1, 3, |&w| w, |_| 0).map(|found| found.map(|f| f.0)), expected);
        assert_eq!(algo::shortest_path(&g, 1, 4, |&w| w), Ok(None));
    }
}

#[test]
fn an_unreached_negative_edge_reaches_nothing() {
    let g = graph! { 0, 1, 2; 1 -[-5]-> 2 };
    assert_eq!(algo::bellman_ford(&g, [0], |&w| w).unwrap().distance(2), None);
}

#[test]
fn the_negative_cycle_is_reported_without_its_tail() {
    for weight in [-1_i8, -100] {
        let g = graph! { 1 -[1]-> 0, 1 -[weight]-> 2, 2 -[weight]-> 1 };
        assert_eq!(
            algo::bellman_ford(&g, [1], |&w| w).unwrap_err(),
            AlgoError::NegativeCycle(vec![1, 2])
        );
    }
}

#[test]
fn dijkstra_refuses_what_it_cannot_answer() {
    let refusal = |g: Graph<(), f64>, root| algo::dijkstra(&g, [root], |&w| w).unwrap_err();
    let back_to_settled = graph! { 1 -[2.0]-> 2, 1 -[3.0]-> 3, 3 -[-2.0]-> 2 };
    assert_eq!(refusal(back_to_settled, 1), AlgoError::NegativeWeight { from: 3, to: 2 });
    assert_eq!(refusal(graph! { 1 -[f64::NAN]-> 2 }, 1), AlgoError::NotANumber { from: 1, to: 2 });
    assert_eq!(refusal(graph! { 1 -[1.0]-> 2 }, 9), AlgoError::MissingNode(9));
    assert_eq!(
        algo::a_star(&graph! { 1 -[1.0]-> 2 }, 1, 2, |&w| w, |_| f64::NAN),
        Err(AlgoError::BadEstimate(2))
    );
}

/// A float that the library does not know for one.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Hours(f64);

impl algo::Weight for Hours {
    fn zero() -> Self {
        Self(0.0)
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0 + other.0))
    }
}

#[test]
fn rounding_is_no_negative_cycle() {
    let tenths = || (1..=30).map(|tenths| f64::from(tenths) / 10.0);
    for (x, y) in tenths().flat_map(|x| tenths().map(move |y| (x, y))) {
        let there_and_back = graph! { 1 -[x]-> 2, 2 -[y]-> 3, 3 -[-y]-> 2 };
        let round = graph! { 1 -[0.7]-> 2, 2 -[-x]-> 3, 3 -[-y]-> 4, 4 -[x]-> 5, 5 -[y]-> 2 };
        for (g, distance) in [(there_and_back, x), (round, 0.7)] {
            assert_eq!(algo::bellman_ford(&g, [1], |&w| w).unwrap().distance(2), Some(distance));
            assert_eq!(algo::all_pairs_distances(&g, |&w| w).unwrap().get(&(2, 2)), Some(&0.0));
            assert_eq!(algo::negative_cycle(&g, g.nodes(), |&w| Hours(w)), Ok(None));
        }
    }
}

#[test]
fn a_cycle_is_negative_however_far_away() {
    for far in [0.0, 1e17, -1e17, f64::MAX, f64::INFINITY] {
        for (there, back) in [(1.0, -2.0), (-2.0, 1.0), (-2.0, 0.0), (0.0, -1e-30)] {
            let g = graph! { 0 -[far]-> 1, 1 -[far]-> 2, 2 -[there]-> 3, 3 -[back]-> 2 };
            let error = algo::bellman_ford(&g, [0], |&w| w).unwrap_err();
            assert_eq!(error, AlgoError::NegativeCycle(vec![2, 3]));
            assert!(algo::negative_cycle(&g, [0], |&w| Hours(w)).unwrap().is_some());
            assert!(matches!(
                algo::all_pairs_distances(&g, |&w| w),
                Err(AlgoError::NegativeCycle(_))
            ));
        }
        let zero = graph! { 0 -[far]-> 1, 1 -[0.3]-> 2, 2 -[-0.1]-> 3, 3 -[-0.2]-> 1 };
        assert_eq!(algo::negative_cycle(&zero, [0], |&w| w), Ok(None));
    }
    let g = graph! { 0 -[100_i8]-> 1, 1 -[100]-> 2, 2 -[-1]-> 2 };
    assert!(algo::negative_cycle(&g, [0], |&w| w).unwrap().unwrap().nodes().eq([2, 2]));
    assert_eq!(algo::negative_cycle(&g.without_edges(2, 2), [0], |&w| w), Ok(None));
}

#[test]
fn floats_have_the_negative_cycles_that_integers_have() {
    let (mut rng, mut negative) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let edges = (0..9).map(|_| (rng.u32(..6), rng.u32(..6), (rng.i8(-2..5), 60 * rng.u8(..2))));
        let g = Graph::<(), (i8, u8)>::from_edges(edges).unwrap();
        let whole = |&(w, shift): &(i8, u8)| i128::from(w) << shift;
        let real = |&(w, shift): &(i8, u8)| f64::from(w) * 2_f64.powi(shift.into());
        let root = g.nodes().take(1);
        let found = algo::negative_cycle(&g, root.clone(), real).unwrap();
        assert_eq!(found.is_some(), algo::negative_cycle(&g, root, whole).unwrap().is_some());
        if let Some(cycle) = found {
            assert!(cycle.edges().iter().map(|edge| whole(edge.label)).sum::<i128>() < 0);
            negative += 1;
        }
    }
    assert!((300..2700).contains(&negative), "{negative}");
}

#[test]
fn an_infinite_edge_hides_no_overflow() {
    let (most, endless, weight) = (f64::MAX, f64::INFINITY, |&w: &f64| w);
    let detour = graph! { 0 -[most]-> 1, 1 -[most]-> 2, 0 -[endless]-> 2, 0 -[endless]-> 3 };
    for (g, expected) in [
        (detour.without_edges(1, 2), Ok(Some(endless))),
        (detour.with_edge(0, 2, most).unwrap(), Ok(Some(most))),
        (detour, Err(AlgoError::Overflow)),
    ] {
        assert_eq!(algo::dijkstra(&g, [0], weight).map(|tree| tree.distance(2)), expected);
        assert_eq!(algo::bellman_ford(&g, [0], weight).map(|tree| tree.distance(2)), expected);
        for found in
            [algo::shortest_path(&g, 0, 2, weight), algo::a_star(&g, 0, 2, weight, |_| 0.0)]
        {
            assert_eq!(found.map(|found| found.map(|it| it.0)), expected);
        }
        let found = algo::inductive::shortest_path(g.clone(), 0, 2, weight);
        assert_eq!(found.map(|found| found.map(|it| it.0)), expected);
        let edges = |&node: &Node| Vec::from_iter(g.out_edges(node).map(|it| (it.to, *it.label)));
        let found = algo::Implicit::new(edges).shortest_path(0, |&node| node == 2, weight);
        assert_eq!(found.map(|found| found.map(|it| it.0)).ok(), expected.ok());
    }
}

#[test]
fn simple_paths_leave_a_dead_end_at_once() {
    const SIDE: Node = 30;
    let across = (0..SIDE * SIDE).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
    let down = (SIDE..SIDE * SIDE).map(|v| (v - SIDE, v));
    let g = UnGraph::<(), ()>::from_edges(across.chain(down).chain([(0, 9999)])).unwrap();
    for most in [None, Some(60), Some(400)] {
        let paths = algo::simple_paths(&g, 0, 9999, most).unwrap();
        assert!(paths.map(|path| Vec::from_iter(path.nodes())).eq([[0, 9999]]));
    }
}

#[test]
fn lengths_lost_in_rounding_are_weighed_once_if_none_is_negative() {
    let there_and_back = (1..500).flat_map(|node| [(node, node + 1, 1.0), (node + 1, 1, 1.0)]);
    let g = Graph::<(), f64>::from_edges(there_and_back.chain([(0, 1, 1e20)])).unwrap();
    let mut weighed = 0;
    let tree = algo::bellman_ford(&g, [0], |&w| {
        weighed += 1;
        w
    });
    assert_eq!((tree.unwrap().distance(500), weighed), (Some(1e20), g.edge_count()));
}
