//! The answers that Haskell FGL 5.7.0.3 gave on 300 random graphs; see `tests/fixtures/fgl/Record.hs`.

use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;
use serde_json::{Value, from_value, json};

use crate::support::{sorted, sorted_groups, triples};

fn context(context: &Context<(), i64>) -> Value {
    let side = |adj: &Adj<i64>| {
        Vec::from_iter(sorted(adj.iter().map(|&(l, v)| (v, l))).into_iter().map(|(v, l)| (l, v)))
    };
    json!({ "preds": side(&context.preds), "node": context.node, "succs": side(&context.succs) })
}

fn trees<'f>(forest: impl Iterator<Item = algo::Tree<'f>>) -> Value {
    forest.map(|tree| json!([tree.root(), trees(tree.children())])).collect()
}

fn list<T: serde::Serialize>(items: impl Iterator<Item = T>) -> Value {
    json!(Vec::from_iter(items))
}

/// The graph of a case, its start and its target.
fn input<K: Admits<i64>>(case: &Value) -> (GenericGraph<(), i64, K>, [Node; 2]) {
    let nodes: Vec<Node> = from_value(case["nodes"].clone()).unwrap();
    let edges: Vec<(Node, Node, i64)> = from_value(case["edges"].clone()).unwrap();
    let g = GenericGraph::from_parts(nodes.iter().map(|&node| (node, ())), edges).unwrap();
    (g, ["start", "target"].map(|key| from_value(case[key].clone()).unwrap_or(0)))
}

fn by_definition<K: Admits<i64>>(key: &str, case: &Value) -> Option<Value> {
    let (g, [start, target]) = input::<K>(case);
    let all = Vec::from_iter(g.nodes());
    let distances = |g, roots: &[Node]| {
        let paths = inductive::dijkstra(g, roots, |&w: &i64| w).map(Result::unwrap);
        json!(sorted(paths.map(|(distance, path)| (*path.end(), distance))))
    };
    let weight = |edges: Vec<Edge<i64>>| edges.iter().map(|edge| edge.label).sum::<i64>();
    Some(match key {
        "dfs" => list(inductive::preorder(g, [start])),
        "dfs'" => json!(inductive::dfs(g, &all)),
        "rdfs" => list(inductive::preorder(inductive::reversed(g), [start])),
        "dff'" => trees(inductive::depth_first_forest(g, &all).0.trees()),
        "bfs" => list(inductive::bfs(g, [start])),
        "level" => list(inductive::levels(g, [start])),
        "components" => {
            json!(sorted_groups(inductive::strong_components(inductive::to_undirected(g))))
        }
        "scc" => json!(sorted_groups(inductive::strong_components(g))),
        "tc" => list(inductive::transitive_closure(g).edges().map(|edge| edge.ends())),
        "topsort" => json!(inductive::topological_order(g).unwrap()),
        "msTreeWeight" => {
            let by_kruskal = weight(inductive::kruskal(&g, |&w| w).unwrap());
            assert_eq!(by_kruskal, weight(inductive::prim(g, |&w| w).unwrap()));
            json!(by_kruskal)
        }
        "esp" => {
            let path = inductive::fewest_edges_path(g, start, target).unwrap();
            json!(path.map_or(vec![], |path| path.nodes()))
        }
        "spTree" => distances(g, &[start]),
        "gvdOut" => distances(g, &[start, target]),
        "gvdIn" => distances(g.reversed(), &[start, target]),
        "ap" => json!(inductive::articulation_points(&g)),
        "bcc" => json!(inductive::biconnected_components(&g)),
        "indepSize" => json!(inductive::maximum_independent_set(g).len()),
        _ => return None,
    })
}

fn answer<K: Admits<i64>>(key: &str, case: &Value) -> Option<Value> {
    let (g, [start, target]) = input::<K>(case);
    let g = &g;
    Some(match key {
        "match" => context(&g.clone().match_node(start).0.unwrap()),
        "matchRest" => json!(sorted(triples(&g.clone().match_node(start).1))),
        "ufold" => json!(g.fold(vec![], |c, rest| [vec![context(&c)], rest].concat())),
        "dfs" => list(algo::dfs(g, [start])),
        "dfs'" => list(algo::dfs(g, g.nodes())),
        "rdfs" => list(algo::dfs_along(g, [start], Follow::Backward)),
        "udfs" => list(algo::dfs_along(g, [start], Follow::Either)),
        "dff'" => trees(algo::depth_first_forest(g, g.nodes()).trees()),
        "bfs" => list(algo::bfs(g, [start])),
        "level" => list(algo::levels(g, [start])),
        "components" => json!(sorted_groups(algo::components(g))),
        "scc" => json!(sorted_groups(algo::strong_components(g))),
        "tc" => list(algo::transitive_closure(g).edges()),
        "trc" => list(algo::reflexive_transitive_closure(g).edges()),
        "topsort" => json!(algo::topological_order(g).unwrap()),
        "msTreeWeight" => json!(algo::minimum_spanning_tree(g, |&w| w).unwrap().unwrap().total()),
        "esp" => list(
            algo::fewest_edges_path(g, start, target).unwrap().iter().flat_map(algo::Path::nodes),
        ),
        "spTree" => json!(sorted(algo::dijkstra(g, [start], |&w| w).unwrap().distances())),
        "gvdOut" => json!(sorted(algo::dijkstra(g, [start, target], |&w| w).unwrap().distances())),
        "gvdIn" => {
            json!(sorted(algo::dijkstra_inward(g, [start, target], |&w| w).unwrap().distances()))
        }
        "iDom" => json!(sorted(algo::dominators(g, start).unwrap().pairs())),
        "maxFlow" => json!(algo::maximum_flow(g, start, target, |&w| w).unwrap().value()),
        "ap" => json!(algo::articulation_points(g)),
        "bcc" => json!(algo::biconnected_components(g)),
        "indepSize" => json!(algo::maximum_independent_set(g).len()),
        "kind" | "nodes" | "edges" | "start" | "target" => return None,
        _ => panic!("no counterpart for {key}"),
    })
}

fn both<K: Admits<i64>>(key: &str, case: &Value) -> [Option<Value>; 2] {
    [answer::<K>(key, case), by_definition::<K>(key, case)]
}

#[test]
fn every_recorded_answer_agrees() {
    use inductive_graph::kind::{Directed, Unconstrained, Undirected};
    let cases: Vec<Value> = include_str!("../fixtures/fgl/answers.jsonl")
        .lines()
        .map(|line| line.parse().unwrap())
        .collect();
    assert_eq!(cases.len(), 300);
    for case in &cases {
        for (key, expected) in case.as_object().unwrap() {
            let ours = match case["kind"].as_str() {
                Some("undirected") => both::<Unconstrained<Undirected>>(key, case),
                _ => both::<Unconstrained<Directed>>(key, case),
            };
            for ours in ours.into_iter().flatten() {
                assert_eq!(&ours, expected, "{key} of {case}");
            }
        }
    }
}
