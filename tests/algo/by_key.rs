//! Each function of `algo` on a keyed graph, against the same by id.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

use inductive_graph::acyclic::Acyclic;
use inductive_graph::algo::semiring::Distance;
use inductive_graph::prelude::*;

use crate::support::{Sample, check_sized};

type Keyed = KeyedDiGraph<Key, u8, u8>;

/// It prints as the id that it stands for, but sorts the other way round.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(std::cmp::Reverse<Node>);

impl Debug for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.0.fmt(f)
    }
}

fn key(node: Node) -> Key {
    Key(std::cmp::Reverse(node))
}

/// Its ids count from 0, so they are not the keys.
fn with_keys(g: &Graph<u8, u8>) -> Keyed {
    let edges = g.edges().map(|edge| (key(edge.from), key(edge.to), *edge.label));
    Keyed::from_parts(g.labeled_nodes().map(|(node, &label)| (key(node), label)), edges).unwrap()
}

fn text(answer: &dyn Debug) -> String {
    format!("{answer:?}").replace("KeyedGraph", "graph!")
}

fn list<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    Vec::from_iter(items)
}

/// A map, in an order that does not depend on the type of its keys.
fn entries<K: Debug, V: Debug>(map: BTreeMap<K, V>) -> Vec<String> {
    crate::support::sorted(map.into_iter().map(|entry| text(&entry)))
}

/// The answers of every function, as text.
macro_rules! answers {
    ($g:ident, $dag:ident, $a:ident, $b:ident) => {{
        let (g, dag, a, b, w) = ($g, $dag, $a, $b, |&w: &u8| i32::from(w));
        let signed = |&w: &u8| i32::from(w) - 1;
        let tree =
            |tree: algo::PathTree<'_, _, _, _>| text(&(list(tree.distances()), list(tree.edges())));
        let closure = algo::transitive_closure(g);
        let forest = algo::minimum_spanning_forest(g, w).unwrap();
        [
            text(&(list(algo::dfs(g, [a, b])), list(algo::dfs_along(g, [a], Follow::Either)))),
            text(&(list(algo::bfs(g, [a, b])), list(algo::levels(g, [a])))),
            text(&algo::depth_first_forest(g, [a, b])),
            text(&[algo::topological_order(g), algo::topological_order(dag)]),
            text(&algo::find_cycle(g)),
            text(&(algo::components(g), algo::strong_components(g), algo::is_connected(g))),
            text(&(
                algo::biconnected_components(g),
                algo::articulation_points(g),
                algo::bridges(g),
            )),
            text(
                &algo::dominators(g, a)
                    .map(|it| text(&(list(it.pairs()), list(it.of(b)), it.immediate(b)))),
            ),
            text(&algo::dominance_frontiers(g, a).map(entries)),
            text(
                &algo::dijkstra(g, [a], w)
                    .map(|it| (it.distance(b), it.root(b), it.path(b), tree(it))),
            ),
            text(
                &[algo::dijkstra_inward(g, [a, b], w), algo::dijkstra(g, [a], signed)]
                    .map(|it| it.map(tree)),
            ),
            text(&(
                algo::bellman_ford(g, [a], signed).map(tree),
                algo::negative_cycle(g, [a], signed),
            )),
            text(&(algo::shortest_path(g, a, b, w), algo::a_star(g, a, b, w, |_| 0))),
            text(&(
                algo::fewest_edges_path(g, a, b),
                algo::breadth_first_tree(g, [a]).map(|it| it.path_between(b, a)),
            )),
            text(&algo::simple_paths(g, a, b, Some(3)).map(list)),
            text(&algo::all_shortest_paths(g, a, b, w).map(|it| it.map(|it| (it.0, list(it.1))))),
            text(&algo::shortest_simple_paths(g, a, b, signed).map(|it| list(it.take(9)))),
            text(&(list(algo::cycles(g, Some(4))), list(algo::cycle_basis(g)))),
            text(&(algo::feedback_arc_set(g), list(algo::maximal_cliques(g)))),
            text(&[g, dag].map(|g| algo::all_topological_orders(g).map(|it| list(it.take(9))))),
            text(&[g, dag].map(|g| algo::topological_order_by_key(g, |_, label| label))),
            text(&[g, dag].map(algo::topological_layers)),
            text(&[g, dag].map(|g| {
                let plan = algo::critical_path(g, |_, label| w(label), w);
                plan.map(|it| (it.earliest_start(a), it.latest_start(b), it))
            })),
            text(&algo::minimum_spanning_arborescence(g, a, w)),
            text(&algo::semiring::closure(g, |label| Distance(signed(label))).map(entries)),
            text(&algo::composition(g, dag, <[_]>::len)),
            text(&(algo::longest_path(dag, w), algo::all_pairs_distances(g, signed).map(entries))),
            text(&(&forest, forest.to_graph(), algo::minimum_spanning_tree(g, w))),
            text(&algo::prim(g, a, w).map(|(total, it)| (total, list(it.edges())))),
            text(&(algo::is_forest(g), algo::is_tree(g), algo::is_spanning_forest(g, dag))),
            text(&algo::is_minimum_spanning_forest(g, &forest.to_graph(), w)),
            text(&(algo::maximum_flow(g, a, b, w), algo::maximum_bipartite_matching(dag))),
            text(&(algo::bipartition(dag), algo::greedy_coloring(g).map(entries))),
            text(&(algo::maximum_independent_set(g), algo::page_rank(g, 0.85, 9).map(entries))),
            text(&(list(closure.edges()), closure.reaches(a, b), closure.to_graph(20))),
            text(&(algo::reflexive_closure(g), algo::transitive_reduction(dag))),
            text(&(algo::condensation(g), algo::quotient(g, |_, &label| label.into()))),
            text(&(algo::contract_edge(g, a, b), algo::simplified(g, u8::min))),
            text(&algo::to_directed(&algo::to_undirected(g))),
            text(&(algo::union(dag, g), algo::intersection(g, dag), algo::difference(g, dag))),
        ]
    }};
}

#[test]
fn answers_and_errors_by_key_are_those_by_id() {
    let property: fn(Sample) = |sample| {
        let g = &sample.directed();
        // Some of these have been matched away.
        let pick = |pick| sample.nodes.iter().cycle().nth(pick).map_or(0, |node| node.0);
        let [a, b] = sample.picks.map(pick);
        let dag = &g.filter_edges(|edge| edge.from > edge.to);
        let by_id = answers!(g, dag, a, b);
        let (g, dag, a, b) = (&with_keys(g), &with_keys(dag), &key(a), &key(b));
        by_id
            .iter()
            .zip(answers!(g, dag, a, b))
            .for_each(|(by_id, by_key)| assert_eq!(by_key, *by_id));
    };
    check_sized(10, property);
}

#[test]
fn two_graphs_meet_by_key_whatever_their_ids() {
    let (left, right) = (graph! { "a" -- "b", "b" -- "c" }, graph! { "d" -- "c", "c" -- "b" });
    assert_eq!(algo::union(&left, &right), graph! { "a" -- "b", "b" -- "c", "c" -- "d" });
    assert_eq!(algo::intersection(&left, &right), graph! { "b" -- "c" });
    assert_eq!(algo::difference(&left, &right), graph! { "a", "b", "c"; "a" -- "b" });
    assert!(algo::is_spanning_forest(&left, &graph! { "c" -- "b", "b" -- "a" }));
    assert!(!algo::is_spanning_forest(&left, &right));
}

#[test]
fn a_key_is_taken_in_its_borrowed_form_and_lent_back() -> Result<(), Box<dyn std::error::Error>> {
    let edges = [("bonn", "köln", 28), ("köln", "essen", 70)];
    let g = KeyedDiGraph::<String, (), u32>::from_edges(
        edges.map(|(a, b, km)| (a.into(), b.into(), km)),
    )?;
    let dag = Arc::new(Acyclic::try_from(g.clone())?);
    assert_eq!(algo::dijkstra(&dag, ["bonn"], |&km| km)?.distance("essen"), Some(98));
    assert!(
        algo::topological_order(&g)?.into_iter().zip(g.keys()).all(|(a, b)| std::ptr::eq(a, b))
    );
    assert!(algo::dfs(&g, ["ulm", "köln"]).eq(["köln", "essen"]));
    let short =
        algo::dfs_by(&g, ["bonn"], |c| c.succs.into_iter().filter(|e| *e.0 < 50).map(|e| e.1));
    assert!(short.eq(["bonn", "köln"]));
    let first = algo::topological_order(&g)?[0];
    assert_eq!(algo::shortest_path(&g, first, "köln", |&km| km)?.unwrap().0, 28);
    let unknown = algo::shortest_path(&g, "bonn", "ulm", |&km| km).unwrap_err();
    assert_eq!(unknown, AlgoError::MissingNode("ulm".into()));
    let cycle = algo::topological_order(&g.with_edge("köln", "bonn", 28)?).unwrap_err();
    assert_eq!(cycle.to_string(), r#"the graph has a cycle: "bonn" -> "köln" -> "bonn""#);

    let (literal, typed_in) = (graph! { "a" --> "b" }, String::from("z"));
    let unknown = algo::fewest_edges_path(&literal, "a", typed_in.as_str());
    assert_eq!(unknown, Err(AlgoError::MissingNode("z")));
    Ok(())
}

/// A long answer reads the keys from an array, where the ids have no gaps.
#[test]
fn a_long_answer_has_the_right_keys_despite_gaps() {
    let path = crate::support::keyed(&algo::generate::path::<kind::Directed>(3000));
    let gone = |node: Node| node % 100 == 7 || (500..540).contains(&node);
    let names = |is_gone| (0..3000).filter(move |&v| gone(v) == is_gone).map(crate::support::key);
    let matched = names(true).fold(path.clone(), |g, key| g.match_node(&key).1);
    let removed = names(true).fold(path, |g, key| g.without_node(&key));
    for g in [matched, removed] {
        assert!(algo::dfs(&g, g.keys()).cloned().eq(names(false)));
    }
}
