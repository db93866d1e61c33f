//! The random graphs that users get for their own property tests.

use inductive_graph::interop::quickcheck::{Acyclic, Connected};
use inductive_graph::kind::{
    Directed, Loops, NoLoops, Of, OnePerLabel, OnePerPair, Parallel, Undirected,
};
use inductive_graph::prelude::*;
use quickcheck::{Arbitrary, Gen};

fn check_kind<K: Admits<bool>>() {
    type Tested<K> = GenericGraph<u8, bool, K>;
    let is_of_its_kind = |g: &Tested<K>| g.try_map_edges(|edge| *edge.label).is_ok();
    let (mut source, mut edges_seen) = (Gen::from_size_and_seed(8, 1), 0);
    for _ in 0..60 {
        let g = Tested::<K>::arbitrary(&mut source);
        edges_seen += g.edge_count();
        assert!(
            is_of_its_kind(&g)
                && g.shrink().all(|smaller| is_of_its_kind(&smaller) && smaller != g)
        );
        let connected = Connected::<Tested<K>>::arbitrary(&mut source);
        assert!(
            connected
                .shrink()
                .chain([connected])
                .all(|g| algo::is_connected(&g.0) && !g.0.is_empty())
        );
        let acyclic = Acyclic::<Tested<K>>::arbitrary(&mut source);
        assert!(acyclic.shrink().chain([acyclic]).all(|g| algo::find_cycle(&g.0).is_none()));
    }
    assert!(edges_seen > 100);
}

#[test]
fn generated_and_shrunk_graphs_keep_their_promises() {
    check_kind::<Of<Directed, Loops, Parallel>>();
    check_kind::<Of<Directed, NoLoops, OnePerLabel>>();
    check_kind::<Of<Undirected, NoLoops, OnePerPair>>();
}

#[test]
fn a_counterexample_shrinks_to_its_core() {
    let has_loop = |g: &Graph<u8, u8>| g.edges().any(|edge| edge.from == edge.to);
    let mut source = Gen::from_size_and_seed(30, 1);
    let first = std::iter::repeat_with(|| Graph::arbitrary(&mut source)).find(has_loop);
    let least = std::iter::successors(first, |g| g.shrink().find(has_loop)).last().unwrap();
    let node = least.nodes().next().unwrap();
    assert_eq!(least, graph! { node: 0; node -[0]-> node });
}

#[test]
fn random_keyed_graphs_shrink() {
    let mut source = Gen::from_size_and_seed(8, 1);
    let graphs =
        Vec::from_iter((0..30).map(|_| KeyedUnGraph::<u8, bool, bool>::arbitrary(&mut source)));
    assert!(graphs.iter().map(KeyedGraph::edge_count).sum::<usize>() > 30);
    assert!(
        graphs.iter().all(|g| g.is_empty() || g.shrink().any(|h| h.node_count() < g.node_count()))
    );
}
