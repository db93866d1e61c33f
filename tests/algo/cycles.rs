//! Listing cycles and breaking them.

use std::collections::BTreeSet;

use inductive_graph::prelude::*;

use crate::all_paths::all_paths;
use crate::support::{arcs, for_all_graphs, sorted, triples};

/// The simple paths that an edge closes, written as `algo::cycles` says that it writes them.
fn by_brute_force<K: Kind>(g: &GenericGraph<u8, u8, K>) -> Vec<Vec<Node>> {
    let mut cycles = BTreeSet::new();
    for start in g.nodes() {
        let mut above = arcs(g);
        above.retain(|arc| arc.0 >= start && arc.1 >= start);
        above.dedup_by_key(|arc| (arc.0, arc.1));
        for (end, path) in all_paths(&above, start) {
            let used = usize::from(!K::DIRECTED && path.len() == 1);
            let is_wanted_way = K::DIRECTED || path.first().is_none_or(|first| first.1 <= end);
            if g.edges_between(end, start).count() > used && is_wanted_way {
                cycles.insert(Vec::from_iter(path.iter().map(|step| step.0).chain([end])));
            }
        }
    }
    Vec::from_iter(cycles)
}

fn assert_all_cycles<K: Kind>(g: &GenericGraph<u8, u8, K>) {
    let all = by_brute_force(g);
    for most in (0..8).map(Some).chain([None, Some(usize::MAX)]) {
        let expected = all.iter().filter(|cycle| most.is_none_or(|most| cycle.len() <= most));
        assert_eq!(sorted(algo::cycles(g, most)), Vec::from_iter(expected.cloned()), "{most:?}");
    }
}

/// The rank of sets of edges under symmetric difference.
fn rank(sets: impl Iterator<Item = u64>) -> usize {
    let mut basis = Vec::<u64>::new();
    for set in sets {
        let reduced = basis.iter().fold(set, |set, other| set.min(set ^ other));
        basis.extend((reduced != 0).then_some(reduced));
    }
    basis.len()
}

for_all_graphs! {
    fn each_cycle_is_listed_once(g, _, size 9) {
        assert_all_cycles(g);
        let rebuilt = GenericGraph::<u8, u8, K>::from_parts(g.nodes().map(|v| (v, 0)), triples(g)).unwrap();
        assert!(algo::cycles(g, None).eq(algo::cycles(&rebuilt, None)));
    }

    fn a_cycle_basis_has_the_full_rank(g, _) {
        let numbered = g.edges().zip(0_u8..).map(|(edge, number)| (edge.from, edge.to, number));
        let g: GenericGraph<u8, u8, K> = g.rewired(numbered).unwrap();
        let as_set = |cycle: algo::Path<'_, u8>| {
            let nodes = Vec::from_iter(cycle.nodes());
            assert_eq!(nodes.first(), nodes.last());
            assert_eq!(BTreeSet::from_iter(&nodes).len(), cycle.edges().len());
            for (edge, step) in cycle.edges().iter().zip(nodes.windows(2)) {
                assert_eq!(sorted([edge.from, edge.to]), sorted([step[0], step[1]]));
                assert!(g.edges_between(edge.from, edge.to).any(|it| it.label == edge.label));
            }
            cycle.edges().iter().fold(0, |set, edge| set ^ 1 << edge.label)
        };
        let dimension = g.edge_count() + algo::components(&g).len() - g.node_count();
        assert_eq!([algo::cycle_basis(&g).len(), rank(algo::cycle_basis(&g).map(as_set))], [dimension; 2]);
    }

    fn a_feedback_arc_set_breaks_every_cycle_and_nothing_else(_g, sample, size 8) {
        let g = &sample.directed();
        let (cut, all) = (algo::feedback_arc_set(g), by_brute_force(g));
        let steps = |cycle: &Vec<Node>| Vec::from_iter(cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)));
        let pairs = BTreeSet::from_iter(cut.iter().map(Edge::ends));
        assert!(all.iter().all(|cycle| steps(cycle).iter().any(|step| pairs.contains(step))));
        assert!(pairs.is_subset(&all.iter().flat_map(steps).collect()));
        assert!(cut.iter().copied().eq(g.edges().filter(|edge| pairs.contains(&edge.ends()))));
        let is_link = |edge: &Edge<&u8>| edge.from != edge.to;
        assert!(2 * cut.into_iter().filter(is_link).count() <= g.edges().filter(is_link).count());
    }
}

/// Long paths make a search come back to its dead ends, which few small graphs do.
#[test]
fn a_bound_loses_no_cycle_in_sparse_graphs() {
    for seed in 0..150 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let edges = Vec::from_iter((0..32).map(|_| (rng.u32(..13), rng.u32(..13), 0)));
        assert_all_cycles(&Graph::from_edges(&edges).unwrap());
        assert_all_cycles(&UnGraph::from_edges(&edges[..20]).unwrap());
    }
}

#[test]
fn a_feedback_arc_set_cuts_the_lighter_way() {
    let g = graph! { 1 --> 2, 2 --> 1, 2 --> 1, 2 --> 3, 3 --> 3 };
    assert!(algo::feedback_arc_set(&g).iter().map(Edge::ends).eq([(1, 2), (3, 3)]));
    let forward = algo::generate::complete::<kind::Directed>(30).filter_edges(|e| e.from > e.to);
    let with_one_back = forward.with_edge(0, 29, ()).unwrap();
    assert_eq!(algo::feedback_arc_set(&with_one_back), [Edge::from((0, 29, &()))]);
}
