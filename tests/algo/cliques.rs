//! Maximal cliques, against every subset of the nodes.

use inductive_graph::prelude::*;

use crate::support::{for_all_graphs, sorted};

fn assert_all_cliques<N, E, K: Kind>(g: &GenericGraph<N, E, K>) {
    let joins_all = |v: Node, set: &[Node]| set.iter().all(|&w| v == w || g.is_adjacent(v, w));
    let subset = |mask: u32| g.nodes().enumerate().filter(move |(i, _)| mask >> i & 1 == 1);
    let subsets = (1..1 << g.node_count()).map(|mask| Vec::from_iter(subset(mask).map(|it| it.1)));
    let maximal = subsets.filter(|set| g.nodes().all(|v| joins_all(v, set) == set.contains(&v)));
    assert_eq!(sorted(algo::maximal_cliques(g)), sorted(maximal));
}

for_all_graphs! {
    fn each_maximal_clique_is_listed_once(g, _, size 9) {
        assert_all_cliques(g);
    }
}

#[test]
fn so_it_is_in_dense_graphs() {
    for seed in 0..60 {
        let g: UnGraph<(), ()> = algo::generate::random(11, 25 + seed % 28, seed as u64).unwrap();
        assert_all_cliques(&g);
    }
}
