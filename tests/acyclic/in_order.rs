//! Reading an acyclic graph in its order.

use std::collections::BTreeSet;

use fastrand::Rng;
use inductive_graph::ContextRef;
use inductive_graph::acyclic::Acyclic;
use inductive_graph::prelude::*;

use crate::support::dags::random_versions;

#[test]
fn positions_contexts_and_relatives_agree_with_the_order() {
    let mut rng = Rng::with_seed(1);
    for dag in random_versions(2, 1000) {
        let order = dag.topological_order();
        assert!(dag.contexts_in_order().map(ContextRef::node).eq(order.iter().copied()));
        let mut shuffled = order.clone();
        rng.shuffle(&mut shuffled);
        shuffled.sort_by_key(|&node| dag.position(node).unwrap());
        assert_eq!(shuffled, order);
        assert!((0..17).all(|node| dag.position(node).is_some() == dag.contains_node(node)));

        let starts = [(); 3].map(|()| rng.u32(..17));
        let related = |is_related: &dyn Fn(Node, Node) -> bool| {
            let wanted = |node: &Node| starts.iter().any(|&start| is_related(start, *node));
            Vec::from_iter(order.iter().copied().filter(wanted))
        };
        assert_eq!(
            dag.descendants(starts),
            related(&|start, node| dag.path(start, node).is_some())
        );
        assert_eq!(dag.ancestors(starts), related(&|start, node| dag.path(node, start).is_some()));
    }
}

#[test]
fn the_order_opens_by_key() {
    let mut plan = Acyclic::try_from(graph! { "a": 1, "b": 2, "c": 3; "b" --> "c" }).unwrap();
    plan.insert_edge("c", "a", ()).unwrap();
    let backwards = plan.contexts_in_order().rev().map(|c| (*c.key, *c.label, c.preds.len()));
    assert!(backwards.eq([("a", 1, 1), ("c", 3, 1), ("b", 2, 0)]));
    assert_eq!(plan.descendants(["a", "z", "c"]), [&"c", &"a"]);
    assert_eq!(plan.ancestors(["c"]), [&"b", &"c"]);
    let positions = BTreeSet::from_iter(["a", "b", "c", "z"].map(|key| (plan.position(key), key)));
    assert!(positions.iter().map(|entry| entry.1).eq(["z", "b", "c", "a"]));
}
