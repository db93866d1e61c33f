//! The first results of an enumeration cost a few passes over the graph, however many would follow.
//!
//! A step is an allocation. Each branch of these searches makes a version or a list, and each result is one.
//! Johnson's search can run without allocating, so its own unit test counts the edges that it reads.

use allocation_counter::measure;
use inductive_graph::algo::generate;
use inductive_graph::kind::{Directed, Undirected};
use inductive_graph::prelude::*;

/// Each result may take as many steps as the graph has nodes and edges.
fn assert_ten_passes<K: Kind, I: Iterator>(g: &GenericGraph<(), (), K>, list: impl FnOnce() -> I) {
    let cost = measure(|| assert_eq!(list().take(10).count(), 10));
    assert!(cost.count_total <= 10 * (g.node_count() + g.edge_count()) as u64, "{cost:?}");
}

#[test]
fn ten_cycles_of_more_than_59_factorial() {
    let (directed, undirected) =
        (generate::complete::<Directed>(60), generate::complete::<Undirected>(60));
    for most in [None, Some(30)] {
        assert_ten_passes(&directed, || algo::cycles(&directed, most));
        assert_ten_passes(&undirected, || algo::cycles(&undirected, most));
    }
}

#[test]
fn ten_cliques_of_3_to_the_40() {
    let moon_moser = generate::complete::<Undirected>(120).filter_edges(|e| e.from / 3 != e.to / 3);
    assert_ten_passes(&moon_moser, || algo::maximal_cliques(&moon_moser));
}

#[test]
fn ten_orders_of_99_factorial() {
    let star = generate::star::<Directed>(100);
    assert_ten_passes(&star, || algo::all_topological_orders(&star).unwrap());
}

#[test]
fn ten_paths_of_78_choose_39() {
    let grid = generate::grid::<Undirected>(40, 40).unwrap();
    assert_ten_passes(&grid, || {
        algo::all_shortest_paths(&grid, 0, 1599, |()| 1).unwrap().unwrap().1
    });
    assert_ten_passes(&grid, || algo::shortest_simple_paths(&grid, 0, 1599, |()| 1).unwrap());
}

#[test]
fn many_small_cycles_cost_no_pass_each() {
    const N: Node = 2000;
    let chain = algo::to_directed(&generate::path::<Undirected>(N + 1));
    let blades = (0..N).flat_map(|v| [(2 * N, 2 * v), (2 * v, 2 * v + 1), (2 * v + 1, 2 * N)]);
    for g in [chain, Graph::from_edges(blades).unwrap()] {
        let cost = measure(|| assert_eq!(algo::cycles(&g, None).count(), N as usize));
        assert!(cost.bytes_total < 20_000 * u64::from(N), "{cost:?}");
    }
}
