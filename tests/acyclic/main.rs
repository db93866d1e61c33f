//! The graph that refuses cycles.

#[path = "../support/mod.rs"]
mod support;

use fastrand::Rng;
use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::prelude::*;
use inductive_graph::version::{Conflict, PatchError, Resolution, Side, diff, merge, merge_with};

use crate::support::dags::{Dag, check_order, random_versions};
use crate::support::{is_cycle, on_small_stack};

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
