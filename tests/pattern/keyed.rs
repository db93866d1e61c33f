//! `match_graph!` and `peel!` on keyed, acyclic and borrowed graphs.

use inductive_graph::acyclic::Acyclic;
use inductive_graph::naming::AsGraph;
use inductive_graph::peel;
use inductive_graph::prelude::*;

use crate::support::keyed;

#[test]
fn match_graph_takes_keyed_graphs_and_all_that_it_took_before() {
    fn sources_first(g: KeyedDiGraph<String, (), ()>) -> Option<String> {
        match_graph!(g, {
            empty => Some(String::new()),
            ([], name, (), _) & rest => Some(format!("{name}{}", sources_first(rest)?)),
            _ => None,
        })
    }
    let mut k = keyed(&graph! { 2 --> 1, 3 --> 2 });
    assert_eq!(sources_first(k.clone()).unwrap(), "n3n2n1");
    let rejoined = match_graph!(&mut k, {
        (_, ="absent", (), _) & _ => None,
        context @ ([((), from)], ="n2", (), [_]) & rest if from == "n3" => Some(context & rest),
        _ => None,
    });
    assert_eq!(rejoined, Some(k));

    let of_unknown_type =
        |g| match_graph!(g, { empty => 0, (_, v, (), _) & rest => v as usize + rest.node_count() });
    assert_eq!(of_unknown_type(std::sync::Arc::new(graph! { 4 --> 5 })), 5);
}

#[test]
fn one_function_matches_graphs_by_id_by_key_and_acyclic() {
    fn sources_first<G: Finite + AsGraph<Id = G::Node, NodeLabel: Clone, EdgeLabel: Clone>>(
        g: G,
    ) -> Vec<G::Node> {
        match_graph!(g, {
            context @ ([], _, _, _) & rest => [vec![context.node()], sources_first(rest)].concat(),
            _ => vec![],
        })
    }
    assert_eq!(sources_first(graph! { 2 --> 1, 1 --> 3, 3 --> 3 }), [2, 1]);
    assert_eq!(sources_first(graph! { "a" --> "b", "c" --> "a" }), ["c", "a", "b"]);
    let dag = Acyclic::try_from(graph! { 2 --> 1 }).unwrap();
    assert_eq!(sources_first(dag.clone()), [2, 1]);
    let free = match_graph!(&dag, { (2) --> (_) & rest => rest, whole => whole });
    assert_eq!(free.with_edge(1, 2, ()).unwrap().topological_order(), [1, 2]);
}

#[test]
fn a_remainder_shows_its_arms_only_what_is_left() {
    let g = graph! { "a" -[1]-> "b", "b" -[2]-> "c", "c" -[3]-> "b" };
    let rest = g.remainder().match_node("a").1;
    let (seen, rest) = match_graph!(rest, {
        (_, ="a", (), _) & _ => panic!("it has been taken"),
        ([(w, from)], ="b", (), _) & rest => ((*w, *from), rest),
        _ => panic!("b has one predecessor left"),
    });
    assert_eq!(seen, (3, "c"));
    let rest = match_graph!(rest, { ([], &"c", (), []) & rest => rest, _ => panic!() });
    assert!(match_graph!(&rest, { empty => true, _ => false }));
}

#[test]
fn peel_takes_each_of_them() {
    let g = graph! { "a" --> "b", "c" --> "a", "b" --> "d", "d" --> "d" };
    let mut sources = peel!(&g, (v) !<-- (_));
    assert!(sources.by_ref().map(|context| context.key).eq(["c", "a", "b"]));
    assert_eq!(sources.finish(), graph! { "d" --> "d" });
    let rest = g.remainder().match_node("a").1;
    assert!(peel!(&rest, (v) !<-- (_)).map(|context| context.key).eq(["b", "c"]));
    let dag = Acyclic::try_from(graph! { 2 --> 1 }).unwrap();
    assert!(peel!(&dag, (v) !--> (_)).map(|context| context.node).eq([1, 2]));
}
