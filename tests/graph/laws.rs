//! The laws of the core.

use inductive_graph::prelude::*;

use crate::support::{for_all_graphs, hash_of, triples};

for_all_graphs! {
    fn match_then_join_is_the_identity(g, _) {
        for node in g.nodes() {
            let (context, rest) = g.clone().match_node(node);
            assert_eq!(rest, g.without_node(node));
            assert_eq!(context, Some(g.context(node).unwrap().to_context()));
            assert_eq!(triples(&(context.unwrap() & rest)), triples(g));
        }
    }

    fn the_decomposition_rebuilds_the_graph(g, _) {
        assert_eq!(g.fold(GenericGraph::new(), |context, rest| context & rest), *g);
        assert_eq!(g.clone().into_contexts().collect::<inductive_graph::Chain<_, _>>() & GenericGraph::new(), *g);
        assert_eq!(g.map_contexts(|context| context).as_ref(), Ok(g));
    }

    fn a_remainder_gives_the_contexts_that_matches_give(g, sample) {
        let (mut rest, mut matched) = (g.remainder(), g.clone());
        for node in sample.edges.iter().map(|edge| edge.1) {
            let owned = |(label, other): (&u8, Node)| (*label, other);
            let taken = rest.take(node).map(|t| Context::new(t.preds().map(owned), node, *t.label(), t.succs().map(owned)));
            assert_eq!(taken, matched.take(node));
        }
        assert!(std::iter::from_fn(|| rest.take_any().map(|taken| taken.node())).eq(matched.nodes()));
    }

    fn equality_ignores_history_and_the_order_of_parallel_edges(g, _) {
        let rebuilt = GenericGraph::from_parts(g.labeled_nodes().map(|(v, l)| (v, *l)), triples(g).into_iter().rev()).unwrap();
        assert_eq!(*g, rebuilt);
        assert_eq!(hash_of(g), hash_of(&rebuilt));
        assert!(g.cmp(&rebuilt).is_eq());
        for edge in g.edges() {
            let relabeled = g.without_edge(edge.from, edge.to, edge.label).with_edge(edge.from, edge.to, 9).unwrap();
            assert!(relabeled != rebuilt && relabeled > rebuilt);
        }
    }

}
