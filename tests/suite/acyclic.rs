//! The graph that refuses cycles.

use fastrand::Rng;
use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::prelude::*;
use inductive_graph::version::{
    Conflict, History, PatchError, Resolution, Side, diff, merge, merge_with,
};

use crate::support::{is_cycle, on_small_stack, sorted};

type Dag = Acyclic<Graph<u8, u8>>;

fn check_order(dag: &Dag) {
    let order = dag.topological_order();
    assert!(sorted(order.clone()).into_iter().eq(dag.nodes()));
    assert!(order.windows(2).all(|pair| dag.precedes(pair[0], pair[1])));
    assert!(dag.edges().all(|edge| dag.precedes(edge.from, edge.to)));
}

/// Each version is a random edit of a random earlier one, and is checked against `find_cycle`.
fn random_versions(seed: u64, count: usize) -> Vec<Dag> {
    let mut rng = Rng::with_seed(seed);
    let mut versions =
        vec![Dag::try_from(Graph::from_nodes((0..14).map(|n| (n, 0))).unwrap()).unwrap()];
    while versions.len() < count {
        let back = if rng.u8(..30) == 0 { rng.usize(..versions.len()) } else { 0 };
        let old = &versions[versions.len() - 1 - back];
        let (mut dag, mut plain) = (old.clone(), Graph::clone(old));
        let [a, b, c, d] = [(); 4].map(|()| rng.u32(..16));
        let outcome = match rng.u8(..20) {
            0..5 => {
                match rng.u8(..5) {
                    0 => assert_eq!(dag.remove_node(a), plain.remove_node(a)),
                    1 | 2 => assert_eq!(dag.insert_node(a, 1), plain.insert_node(a, 1)),
                    _ => assert_eq!(dag.remove_edges(a, b), plain.remove_edges(a, b)),
                }
                Ok(())
            }
            5..9 => {
                let batch = |g: &mut Graph<u8, u8>| {
                    g.retain_edges(|edge| edge.from != d);
                    g.put_node(a, 2);
                    g.insert_all([], [(a, b, 0), (b, c, 0), (d, a, 0)])
                };
                batch(&mut plain).ok();
                dag.edit(batch)
            }
            _ => {
                plain.insert_edge(a, b, 0).ok();
                let (path, outcome) = (dag.path(b, a), dag.insert_edge(a, b, 0));
                assert_eq!(path.is_some(), algo::dfs(old, [b]).any(|node| node == a));
                assert!(path.is_none_or(|path| outcome == Err(AcyclicError::Cycle(path))));
                outcome
            }
        };
        match &outcome {
            Ok(()) => assert_eq!((algo::find_cycle(&plain), &plain), (None, &*dag)),
            Err(AcyclicError::Cycle(cycle)) => assert!(is_cycle(&plain, cycle)),
            Err(refusal) => assert!(refusal.to_string().ends_with("is not in the graph")),
        }
        assert!(
            outcome.is_ok() || (&dag, dag.topological_order()) == (old, old.topological_order())
        );
        check_order(&dag);
        versions.push(dag);
    }
    versions
}

#[test]
fn it_agrees_with_find_cycle_on_old_versions_too() {
    (0..20).flat_map(|seed| random_versions(seed, 500)).for_each(|old| check_order(&old));
}

#[test]
fn a_merge_has_a_conflict_exactly_where_it_would_have_a_cycle() {
    let (mut rng, mut cycles) = (Rng::with_seed(1), 0);
    for base in random_versions(1, 1200) {
        let [ours, theirs] = [(); 2].map(|()| {
            let mut side = base.clone();
            for _ in 0..5 {
                let [a, b] = [(); 2].map(|()| rng.u32(..16));
                side.remove_edges(b, a);
                side.insert_edge(a, b, 0).ok();
            }
            side
        });
        let unchecked = merge::<Graph<_, _>>(&base, &ours, &theirs).unwrap();
        match merge(&base, &ours, &theirs) {
            Ok(merged) => assert_eq!((&*merged, check_order(&merged)), (&unchecked, ())),
            Err(error) => {
                let is_real = |conflict: &Conflict<_, _>| matches!(conflict, Conflict::Cycle { nodes } if is_cycle(&unchecked, nodes));
                assert!(error.conflicts().iter().all(is_real));
                cycles += 1;
            }
        }
        for (side, winner) in [(Side::Ours, &ours), (Side::Theirs, &theirs)] {
            let settled =
                merge_with(&base, &ours, &theirs, |_| Some(Resolution::Take(side))).unwrap();
            check_order(&settled);
            let mut due = winner.edges().filter(|edge| unchecked.contains_edge(edge.from, edge.to));
            assert!(due.all(|edge| settled.contains_edge(edge.from, edge.to)));
        }
        let patched = diff(&ours, &theirs).apply(&ours).unwrap();
        assert_eq!((&patched, check_order(&patched)), (&theirs, ()));
    }
    assert!(cycles > 50, "{cycles}");
}

#[test]
fn a_history_of_acyclic_graphs_saves_and_loads() {
    let mut history = History::<Dag>::default();
    random_versions(2, 200).into_iter().for_each(|dag| _ = history.commit("", dag));
    let loaded = History::<Dag>::from_bytes(&history.to_bytes().unwrap()).unwrap();
    for version in history.versions() {
        assert_eq!((&loaded[version], check_order(&loaded[version])), (&history[version], ()));
    }
    let mut ring = History::<Graph<u8, u8>>::new(graph! { 1: 0, 2: 0; 1 -[0]-> 2 });
    assert!(History::<Dag>::from_bytes(&ring.to_bytes().unwrap()).is_ok());
    ring.transaction("", |g| g.insert_edge(2, 1, 0)).unwrap();
    let error = History::<Dag>::from_bytes(&ring.to_bytes().unwrap()).unwrap_err().to_string();
    assert!(error.ends_with("version 1: there is a cycle through the nodes [1, 2]"), "{error}");
    assert!(serde_json::from_value::<Dag>(serde_json::json!(ring.current())).is_err());
}

#[test]
fn it_works_by_key() {
    let mut base = Acyclic::<KeyedDiGraph<String, u8, u8>>::default();
    ["c", "b", "a"].into_iter().for_each(|key| _ = base.ensure_node(key.into(), || 0));
    base.insert_edge("b", "c", 0).unwrap();
    let (mut ours, theirs) =
        (base.with_edge("a", "b", 0).unwrap(), base.with_edge("c", "a", 0).unwrap());
    assert_eq!(ours.topological_order(), ["a", "b", "c"]);
    assert_eq!(
        ours.insert_edge("c", "a", 0).unwrap_err().to_string(),
        r#"an acyclic graph cannot have the cycle "a" -> "b" -> "c" -> "a""#
    );
    assert_eq!(ours.insert_edge("a", "z", 0), Err(GraphError::MissingNode("z".into()).into()));
    let cycle = |first: &str| Vec::from([first, "b", "c"].map(String::from));
    assert_eq!(diff(&base, &theirs).apply(&ours), Err(PatchError::Cycle(cycle("a"))));

    ours.rename("a", "app".into()).unwrap();
    let error = merge(&base, &ours, &theirs).unwrap_err();
    assert_eq!(error.conflicts(), [Conflict::Cycle { nodes: cycle("app") }]);
    let settled =
        merge_with(&base, &ours, &theirs, |_| Some(Resolution::Take(Side::Theirs))).unwrap();
    assert_eq!(settled.path("b", "app").unwrap(), ["b", "c", "app"]);
    assert_eq!((ours.remove_node("b"), ours.topological_order().len()), (Some(0), 2));
    assert!(ours.precedes("app", "c") && !ours.precedes("app", "b"));
}

#[test]
fn a_long_chain_grows_at_either_end_on_a_small_stack() {
    on_small_stack(|| {
        let mut dag = Dag::default();
        let mut first = dag.add_node(0);
        for _ in 0..100_000 {
            let node = dag.add_node(0);
            dag.insert_edge(node, first, 0).unwrap();
            first = node;
        }
        let Err(error @ AcyclicError::Cycle(_)) = dag.insert_edge(0, first, 0) else { panic!() };
        assert!(error.to_string().ends_with("99991 -> (99991 more) -> 100000"), "{error}");
    });
}
