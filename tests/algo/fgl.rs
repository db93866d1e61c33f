//! The answers that Haskell FGL 5.7.0.3 gave on 300 random graphs; see `tests/fixtures/fgl/Record.hs`.

use std::borrow::Borrow;

use inductive_graph::algo::inductive;
use inductive_graph::naming::{AsGraph, Naming};
use inductive_graph::prelude::*;
use inductive_graph::recursion::WorkList;
use serde_json::{Value, from_value, json};

use crate::support::twins::Counterparts;
use crate::support::{keyed, sorted, sorted_groups, triples};

fn context<C: TwoSided<EdgeLabel = i64>>(context: &C, id: &dyn Fn(&C::Node) -> Node) -> Value {
    let side = |edges: &mut dyn Iterator<Item = (&i64, C::Node)>| {
        list(sorted(edges.map(|(&l, v)| (id(&v), l))).into_iter().map(|(v, l)| (l, v)))
    };
    let (preds, succs) = (side(&mut context.preds()), side(&mut context.succs()));
    json!({ "preds": preds, "node": id(&context.node()), "succs": succs })
}

fn trees<'f, Id: Clone + 'f>(
    forest: impl Iterator<Item = algo::Tree<'f, Id>>,
    id: &dyn Fn(&Id) -> Node,
) -> Value {
    forest.map(|tree| json!([id(&tree.root()), trees(tree.children(), id)])).collect()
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

/// The answer of the definitions on `g`, which is the case's graph `ours` in some form.
fn by_definition<G>(key: &str, g: G, ours: &[Node], ends: [Node; 2]) -> Option<Value>
where
    G: Finite<Node: std::fmt::Debug, NodeLabel = (), EdgeLabel = i64>,
{
    let (all, names) =
        (Vec::from_iter(g.nodes()), Counterparts::new(ours.iter().copied(), g.nodes()));
    let id = |node: &G::Node| names.ours(node);
    let ids = |nodes: &mut dyn Iterator<Item = G::Node>| Vec::from_iter(nodes.map(|v| id(&v)));
    let groups =
        |all: Vec<Vec<_>>| json!(sorted_groups(all.into_iter().map(|it| ids(&mut it.into_iter()))));
    let (start, target) = (|| names.theirs(ends[0]), || names.theirs(ends[1]));
    let distances = |g, roots: &[G::Node]| {
        let paths = inductive::dijkstra(g, roots, |&w| w).map(Result::unwrap);
        json!(sorted(paths.map(|(distance, path)| (id(path.end()), distance))))
    };
    let weight = |edges: Vec<Edge<i64, _>>| edges.iter().map(|edge| edge.label).sum::<i64>();
    Some(match key {
        "match" => context(&g.match_node(start()).0.unwrap(), &id),
        "ufold" => json!(g.fold(vec![], |c, rest| [vec![context(&c, &id)], rest].concat())),
        "dfs" => json!(ids(&mut inductive::preorder(g, [start()]))),
        "dfs'" => json!(ids(&mut inductive::preorder(g, all))),
        "rdfs" => json!(ids(
            &mut inductive::search(g, vec![start()], |todo, _, c| todo.with(c.predecessors()))
        )),
        "udfs" => json!(ids(
            &mut inductive::search(g, vec![start()], |todo, _, c| todo.with(c.neighbors()))
        )),
        "dff'" => trees(inductive::depth_first_forest(g, &all).0.trees(), &id),
        "bfs" => json!(ids(&mut inductive::bfs(g, [start()]))),
        "level" => list(inductive::levels(g, [start()]).map(|(v, level)| (id(&v), level))),
        "components" => {
            let undirected = inductive::to_undirected(g);
            let parts = inductive::strong_components(undirected.graph().clone());
            json!(sorted_groups(parts.into_iter().map(|it| {
                it.into_iter().map(|v| id(undirected.names().name(v).unwrap().borrow()))
            })))
        }
        "scc" => groups(inductive::strong_components(g)),
        "tc" => {
            let closed = inductive::transitive_closure(g);
            let end = |node| id(closed.names().name(node).unwrap().borrow());
            list(closed.graph().edges().map(|edge| (end(edge.from), end(edge.to))))
        }
        "topsort" => json!(ids(&mut inductive::topological_order(g).unwrap().into_iter())),
        "msTreeWeight" => {
            let by_kruskal = weight(inductive::kruskal(&g, |&w| w).unwrap());
            assert_eq!(by_kruskal, weight(inductive::prim(g, |&w| w).unwrap()));
            json!(by_kruskal)
        }
        "esp" => {
            let path = inductive::fewest_edges_path(g, start(), target()).unwrap();
            json!(ids(&mut path.into_iter().flat_map(|path| path.nodes())))
        }
        "spTree" => distances(g, &[start()]),
        "gvdOut" => distances(g, &[start(), target()]),
        "ap" => json!(sorted(ids(&mut inductive::articulation_points(&g).into_iter()))),
        "bcc" => groups(inductive::biconnected_components(&g)),
        "indepSize" => json!(inductive::maximum_independent_set(g).len()),
        _ => return None,
    })
}

/// The answer of the loops in `algo`. `$id` gives the id in the case for a node of an answer.
macro_rules! by_loop {
    ($key:ident, $g:expr, $all:expr, $start:expr, $target:expr, $id:expr) => {{
        let (g, all, start, target, id) = ($g, $all, $start, $target, $id);
        let ids = |nodes: Vec<_>| Vec::from_iter(nodes.into_iter().map(id));
        let groups = |all: Vec<_>| json!(sorted_groups(all.into_iter().map(ids)));
        Some(match $key {
            "dfs" => list(algo::dfs(g, [start]).map(id)),
            "dfs'" => list(algo::dfs(g, all).map(id)),
            "rdfs" => list(algo::dfs_along(g, [start], Follow::Backward).map(id)),
            "udfs" => list(algo::dfs_along(g, [start], Follow::Either).map(id)),
            "dff'" => trees(algo::depth_first_forest(g, all).trees(), &|&v| id(v)),
            "bfs" => list(algo::bfs(g, [start]).map(id)),
            "level" => list(algo::levels(g, [start]).map(|(v, level)| (id(v), level))),
            "components" => groups(algo::components(g)),
            "scc" => groups(algo::strong_components(g)),
            "topsort" => json!(ids(algo::topological_order(g).unwrap())),
            "msTreeWeight" => {
                json!(algo::minimum_spanning_tree(g, |&w| w).unwrap().unwrap().total())
            }
            "esp" => list(
                algo::fewest_edges_path(g, start, target)
                    .unwrap()
                    .iter()
                    .flat_map(algo::Path::nodes)
                    .map(id),
            ),
            "spTree" | "gvdOut" | "gvdIn" => {
                let tree = match $key {
                    "spTree" => algo::dijkstra(g, [start], |&w| w),
                    "gvdOut" => algo::dijkstra(g, [start, target], |&w| w),
                    _ => algo::dijkstra_inward(g, [start, target], |&w| w),
                };
                json!(sorted(tree.unwrap().distances().map(|(v, distance)| (id(v), distance))))
            }
            "tc" | "trc" => {
                let close = if $key == "tc" {
                    algo::transitive_closure
                } else {
                    algo::reflexive_transitive_closure
                };
                list(close(g).edges().map(|(a, b)| (id(a), id(b))))
            }
            "maxFlow" => json!(algo::maximum_flow(g, start, target, |&w| w).unwrap().value()),
            "iDom" => json!(sorted(
                algo::dominators(g, start).unwrap().pairs().map(|(a, b)| (id(a), id(b)))
            )),
            "ap" => json!(ids(algo::articulation_points(g))),
            "bcc" => list(algo::biconnected_components(g).into_iter().map(ids)),
            "indepSize" => json!(algo::maximum_independent_set(g).len()),
            _ => return None,
        })
    }};
}

fn loop_by_id<K: Kind>(key: &str, g: &GenericGraph<(), i64, K>, ends: [Node; 2]) -> Option<Value> {
    by_loop!(key, g, g.nodes(), ends[0], ends[1], |node: Node| node)
}

fn loop_by_key<K: Kind>(
    key: &str,
    g: &KeyedGraph<String, (), i64, K>,
    ends: [Node; 2],
) -> Option<Value> {
    let ends = ends.map(crate::support::key);
    by_loop!(key, g, g.keys(), &*ends[0], &*ends[1], |key: &String| key[1..]
        .parse::<Node>()
        .unwrap())
}

/// The answers by id, by key, borrowed and through petgraph.
fn answers<K: Admits<i64>>(key: &str, case: &Value) -> Vec<Value> {
    let (g, ends) = input::<K>(case);
    let (by_key, nodes) = (keyed(&g), Vec::from_iter(g.nodes()));
    let backward = || inductive::reversed(g.clone());
    let mut answers = vec![
        loop_by_id(key, &g, ends),
        loop_by_key(key, &by_key, ends),
        by_definition(key, g.clone(), &nodes, ends),
        by_definition(key, g.remainder(), &nodes, ends),
        by_definition(key, by_key, &nodes, ends),
    ];
    answers.push(match key {
        "matchRest" => Some(json!(sorted(triples(&g.clone().match_node(ends[0]).1)))),
        "ufold" => {
            Some(json!(g.fold(vec![], |c, rest| [vec![context(&c, &|&v| v)], rest].concat())))
        }
        "rdfs" => by_definition("dfs", backward(), &nodes, ends),
        "gvdIn" => by_definition("gvdOut", backward(), &nodes, ends),
        _ => None,
    });
    #[cfg(feature = "petgraph")]
    answers.push({
        use inductive_graph::interop::petgraph::Borrowed;

        use crate::support::twins::in_petgraph;
        if K::DIRECTED {
            by_definition(
                key,
                Borrowed::new(&in_petgraph::<_, _, _, petgraph::Directed>(&g)),
                &nodes,
                ends,
            )
        } else {
            by_definition(
                key,
                Borrowed::new(&in_petgraph::<_, _, _, petgraph::Undirected>(&g)),
                &nodes,
                ends,
            )
        }
    });
    answers.into_iter().flatten().collect()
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
                Some("undirected") => answers::<Unconstrained<Undirected>>(key, case),
                _ => answers::<Unconstrained<Directed>>(key, case),
            };
            let is_input = ["kind", "nodes", "edges", "start", "target"].contains(&key.as_str());
            assert!(is_input || !ours.is_empty(), "no counterpart for {key}");
            for ours in ours {
                assert_eq!(&ours, expected, "{key} of {case}");
            }
        }
    }
}
