//! Deep and wide graphs: no recursion, and costs counted in bytes.

use allocation_counter::measure;
use inductive_graph::prelude::*;

use crate::support::large::{MILLION, path, star};
use crate::support::on_small_stack;

fn traverse_and_decompose(g: Graph<(), u32>, closure_edges: u64) {
    let n = g.node_count();
    assert_eq!(
        [algo::dfs(&g, [0]).count(), algo::bfs(&g, [0]).count(), algo::levels(&g, [0]).count()],
        [n; 3]
    );
    assert_eq!(algo::dfs_along(&g.reversed(), [0], Follow::Backward).count(), n);
    assert_eq!(algo::dfs_by(&g, [7], inductive_graph::ContextRef::neighbors).count(), n);
    let forest = algo::depth_first_forest(&g, [0]);
    assert_eq!(forest.clone(), algo::depth_first_forest_along(&g, [0], Follow::Either));
    assert!(forest.postorder().count() == n && format!("{forest:?}").len() > n);
    assert_eq!((algo::components(&g).len(), algo::strong_components(&g).len()), (1, n));
    assert_eq!(algo::topological_order(&g).unwrap().len(), n);
    let tree = algo::minimum_spanning_tree(&g, |&w| w).unwrap().unwrap().to_graph();
    assert!(tree == g && algo::is_minimum_spanning_forest(&g, &tree, |&w| w).unwrap());
    assert_eq!(algo::transitive_closure(&g).edge_count(), closure_edges);
    assert_eq!(
        g.fold_from([0], |c| c.successors().collect(), |_, below| 1 + below.iter().sum::<usize>()),
        [n]
    );
    assert_eq!(g.fold(0, |context, edges| edges + context.succs.len()), n - 1);
    assert_eq!(g.into_contexts().map(|context| context.edges().count()).sum::<usize>(), n - 1);
}

#[test]
fn a_path_of_a_million_nodes_needs_no_stack() {
    on_small_stack(|| traverse_and_decompose(path(), 499_999_500_000));
}

#[test]
fn a_star_of_a_million_edges_needs_no_stack() {
    on_small_stack(|| traverse_and_decompose(star(), MILLION.into()));
}

#[test]
fn the_other_algorithms_need_no_stack_either() {
    for g in [path(), star()] {
        on_small_stack(move || {
            let (n, last) = (g.node_count(), g.nodes().last().unwrap());
            let tree = algo::dijkstra(&g, [0], |&w| w).unwrap();
            assert_eq!(tree.path(last), algo::bellman_ford(&g, [0], |&w| w).unwrap().path(last));
            assert_eq!(tree.path(last), algo::simple_paths(&g, 0, last, None).unwrap().next());
            assert_eq!(
                tree.distance(last),
                algo::longest_path(&g, |&w| w).unwrap().map(|found| found.0)
            );
            assert_eq!(algo::prim(&g, last, |&w| w).unwrap().1.edges().count(), n - 1);
            assert_eq!(
                [algo::bridges(&g).len(), algo::biconnected_components(&g).len()],
                [n - 1; 2]
            );
            assert_eq!(algo::dominators(&g, 0).unwrap().pairs().count(), n - 1);
            assert_eq!(algo::maximum_flow(&g, 0, last, |&w| w).unwrap().value(), 1);
            assert_eq!(
                algo::maximum_independent_set(&g).len()
                    + algo::maximum_bipartite_matching(&g).unwrap().len(),
                n
            );
            assert_eq!(algo::transitive_reduction(&g).as_ref(), Ok(&g));
        });
    }
}

#[test]
fn nor_do_the_enumerations_and_no_hub_makes_them_quadratic() {
    const N: Node = 100_000;
    let ring = algo::generate::cycle::<kind::Directed>(N);
    let star = algo::generate::star::<kind::Directed>(N);
    for (g, cycles) in [(ring, 1), (algo::to_directed(&algo::to_undirected(&star)), N - 1)] {
        on_small_stack(move || {
            let (n, cycles) = (g.node_count(), cycles as usize);
            assert_eq!(
                [algo::cycles(&g, None).count(), algo::cycle_basis(&g).count()],
                [cycles; 2]
            );
            assert_eq!(algo::feedback_arc_set(&g).len(), cycles);
            assert!(algo::maximal_cliques(&g).all(|clique| clique.len() == 2));
            let (_, shortest) = algo::all_shortest_paths(&g, 1, N - 1, |()| 1).unwrap().unwrap();
            let by_length = algo::shortest_simple_paths(&g, 1, N - 1, |()| 1).unwrap();
            assert!(shortest.eq(by_length.map(|found| found.unwrap().1)));
            let dag = g.filter_edges(|edge| edge.to != 0);
            let orders = Vec::from_iter(algo::all_topological_orders(&dag).unwrap().take(2));
            assert_eq!(orders[0], algo::topological_order_by_key(&dag, |v, ()| v).unwrap());
            assert_eq!(algo::topological_layers(&dag).unwrap().concat(), orders[0]);
            let plan = algo::critical_path(&dag, |_, ()| 1, |()| 0).unwrap();
            assert_eq!(plan.length(), if cycles == 1 { n } else { 2 });
        });
    }
}

#[test]
fn nor_does_a_hub_that_many_results_cross() {
    const N: Node = 100_000;
    let both_ways = (2..N).flat_map(|v| [(0, v), (v, 0), (1, v), (v, 1)]);
    let two_hubs = Graph::<(), ()>::from_edges(both_ways.chain([(1, 0)])).unwrap();
    assert_eq!(algo::cycles(&two_hubs, Some(3)).count(), 3 * (N as usize - 2));
    let with_leaves = (3..N).flat_map(|v| [(0, v), (v, 1), (1, N + v)]);
    let funnel = Graph::<(), ()>::from_edges(with_leaves.chain([(1, 2)])).unwrap();
    let (_, paths) = algo::all_shortest_paths(&funnel, 0, 2, |()| 1).unwrap().unwrap();
    assert_eq!(paths.count(), N as usize - 3);
}

/// Each contraction makes the next cycle.
#[test]
fn an_arborescence_may_contract_a_cycle_for_each_node() {
    const N: Node = 100_000;
    on_small_stack(|| {
        let inward = (1..N).flat_map(|v| [(v, v + 1, 1), (v + 1, 1, 1), (0, v + 1, 10 + N - v)]);
        let g = Graph::<(), u32>::from_edges(inward).unwrap();
        let tree = algo::minimum_spanning_arborescence(&g, 0, |&w| w).unwrap().unwrap();
        assert_eq!(tree.total(), 11 + N - 1);
    });
}

#[test]
fn scratch_space_follows_the_nodes_visited() {
    let (far_apart, long) = (graph! { 0 -[1]-> 4_000_000_000 }, path());
    let cost = measure(|| {
        assert_eq!(algo::topological_order(&far_apart).unwrap().len(), 2);
        assert_eq!(algo::minimum_spanning_forest(&far_apart, |&w| w).unwrap().total(), 1);
        assert_eq!(algo::transitive_closure(&far_apart).edge_count(), 1);
        assert_eq!(algo::dfs(&long, [500]).nth(10), Some(510));
        assert_eq!(algo::bfs(&long, [500]).nth(10), Some(510));
    });
    assert!(cost.bytes_total < 10_000, "{cost:?}");
}

#[test]
fn ids_that_lie_far_apart_change_no_search() {
    const STRIDE: Node = 800_000;
    let dense: Graph<(), ()> = algo::generate::random(5000, 15_000, 1).unwrap();
    let spread = dense.edges().map(|edge| (edge.from * STRIDE, edge.to * STRIDE));
    let sparse = Graph::from_parts(dense.nodes().map(|v| (v * STRIDE, ())), spread).unwrap();
    let (dense, sparse) = (dense.match_node(9).1, sparse.match_node(9 * STRIDE).1);
    assert!(algo::dfs(&sparse, sparse.nodes()).eq(algo::dfs(&dense, 0..5000).map(|v| v * STRIDE)));
    assert!(algo::bfs(&sparse, [0, 1, STRIDE]).eq(algo::bfs(&dense, [0, 1]).map(|v| v * STRIDE)));
    let cost = measure(|| assert!(algo::dfs(&sparse, sparse.nodes()).nth(10).is_some()));
    assert!(cost.bytes_total < 2000, "{cost:?}");
}

#[test]
fn reducing_counting_and_streaming_take_memory_near_the_graphs() {
    const SIDE: u32 = 250;
    let grid = algo::generate::grid::<kind::Directed>(SIDE, SIDE).unwrap();
    // With a node above all the others, no set of targets can be freed early.
    let topped = Context::new([], SIDE * SIDE, (), grid.nodes().map(|v| ((), v))) & &grid;
    let pairs = u64::from(SIDE * (SIDE + 1) / 2).pow(2);
    let cost = measure(|| {
        assert_eq!(algo::transitive_reduction(&grid).as_ref(), Ok(&grid));
        let reduced = algo::transitive_reduction(&topped).unwrap();
        assert_eq!(reduced.edge_count(), grid.edge_count() + 1);
        let closure = algo::transitive_closure(&topped);
        assert_eq!(closure.edge_count(), pairs);
        assert_eq!(closure.edges().nth(grid.node_count() - 1), Some((1, 2)));
    });
    // All the sets together take over 100 MB.
    assert!(cost.bytes_max < 35 << 20, "{cost:?}");
}

/// Large and wide enough for the search to read ahead, with a matched node that it must not see.
#[test]
fn a_wide_search_for_shortest_paths_weighs_only_what_it_may() {
    const SPOKES: u32 = 300_000;
    const BARRED: u32 = u32::MAX;
    let (length, gone) = (|spoke: u32| 1 + spoke % 5000, 1);
    let spokes = 2..SPOKES;
    let edges = spokes.clone().flat_map(|spoke| {
        [(0, spoke, length(spoke)), (spoke, gone, BARRED), (spoke, SPOKES + spoke, length(spoke))]
    });
    let g = Graph::<(), u32>::from_edges(edges).unwrap().match_node(gone).1;

    let weighed = std::cell::Cell::new(0_usize);
    let count = |&w: &u32| {
        assert_ne!(w, BARRED);
        weighed.set(weighed.get() + 1);
        w
    };

    let tree = algo::dijkstra(&g, [0], count).unwrap();
    assert_eq!(weighed.take(), g.edge_count());
    assert!(tree.distances().map(|(_, distance)| distance).is_sorted());
    for spoke in spokes {
        assert_eq!(tree.distance(SPOKES + spoke), Some(2 * length(spoke)));
    }

    assert_eq!(algo::shortest_path(&g, 0, 99, count).unwrap().unwrap().0, 100);
    let no_farther = tree.distances().filter(|&(_, distance)| distance <= 100);
    assert!(weighed.get() <= no_farther.map(|(node, _)| g.out_degree(node)).sum());
}
