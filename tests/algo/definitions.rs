//! Each recursive definition against its loop in `algo`.

use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;
use inductive_graph::recursion::RootPath;

use crate::support::{for_all_graphs, is_cycle, sorted, triples};

fn length<K: Kind>(g: &GenericGraph<u8, u8, K>, path: &RootPath) -> u32 {
    let lightest = |pair: &[Node]| g.edges_between(pair[0], pair[1]).map(|e| *e.label).min();
    path.nodes().windows(2).map(|pair| u32::from(lightest(pair).unwrap())).sum()
}

for_all_graphs! {
    fn maps_agree(g, _) {
        let reversed = inductive::reversed(g.clone());
        assert_eq!((triples(&reversed), reversed.next_id()), (triples(&g.reversed()), g.next_id()));
        assert_eq!(inductive::to_undirected(g.clone()), algo::to_undirected(g));
        let relabel = |context: Context<u8, u8>| {
            let edges = context.edges().count();
            context.map_label(|label| (label, edges))
        };
        let mapped = inductive::map_contexts(g.clone(), &relabel).unwrap();
        assert_eq!((mapped.next_id(), Ok(mapped)), (g.next_id(), g.map_contexts(relabel)));
    }

    fn searches_agree(g, sample, size 30) {
        let starts = Vec::from_iter([99].into_iter().chain(sample.two_nodes().into_iter().flatten()));
        let each = || starts.iter().copied();
        assert!(inductive::preorder(g.clone(), each()).eq(algo::dfs(g, each())));
        let postorder = inductive::postorder(g.clone(), &starts);
        assert!(algo::depth_first_forest(g, each()).postorder().eq(postorder));
        assert!(inductive::bfs(g.clone(), each()).eq(algo::bfs(g, each())));
        assert!(inductive::levels(g.clone(), each()).eq(algo::levels(g, each())));
    }

    fn orders_agree(g, _, size 30) {
        let ours = inductive::strong_components(g.clone()).into_iter().map(sorted);
        assert!(ours.eq(algo::strong_components(g).into_iter().map(sorted)));
        for g in [g.clone(), g.filter_edges(|edge| edge.from > edge.to)] {
            match (inductive::topological_order(g.clone()), algo::topological_order(&g)) {
                (Err(AlgoError::Cycle(cycle)), Err(_)) => assert!(is_cycle(&g, &cycle)),
                (ours, expected) => assert_eq!(ours, expected),
            }
        }
    }

    fn paths_agree(g, sample, size 30) {
        let Some([a, b]) = sample.two_nodes() else { return };
        let (weight, hops) = (|&w: &u8| u32::from(w), algo::breadth_first_tree(g, [a, b]).unwrap());
        let paths = inductive::breadth_first_tree(g.clone(), [a, b]).map(|path| path.nodes());
        assert!(paths.eq(hops.distances().map(|(v, _)| Vec::from_iter(hops.path(v).unwrap().nodes()))));
        assert_eq!(
            inductive::fewest_edges_path(g.clone(), a, b).unwrap().map(|path| path.nodes()),
            algo::fewest_edges_path(g, a, b).unwrap().map(|path| path.nodes().collect())
        );

        let tree = algo::dijkstra(g, [a, b], weight).unwrap();
        let paths = Vec::from_iter(inductive::dijkstra(g.clone(), &[a, b], weight).map(Result::unwrap));
        assert!(paths.iter().map(|found| found.0).eq(tree.distances().map(|found| found.1)));
        for (distance, path) in &paths {
            assert_eq!((tree.distance(*path.end()), length(g, path)), (Some(*distance), *distance));
            assert!([a, b].contains(path.root()));
        }
        assert_eq!(
            inductive::shortest_path(g.clone(), a, b, weight).unwrap().map(|found| found.0),
            algo::shortest_path(g, a, b, weight).unwrap().map(|found| found.0)
        );
        let regions = inductive::voronoi_regions(g.clone(), &[a, b], weight).unwrap();
        assert_eq!(sorted(regions.values().flatten().copied()), sorted(algo::dfs(g, [a, b])));
        for (site, region) in regions {
            let own = algo::dijkstra(g, [site], weight).unwrap();
            assert!(region.into_iter().all(|node| own.distance(node) == tree.distance(node)));
        }
    }

    fn spanning_forests_agree(g, _, size 30) {
        let weight = |&w: &u8| f64::from(w) - 2.0;
        let forest = algo::minimum_spanning_forest(g, weight).unwrap();
        assert!(forest.edges().iter().map(|e| e.cloned()).eq(inductive::kruskal(g, weight).unwrap()));
        let edges = inductive::prim(g.clone(), weight).unwrap();
        assert_eq!(edges, inductive::prim(g.clone(), |&w| w).unwrap());
        let grown: GenericGraph<u8, u8, K> = g.rewired(edges).unwrap();
        assert_eq!(algo::is_minimum_spanning_forest(g, &grown, weight), Ok(true));
    }

    fn cuts_agree(g, _, size 30) {
        for g in [g.clone(), g.filter_edges(|edge| *edge.label < 3)] {
            assert_eq!(inductive::biconnected_components(&g), algo::biconnected_components(&g));
            assert_eq!(inductive::articulation_points(&g), algo::articulation_points(&g));
        }
    }

    fn independent_sets_are_as_large(g, _) {
        let set = inductive::maximum_independent_set(g.clone());
        assert_eq!(set.len(), algo::maximum_independent_set(g).len());
        let among = g.subgraph(set.iter().copied());
        assert!(among.edge_count() == 0 && among.nodes().eq(set));
    }
}

#[test]
fn bad_weights_and_absent_nodes_are_errors() {
    let first_error = |g: Graph<(), f64>, root| inductive::dijkstra(g, &[root], |&w| w).last();
    let negative = Some(Err(AlgoError::NegativeWeight { from: 2, to: 1 }));
    assert_eq!(first_error(graph! { 1 -[1.0]-> 2, 2 -[-3.0]-> 1 }, 1), negative);
    let (g, nan) = (graph! { 1 -[f64::NAN]-> 2 }, AlgoError::NotANumber { from: 1, to: 2 });
    assert_eq!(first_error(g.clone(), 1), Some(Err(nan.clone())));
    assert_eq!(first_error(g.clone(), 7), Some(Err(AlgoError::MissingNode(7))));
    assert_eq!(inductive::kruskal(&g, |&w| w), Err(nan.clone()));
    assert_eq!(inductive::prim(g.clone(), |&w| w), Err(nan));
    assert_eq!(inductive::fewest_edges_path(g, 1, 7), Err(AlgoError::MissingNode(7)));
    let orphan = |context| Context { succs: [((), 9)].into(), ..context };
    let mapped: Result<Graph<_, _>, _> = inductive::map_contexts(graph! { 1 }, &orphan);
    assert_eq!(mapped, Err(GraphError::MissingNode(9)));
}

#[test]
fn only_an_answer_that_overflows_is_an_error() {
    let g = graph! { 1 -[200_u8]-> 2, 2 -[200]-> 3, 1 -[250]-> 3, 3 -[200]-> 4 };
    let to = |node| inductive::shortest_path(g.clone(), 1, node, |&w| w);
    assert_eq!(to(3).unwrap().unwrap().0, 250);
    assert_eq!(to(4), Err(AlgoError::Overflow));
}

#[test]
fn ten_items_of_a_lazy_search_cost_ten_steps() {
    let g = crate::support::large::path();
    let cost = allocation_counter::measure(|| {
        assert_eq!(inductive::preorder(g.clone(), [500]).nth(10), Some(510));
        assert_eq!(inductive::levels(g.clone(), [500]).nth(10), Some((510, 10)));
        assert_eq!(inductive::dijkstra(g.clone(), &[500], |&w| w).nth(10).unwrap().unwrap().0, 10);
    });
    assert!(cost.bytes_total < 30_000, "{cost:?}");
}
