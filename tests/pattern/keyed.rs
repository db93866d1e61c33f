//! Patterns and rules on keyed, acyclic and borrowed graphs.

use std::sync::LazyLock;

use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::naming::AsGraph;
use inductive_graph::pattern::{Link, Pattern, RewriteError, RuleSet, RuleSetFor};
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

type Packages = KeyedDiGraph<String, u8, ()>;

fn packages(edges: &[(&str, &str)]) -> Packages {
    Packages::from_edges(edges.iter().map(|&(a, b)| (a.into(), b.into(), ()))).unwrap()
}

#[test]
fn find_binds_keys_and_guards_see_them() {
    let g = packages(&[("app", "log"), ("app", "ssl"), ("ssl", "log")]);
    assert!(find!(&g, (u = "app") --> (d) => d).eq(["log", "ssl"]));
    assert_eq!(find!(&g, (u = "absent") --> (d)).count(), 0);
    assert!(
        find!(&g, (u if u.starts_with('s')) --> all(ds) => (u.as_str(), ds[0].1.as_str()))
            .eq([("ssl", "log")])
    );
    assert!(find!(&g, (u if |view| view.succs().any(|((), d)| view.at(d).unwrap().out_degree() > 0)) => u).eq(["app"]));
    assert!(
        find!(&g, (u = "ssl") --> (_) & rest => rest)
            .eq([g.without_node("ssl").without_node("log")])
    );
    assert_eq!(peel!(&g, (v = "ssl")).finish(), g.without_node("ssl"));
    let short =
        Pattern::new().link("a", Link::edge(), "b").node_where("b", |key: &String, _| key == "ssl");
    assert!(short.unwrap().find(&g).next().unwrap().keys().eq(["app", "ssl"]));
}

#[test]
fn keys_may_be_borrowed_or_be_numbers() {
    let text = String::from("ann bo");
    let (ann, bo) = text.split_once(' ').unwrap();
    let g = KeyedDiGraph::<_, u8, _>::from_edges([(ann, bo, ())]).unwrap();
    assert!(
        find!(&g, (a: 0 = ann) p @ -->+ (b: n if *n == 0 && b.len() == 2) => p.nodes().count())
            .eq([2])
    );
    let numbered = KeyedDiGraph::<u32, (), _>::from_edges([(1, 0, ())]).unwrap();
    assert!(find!(&numbered, (a = &1) --> (b) => *b).eq([0]));
}

#[test]
fn find_takes_an_acyclic_graph_a_remainder_and_generic_code() {
    fn two_steps<G: AsGraph>(g: &G) -> usize {
        find!(g, (a) --> (b) --> (c)).count()
    }
    let g = graph! { "a" --> "b", "b" --> "c", "c" --> "d" };
    assert_eq!(two_steps(&Acyclic::try_from(g.clone()).unwrap()), 2);
    let rest = g.remainder().match_node("b").1;
    assert!(find!(&rest, (v) !<-- (_) => *v).eq(["a", "c"]));
    assert!(find!(&rest, (_) --> (_) & left => left).eq([graph! { "a" }]));
}

#[test]
fn a_rule_on_a_keyed_graph_creates_a_node_with_a_key() {
    static PROXY: LazyLock<RuleSetFor<Packages>> = LazyLock::new(|| {
        RuleSet::new([rule!(Packages, (a: 0) --> (b = "log") => |g| {
            let proxy = format!("{a}-log");
            g.remove_edges(a, b);
            g.insert_node(proxy.clone(), 1)?;
            g.insert_edge(a, &proxy, ())?;
            g.insert_edge(&proxy, b, ())
        })])
    });
    let done = PROXY.normalize(&packages(&[("app", "log")]), 9).unwrap();
    assert_eq!(
        done,
        packages(&[("app", "app-log"), ("app-log", "log")]).with_label("app-log", 1).unwrap()
    );
    let taken = PROXY.normalize(&packages(&[("app", "log"), ("x", "app-log")]), 9);
    assert!(
        matches!(taken, Err(RewriteError::Refused { cause: GraphError::DuplicateNode(key), .. }) if key == "app-log")
    );
}

#[test]
fn with_priority_a_rename_or_a_new_key_wakes_the_rules_that_read_keys() {
    let mark = |g: &mut Packages, v: &String| g.with_label(v, 1).map(|next| *g = next);
    let new = &String::from("new");
    let rules = RuleSet::new([
        rule!(Packages, (v: 0 = "tls") => |g| mark(g, v)),
        rule!(Packages, (v: 0 if |view| view.succs().any(|((), d)| d == "tls")) => |g| mark(g, v)),
        rule!(Packages, (v: 0 = "log" if |view| view.at(new).is_some()) => |g| mark(g, v)),
        rule!(Packages, (v = "ssl") => |g| g.rename(v, "tls".into())),
        rule!(Packages, (v: 0 = "web") => |g| mark(g, v).and(g.insert_node(new.clone(), 1).map(drop))),
        rule!(Packages, (v: 0 = "last") => |g| mark(g, v)),
    ]);
    let steps = rules.prioritized().rewrite_steps(&packages(&[
        ("app", "ssl"),
        ("web", "log"),
        ("last", "log"),
    ]));
    assert_eq!(Vec::from_iter(steps.map(|step| step.unwrap().0)), [3, 0, 1, 4, 2, 5]);
}

#[test]
fn a_rewrite_of_an_acyclic_graph_cannot_close_a_cycle() {
    type Plan = Acyclic<Packages>;
    let plan = Plan::try_from(packages(&[("a", "b"), ("b", "c")])).unwrap();
    let forward = [rule!(Plan, (x) --> () --> (y), (x) !--> (y) => |g| g.insert_edge(x, y, ()))];
    assert_eq!(pattern::normalize(&plan, &forward, 9), Ok(plan.with_edge("a", "c", ()).unwrap()));
    let backward = [rule!(Plan, (x) --> () --> (y) => |g| g.insert_edge(y, x, ()))];
    let cause = AcyclicError::Cycle(["a", "b", "c"].map(String::from).into());
    assert_eq!(
        pattern::normalize(&plan, &backward, 9),
        Err(RewriteError::Refused { graph: plan, cause })
    );
}

#[test]
fn edges_are_redirected_by_key() {
    let mut g = packages(&[("a", "b"), ("b", "c"), ("d", "c")]);
    assert_eq!(g.redirect_out_edges("b", "z"), Err(GraphError::MissingNode("z".into())));
    g.redirect_in_edges("c", "b").unwrap();
    g.redirect_out_edges("d", "c").unwrap();
    assert_eq!(g.fuse_nodes("d", "b").unwrap(), "b");
    assert_eq!(g, packages(&[("a", "b"), ("b", "b"), ("c", "b")]));
    assert!(!g.contains_node("d"));
}

#[test]
fn peeling_does_not_ask_again_for_a_key_that_is_missing() {
    let looks = crate::looks::Looks::default();
    let g = KeyedDiGraph::<u32, u32, ()>::from_parts(
        (0..1000).map(|v| (v, if v < 500 { 1000 } else { v })),
        [],
    );
    let left = peel!(&g.unwrap(), (v: needed if |view| looks.look() && view.at(needed).is_some()))
        .finish();
    assert_eq!(left.node_count(), 500);
    looks.assert_at_most(1000);
}
