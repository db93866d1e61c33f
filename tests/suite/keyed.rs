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
