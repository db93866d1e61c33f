//! What runs on many threads gives what one thread does, in the same order.

use fastrand::Rng;
use inductive_graph::pattern::{Link, Pattern};
use inductive_graph::prelude::*;
use rayon::prelude::*;

use crate::support::pattern_model::Model;
use crate::support::{for_all_graphs, triples};

for_all_graphs! {
    fn parallel_reads_and_maps_equal_sequential_ones(g, _, size 40) {
        assert!(g.par_nodes().collect::<Vec<_>>().into_iter().eq(g.nodes()));
        assert!(g.par_edges().collect::<Vec<_>>().into_iter().eq(g.edges()));
        let contexts = g.par_contexts().map(inductive_graph::ContextRef::node);
        assert!(contexts.collect::<Vec<_>>().into_iter().eq(g.nodes()));

        let relabel = |node: Node, label: &u8| label ^ node.to_le_bytes()[0];
        assert_eq!(g.par_map_nodes(relabel), g.map_nodes(relabel));
        let reweigh = |edge: Edge<&u8>| relabel(edge.to, edge.label);
        assert_eq!(triples(&g.par_map_edges(reweigh)), triples(&g.map_edges(reweigh)));
    }

    fn a_parallel_search_equals_a_sequential_one(g, sample, size 8) {
        let mut rng = Rng::with_seed((sample.picks[0] * 1000 + sample.picks[1]) as u64);
        for _ in 0..12 {
            let model = Model::random(&mut rng, &[]);
            let Some(text) = model.text() else { continue };
            let number = |text: String| text.parse().ok();
            let free = Pattern::parse_labels(&text, number, number).unwrap();
            let pinned = g.nodes().last().and_then(|node| free.clone().pin("0", node).ok());
            for pattern in pinned.into_iter().chain([free]) {
                let expected = Vec::from_iter(pattern.find(g).map(|found| model.as_found(&found)));
                let found = pattern.par_find(g).map(|found| model.as_found(&found));
                assert_eq!(found.collect::<Vec<_>>(), expected, "{text}");
                assert_eq!(pattern.par_count(g), expected.len());
            }
        }
    }
}

#[test]
fn a_parallel_search_goes_by_key_and_is_distinct() {
    let g = graph! { "a" --> "c", "b" --> "c", "b" --> "d", "b" --> "d" };
    for (from, expected) in [("#0", vec!["c", "d"]), ("user", vec!["c", "c", "d"])] {
        let used = Pattern::new().link(from, Link::edge(), "used").distinct();
        let found: Vec<_> = used.par_find(&g).map(|found| *found.node("used").unwrap()).collect();
        assert_eq!((used.par_count(&g), found), (expected.len(), expected));
    }
}
