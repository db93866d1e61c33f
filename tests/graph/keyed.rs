//! Graphs addressed by keys.

use inductive_graph::prelude::*;

use crate::support::{for_all_graphs, hash_of};

for_all_graphs! {
    fn equality_goes_by_key_whatever_the_ids(g, _) {
        let keyed = KeyedGraph::from_graph(g.clone(), |node, _| u64::from(node) << 32).unwrap();
        let nodes: Vec<_> = keyed.labeled_nodes().map(|(key, label)| (*key, *label)).collect();
        let edges = keyed.edges().map(|(a, b, label)| (*a, *b, *label));
        let backwards = KeyedGraph::from_parts(nodes.into_iter().rev(), edges).unwrap();
        assert_eq!(keyed, backwards);
        assert_eq!(hash_of(&keyed), hash_of(&backwards));
        for (a, b, label) in keyed.edges() {
            assert_ne!(keyed, backwards.without_edge(a, b, label).with_edge(a, b, 9).unwrap());
            assert_ne!(keyed, backwards.with_label(a, 9).unwrap());
        }
    }

    fn edits_by_key_agree_with_those_by_id(g, sample) {
        let by_key = |g| KeyedGraph::from_graph(g, |node, _| node).unwrap();
        let keyed = by_key(g.clone());
        let Some([a, b]) = sample.two_nodes() else { return };
        let filtered = keyed.filter_nodes(|_, &label| label > 0);
        assert_eq!(filtered, by_key(g.filter_nodes(|_, &label| label > 0)));
        assert!(g.nodes().all(|key| filtered.contains_node(&key) == (g[key] > 0)));
        assert_eq!(keyed.filter_edges(|(&from, _, _)| from != a), by_key(g.filter_edges(|e| e.from != a)));
        assert_eq!(keyed.without_all([&a], [(&b, &b)]), by_key(g.without_all([a], [(b, b)])));
        let (nodes, edges) = ([(5000, 1)], [(a, 5000, 2), (5000, b, 3), (a, b, 4)]);
        assert_eq!(keyed.with_all(nodes, edges), g.with_all(nodes, edges).map(by_key));
        assert_eq!(keyed.with_edge_label(&a, &b, 0, 9), g.with_edge_label(a, b, 0, 9).map(by_key));
        assert_eq!(keyed.relabel_nodes(|&key, _| (key == a).then_some(9)), by_key(g.with_label(a, 9).unwrap()));
        let relabelled = keyed.relabel_edges(|(_, &to, _)| (to == b).then_some(9));
        assert!(relabelled.graph() == &g.relabel_edges(|edge| (edge.to == b).then_some(9)));
        assert!(keyed.sources().copied().eq(g.sources()) && keyed.sinks().copied().eq(g.sinks()));
        let mut doubled = keyed.clone();
        doubled.update_labels(|&key, label| *label += g[key]);
        assert!(g.nodes().all(|key| doubled[&key] == 2 * keyed[&key]));
    }
}

#[test]
fn edits_and_errors_go_by_key() {
    let mut g = KeyedDiGraph::<String, u8, ()>::new();
    assert_eq!([g.insert_node("b".into(), 1), g.insert_node("a".into(), 2)], [Ok(0), Ok(1)]);
    let before = g.clone();
    g.insert_edge("a", "b", ()).unwrap();
    assert_eq!(g.insert_node("a".into(), 3), Err(GraphError::DuplicateNode("a".into())));
    assert_eq!(
        g.insert_edge("a", "z", ()).unwrap_err().to_string(),
        r#"node "z" is not in the graph"#
    );
    assert!(g.contains_edge("a", "b") && !before.contains_edge("a", "b"));
    assert_eq!(g.without_edges("a", "b"), before);

    assert_eq!(g.remove_node("b"), Some(1));
    assert_eq!((g.node("b"), g.key(0), g.graph().edge_count()), (None, None, 0));
    assert_eq!(g.ensure_node("b".into(), || 5), 2);
    assert_eq!(before.key(0).unwrap(), "b");
}

#[test]
fn a_derived_graph_takes_its_keys_along() {
    let g = KeyedUnGraph::<_, (), _>::from_edges([("a", "b", 1), ("b", "c", 2)]).unwrap();
    let part = g.with_graph(g.graph().without_node(0)).unwrap();
    assert_eq!(part, KeyedUnGraph::from_edges([("c", "b", 2)]).unwrap());
    assert_eq!(part.with_graph(g.graph().clone()), Err(GraphError::MissingNode(0)));
}

#[test]
fn neighbours_and_labels_go_by_key() {
    let edges = [("a", "b", ()), ("a", "c", ()), ("b", "c", ())];
    let mut g = KeyedDiGraph::<_, u8, _>::from_edges(edges).unwrap();
    assert!(g.successors(&"a").eq(&["b", "c"]) && g.predecessors(&"c").eq(&["a", "b"]));
    assert_eq!((g.successors(&"z").count(), g.predecessors(&"z").count()), (0, 0));
    assert_eq!((g.contains_node(&"a"), g.contains_node(&"z")), (true, false));
    assert_eq!((g.relabel(&"b", 7), g.relabel(&"z", 7), g.label(&"b")), (Some(0), None, Some(&7)));
    g.remove_node(&"b");
    assert_eq!((g.node_count(), g.edge_count()), (2, 1));
}

#[test]
fn matching_an_edge_takes_the_oldest_and_leaves_the_nodes() {
    let g = KeyedUnGraph::<_, (), _>::from_edges([("a", "b", 1), ("b", "a", 2)]).unwrap();
    let (first, rest) = g.clone().match_edge("b", "a");
    assert_eq!((first, &rest), (Some(1), &g.without_edge("a", "b", &1)));
    let (second, rest) = rest.match_edge("a", "b");
    assert_eq!((second, rest.edge_count(), rest.node_count()), (Some(2), 0, 2));
    for (from, to) in [("a", "a"), ("a", "z"), ("z", "a")] {
        assert_eq!(g.clone().match_edge(from, to), (None, g.clone()));
    }
    let one_way = KeyedDiGraph::<_, (), _>::from_edges([("a", "b", 1)]).unwrap();
    assert_eq!(one_way.match_edge("b", "a").0, None);
}

#[test]
fn a_refused_batch_changes_nothing() {
    let before = KeyedGraph::<_, (), _, kind::Simple<kind::Directed>>::from_edges([("a", "b", ())]);
    let mut g = before.clone().unwrap();
    for (key, edge, error) in [
        ("a", ("a", "b", ()), GraphError::DuplicateNode("a")),
        ("c", ("c", "z", ()), GraphError::MissingNode("z")),
        ("c", ("c", "c", ()), GraphError::Loop("c")),
        ("c", ("a", "b", ()), GraphError::ParallelEdge { from: "a", to: "b" }),
    ] {
        assert_eq!(g.insert_all([(key, ())], [edge]), Err(error));
        assert_eq!((Ok(&g), g.node("c")), (before.as_ref(), None));
    }
}

#[test]
fn a_filter_shares_what_it_leaves_alone() {
    let edges = (0..20_000).map(|n| (n.to_string(), (n + 1).to_string(), ()));
    let g = KeyedDiGraph::<_, u64, _>::from_edges(edges).unwrap();
    let mut kept = Vec::with_capacity(2);
    let usage = allocation_counter::measure(|| {
        kept.push(g.filter_nodes(|key, _| key != "777"));
        kept.push(g.filter_edges(|(from, _, ())| from != "777"));
    });
    assert_eq!(kept, [g.without_node("777"), g.without_edges("777", "778")]);
    assert!(usage.bytes_current < 20_000, "{usage:?}");
}
