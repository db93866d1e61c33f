//! Facts from Rust: tuples and graphs.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use inductive_graph::kind::Admits;
use inductive_graph::rules::{Fact, Facts, FactsError, Limits, Program, Query};
use inductive_graph::{Edge, GenericGraph, Graph, Node, UnGraph};

use crate::support::sorted;

#[test]
fn tuples_go_in_and_come_out_typed() {
    let facts = Facts::from_iter([
        Fact::of("row", (u64::MAX, -5_i8, String::from("a b"), "007")),
        Fact::of("row", ()),
    ]);
    assert!(facts.rows("row").eq([Ok((u64::MAX, -5_i64, "a b", String::from("007")))]));
    assert_eq!((facts.rows::<()>("row").count(), facts.rows::<Vec<&str>>("row").count()), (1, 2));
    assert_eq!(facts.rows::<(u8,)>("absent").count(), 0);
    let error = |error: FactsError| error.to_string();
    let first = facts.rows::<(u64, u8, &str, &str)>("row").next().unwrap();
    assert_eq!(first.map_err(error), Err("\"-5\" cannot be read as `u8`".into()));
    assert!(facts.rows::<(u64, i8, &str, u8)>("row").all(|row| row.is_err()));
    let wrong = FactsError::WrongArity { label: "row".into(), expected: 0, found: 2 };
    assert!(facts.rows::<[u8; 2]>("row").eq([Err(wrong)]));
}

#[test]
fn answers_are_typed_and_lazy() {
    let facts: Facts = (0..3000).map(|n| Fact::of("n", ("all", n))).collect();
    let query = |text: &str| text.parse::<Query>().unwrap();
    // Each has billions of answers.
    for text in ["n(k, a), n(k, b), x = range(0, 200)", r#"n("all", a), x = range(0, 700000)"#] {
        assert_eq!(facts.answers::<Vec<String>>(&query(text)).take(5).flatten().count(), 5);
    }
    let squares = query("n(k, y), x = y * y, x > 8990000");
    assert_eq!(squares.variables(), ["k", "y", "x"]);
    assert!(facts.answers(&squares).eq([Ok(("all", 2999, 8_994_001))]));
    assert!(
        facts
            .answers::<(u8,)>(&squares)
            .eq([Err(FactsError::WrongWidth { expected: 3, found: 1 })])
    );
    assert!(facts.answers(&query("n(k, _)")).eq([Ok(["all"])]));
    let errors = facts
        .answers::<[i64; 2]>(&query("n(_, x), y = 1 / x"))
        .filter_map(Result::err)
        .collect::<Vec<_>>();
    assert_eq!(errors, [FactsError::Undefined("division by zero".into())]);
}

fn follows_every_version<K: Admits<u8>>(start: &GenericGraph<u8, u8, K>) {
    let program: Program = "e(0, 1, 0)
        near(x, y, w) :- e(x, y, w).  near(x, z, v + w) :- near(x, y, v), e(y, z, w), v + w < 3.
        rich(c, n) :- color(c), n = count : { has(x, c), near(x, _, _) }."
        .parse()
        .unwrap();
    // Many nodes give one `color`, and many edges one `e`.
    let of_node =
        |node: Node, color: &u8| [Fact::of("has", (node, color)), Fact::of("color", [color])];
    let of_edge = |edge: Edge<&u8>| {
        (*edge.label < 4).then(|| Fact::of("e", (edge.from, edge.to, edge.label / 2)))
    };
    let (mut rng, limits) = (Rng::with_seed(1), Limits::new());
    let mut versions =
        vec![program.rules.close_graph(start, &program.facts, of_node, of_edge, &limits).unwrap()];
    for _ in 0..300 {
        let mut graph =
            versions[versions.len() - 1 - rng.usize(..2).min(versions.len() - 1)].graph().clone();
        for _ in 0..rng.usize(1..4) {
            let (a, b) = (rng.u32(..5), rng.u32(..5));
            match rng.u8(..10) {
                0 => _ = graph.remove_node(a),
                1..4 => _ = graph.insert_node(a, rng.u8(..3)),
                4 => _ = graph.remove_edges(a, b),
                _ => _ = graph.insert_edge(a, b, rng.u8(..5)),
            }
        }
        let next = versions[rng.usize(..versions.len())].follow(&graph, &limits).unwrap();
        let mut facts = Facts::from_graph(&graph, of_node, of_edge);
        facts.extend(program.facts.iter());
        assert_eq!(
            sorted(next.closed().facts().iter()),
            sorted(program.rules.closure(&facts).unwrap().facts().iter())
        );
        versions.push(next);
    }
    assert!(versions.iter().any(|version| version.closed().facts().len() > 30));
}

#[test]
fn a_closure_follows_its_graph() {
    follows_every_version(&Graph::new());
    follows_every_version(&UnGraph::new());
}

#[test]
fn following_looks_only_at_what_changed() {
    let (calls, limits) = (Arc::new(AtomicUsize::new(0)), Limits::new());
    let old: Graph<(), ()> = Graph::from_edges((0..5000).map(|n| (n, n + 1, ()))).unwrap();
    let (rules, counter) =
        ("two(x, z) :- e(x, y), e(y, z).".parse::<Program>().unwrap().rules, Arc::clone(&calls));
    let of_edge = move |edge: Edge<&()>| {
        counter.fetch_add(1, Ordering::Relaxed);
        [Fact::of("e", edge.ends())]
    };
    let before = rules.close_graph(&old, &Facts::new(), |_, ()| None, of_edge, &limits).unwrap();
    let after = before.follow(&old.with_edge(9, 3, ()).unwrap(), &limits.max_facts(2)).unwrap();
    assert_eq!(after.closed().facts().difference(before.closed().facts()).len(), 3);
    assert_eq!(calls.load(Ordering::Relaxed), 5001);
}
