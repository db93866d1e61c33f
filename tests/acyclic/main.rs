//! The graph that refuses cycles, and the values that are derived along it.

mod derived;
mod derived_model;
mod in_order;
#[path = "../support/mod.rs"]
mod support;

use fastrand::Rng;
use inductive_graph::KeyedContext;
use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::prelude::*;
use inductive_graph::version::{Conflict, PatchError, Resolution, Side, diff, merge, merge_with};

use crate::support::dags::{Dag, check_order, random_versions};
use crate::support::{is_cycle, on_small_stack, sorted};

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

#[test]
fn every_new_version_keeps_the_guard() {
    fn check<K: Admits<u8, Direction = kind::Directed>>(dag: &Acyclic<GenericGraph<u8, u8, K>>) {
        assert!(sorted(dag.topological_order()).into_iter().eq(dag.nodes()));
        for edge in dag.edges() {
            assert!(dag.precedes(edge.from, edge.to));
            assert!(matches!(dag.with_edge(edge.to, edge.from, 0), Err(AcyclicError::Cycle(_))));
        }
    }
    let (mut rng, mut cycles) = (Rng::with_seed(3), 0);
    for dag in random_versions(3, 400) {
        let [a, b, c] = [(); 3].map(|()| rng.u32(..14));
        let context = Context::new([(0, a)], 20, 0, [(0, b), (0, c)]);
        let (nodes, edges) = ([(20, 0)], [(a, 20, 0), (20, b, 0), (c, a, 0)]);
        let turn = |it: Context<u8, u8>| match it.node {
            node if node == a => Context { preds: it.succs, succs: it.preds, ..it },
            _ => it,
        };
        for (guarded, plain) in [
            (dag.with_context(context.clone()), (*dag).with_context(context)),
            (dag.with_all(nodes, edges), (*dag).with_all(nodes, edges)),
            (dag.map_contexts(turn), (*dag).map_contexts(turn)),
            (dag.rewired([(a, b, 0), (b, c, 0)]), (*dag).rewired([(a, b, 0), (b, c, 0)])),
        ] {
            match (guarded, plain) {
                (Ok(guarded), plain) => {
                    assert_eq!((Ok(&*guarded), check(&guarded)), (plain.as_ref(), ()));
                }
                (Err(AcyclicError::Cycle(cycle)), Ok(plain)) => {
                    assert!(is_cycle(&plain, &cycle));
                    cycles += 1;
                }
                (Err(error), plain) => assert_eq!(error, plain.unwrap_err().into()),
            }
        }
        dag.with_label(a, 3).iter().chain(&dag.with_node(20, 0)).for_each(check);
        check(&dag.without_node(a));
        check(&dag.without_all([a, b], [(b, c)]));
        check(&dag.filter_nodes(|node, _| node != a).reversed());
        check(&dag.subgraph([a, b, c]).map_edges(|_| 1));
    }
    assert!(cycles > 100, "{cycles}");
}

#[test]
fn every_new_version_by_key_keeps_the_guard() {
    let plain = KeyedDiGraph::<String, u8, ()>::from_edges([("a".into(), "b".into(), ())]);
    let dag = Acyclic::try_from(plain.unwrap()).unwrap();
    let cycle =
        |keys: &[&str]| Err(AcyclicError::Cycle(keys.iter().map(|&it| it.into()).collect()));
    let between = |from: &str, to: &str| {
        KeyedContext::new([((), from.into())], "c".into(), 0, [((), to.into())])
    };
    for (next, order) in [
        (dag.with_label("a", 3).unwrap(), &["a", "b"][..]),
        (dag.with_node("c".into(), 0).unwrap(), &["a", "b", "c"]),
        (dag.with_context(between("a", "b")).unwrap(), &["a", "c", "b"]),
        (
            dag.with_all([("c".into(), 0)], [("c".into(), "a".into(), ())]).unwrap(),
            &["c", "a", "b"],
        ),
    ] {
        assert_eq!(next.topological_order(), order);
        let fewer =
            [next.without_node("c"), next.without_all(["c"], []), next.subgraph(["a", "b"])];
        assert!(fewer.iter().all(|it| it.topological_order() == ["a", "b"]));
        assert_eq!(next.with_edge("b", "a", ()), cycle(&["a", "b"]));
    }
    assert_eq!(dag.with_context(between("b", "a")), cycle(&["a", "b", "c"]));
    let looped = dag.graph().with_edge(1, 0, ()).unwrap();
    assert!(matches!(dag.with_graph(looped), Err(AcyclicError::Cycle(_))));
}

#[test]
fn a_batch_in_place_is_all_or_nothing() {
    let mut dag = Acyclic::try_from(graph! { "a": 0, "b": 0; "a" --> "b" }).unwrap();
    let before = dag.clone();
    let closing = dag.insert_all([("c", 0)], [("b", "c", ()), ("c", "a", ())]);
    assert!(matches!(closing, Err(AcyclicError::Cycle(cycle)) if cycle.len() == 3));
    let dangling = dag.insert_all([("c", 0)], [("c", "z", ())]);
    assert_eq!(dangling, Err(GraphError::MissingNode("z").into()));
    assert_eq!((&dag, dag.topological_order()), (&before, vec![&"a", &"b"]));

    dag.insert_all([("c", 0), ("d", 0)], [("c", "a", ())]).unwrap();
    dag.insert_all([("e", 0)], []).unwrap();
    dag.remove_all(["d", "e", "z"], [("a", "b")]);
    assert_eq!((dag.relabel("c", 7), dag.relabel("z", 7)), (Some(0), None));
    assert_eq!(*dag, graph! { "a": 0, "b": 0, "c": 7; "c" --> "a" });
    assert!(dag.precedes("c", "a") && dag.topological_order().len() == 3);
}

/// With a `root` before it, the chain's front has ever less room.
#[test]
fn a_chain_grows_by_pairs_at_its_front() {
    const ROOT: Node = 1_000_000;
    for has_root in [false, true] {
        let mut dag = Dag::default();
        dag.insert_node(ROOT, 0).unwrap();
        for first in (0..100_000).step_by(2) {
            [first, first + 1].into_iter().for_each(|node| dag.insert_node(node, 0).unwrap());
            let onward = first.checked_sub(2).map(|next| (first + 1, next));
            let edges = has_root.then_some((ROOT, first)).into_iter().chain([(first, first + 1)]);
            edges.chain(onward).for_each(|(from, to)| dag.insert_edge(from, to, 0).unwrap());
        }
        check_order(&dag);
    }
}
