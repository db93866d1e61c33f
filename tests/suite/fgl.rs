//! The answers that Haskell FGL 5.7.0.3 gave on 300 random graphs; see `tests/fgl/Record.hs`.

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

fn answer<K: Admits<i64>>(key: &str, case: &Value) -> Option<Value> {
    let nodes: Vec<Node> = from_value(case["nodes"].clone()).unwrap();
    let edges: Vec<(Node, Node, i64)> = from_value(case["edges"].clone()).unwrap();
    let g =
        &GenericGraph::<_, _, K>::from_parts(nodes.iter().map(|&node| (node, ())), edges).unwrap();
    let [start, target] = ["start", "target"].map(|key| from_value(case[key].clone()).unwrap_or(0));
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

#[test]
fn every_recorded_answer_agrees() {
    use inductive_graph::kind::{Directed, Unconstrained, Undirected};
    let cases: Vec<Value> =
        include_str!("../fgl/answers.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(cases.len(), 300);
    for case in &cases {
        for (key, expected) in case.as_object().unwrap() {
            let ours = match case["kind"].as_str() {
                Some("undirected") => answer::<Unconstrained<Undirected>>(key, case),
                _ => answer::<Unconstrained<Directed>>(key, case),
            };
            if let Some(ours) = ours {
                assert_eq!(&ours, expected, "{key} of {case}");
            }
        }
    }
}

#[test]
fn the_guide_maps_every_function() {
    let guide = include_str!("../../docs/from-fgl.md");
    let rows = include_str!("../fgl/exports.tsv").lines().skip(1);
    for name in rows.flat_map(|row| row.split('\t').nth(1).unwrap().split(' ')) {
        assert!(guide.contains(&format!("`{name}`")), "{name}");
    }
}
