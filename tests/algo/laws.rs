//! Searches, components and closures against their definitions.

use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;

use crate::support::{arcs, for_all_graphs, is_cycle, reached, sorted, sorted_groups};

for_all_graphs! {
    fn depth_first_search_equals_its_definition(g, sample) {
        let starts: Vec<_> = sample.edges.iter().map(|edge| edge.1).take(3).collect();
        let (order, forest) = (Vec::from_iter(inductive::preorder(g.clone(), starts.clone())), inductive::depth_first_forest(g.clone(), &starts).0);
        let starts = || starts.iter().copied();
        assert_eq!(algo::dfs(g, starts()).collect::<Vec<_>>(), order);
        assert!(algo::dfs_by(g, starts(), inductive_graph::ContextRef::successors).eq(order));
        assert_eq!(algo::depth_first_forest(g, starts()), forest);
        assert_eq!(algo::depth_first_forest_along(&g.reversed(), starts(), Follow::Backward), forest);
        assert_eq!(algo::depth_first_forest_by(g, starts(), inductive_graph::ContextRef::neighbors), algo::depth_first_forest_along(g, starts(), Follow::Either));

        let join = |trees: Vec<algo::Forest>| trees.into_iter().fold(algo::Forest::new(), algo::Forest::followed_by);
        let folded = g.fold_from(starts(), |c| c.successors().collect(), |c, below| algo::Forest::rooted(c.node, join(below)));
        assert_eq!(join(folded), forest);
    }

    fn breadth_first_search_equals_its_definition(g, sample) {
        let starts: Vec<_> = sample.edges.iter().map(|edge| edge.0).take(2).collect();
        let mut queue: std::collections::VecDeque<_> = starts.iter().map(|&node| (node, 0)).collect();
        let (mut rest, mut expected) = (g.clone(), Vec::new());
        while let Some((node, level)) = queue.pop_front() {
            if let Some(context) = rest.take(node) {
                expected.push((node, level));
                queue.extend(context.successors().map(|next| (next, level + 1)));
            }
        }
        assert_eq!(algo::levels(g, starts.clone()).collect::<Vec<_>>(), expected);
        assert!(algo::bfs_along(&g.reversed(), starts, Follow::Backward).eq(expected.iter().map(|e| e.0)));
    }

    fn components_are_the_classes_of_mutual_reach(g, _) {
        let classes = |arcs: &[_]| {
            let class = |v| reached(arcs, v).into_iter().filter(move |&w| reached(arcs, w).contains(&v));
            let mut classes = sorted_groups(g.nodes().map(class));
            classes.dedup();
            classes
        };
        let strong = algo::strong_components(g);
        assert_eq!(sorted_groups(strong.clone()), classes(&arcs(g)));
        let position = |node| strong.iter().position(|members| members.contains(&node));
        assert!(g.edges().all(|edge| position(edge.from) <= position(edge.to)));
        let weak = classes(&[arcs(g), arcs(&g.reversed())].concat());
        assert_eq!(algo::is_connected(g), weak.len() <= 1);
        assert_eq!(sorted_groups(algo::components(g)), weak);
    }

    fn topological_order_is_reverse_postorder_or_a_cycle(g, _) {
        for g in [g.clone(), g.filter_edges(|edge| edge.from % 7 < edge.to % 7)] {
            match algo::topological_order(&g) {
                Ok(order) => {
                    assert!(algo::depth_first_forest(&g, g.nodes()).postorder().eq(order.iter().rev().copied()));
                    let position = |node| order.iter().position(|&other| other == node);
                    assert!(arcs(&g).iter().all(|arc| position(arc.0) < position(arc.1)));
                }
                Err(error) => assert!(matches!(error, AlgoError::Cycle(cycle) if is_cycle(&g, &cycle))),
            }
        }
    }

    fn closure_equals_its_definition(g, sample) {
        let (closure, expected) = (algo::transitive_closure(g), inductive::transitive_closure(g.clone()));
        let pairs: Vec<_> = expected.edges().map(|edge| edge.ends()).collect();
        assert_eq!(closure.edges().collect::<Vec<_>>(), pairs);
        assert_eq!(closure.edge_count(), pairs.len() as u64);
        assert_eq!(closure.to_graph(closure.edge_count()).as_ref(), Ok(&expected));
        for (a, b) in sample.nodes.iter().flat_map(|a| sample.nodes.iter().map(|b| (a.0, b.0))) {
            assert_eq!(closure.reaches(a, b), expected.contains_edge(a, b));
        }
        assert!(algo::transitive_closure(&expected).edges().eq(pairs));

        let both = algo::reflexive_closure(&expected);
        assert_eq!(algo::reflexive_closure(&both), both);
        let reflexive = algo::reflexive_transitive_closure(g);
        assert_eq!((reflexive.edge_count(), reflexive.to_graph(999).as_ref()), (both.edge_count() as u64, Ok(&both)));
        assert!(algo::reflexive_transitive_closure(&both).edges().eq(reflexive.edges()));
    }

    fn closure_agrees_with_search_across_many_words(g, _, size 200) {
        let g = g.filter_edges(|edge| *edge.label < 4);
        let closure = algo::reflexive_transitive_closure(&g);
        let pairs = g.nodes().flat_map(|v| sorted(algo::dfs(&g, [v])).into_iter().map(move |w| (v, w)));
        assert!(closure.edges().eq(pairs.filter(|(v, w)| K::DIRECTED || v <= w)));
    }
}

#[test]
fn a_closure_past_its_limit_is_an_error() {
    let closure = algo::transitive_closure(&graph! { 1 --> 2, 2 --> 1 });
    assert_eq!(closure.to_graph(3), Err(AlgoError::TooLarge { edges: 4, limit: 3 }));
}
