//! The answers that `answers.tsv` lists.

use inductive_graph::algo::inductive;
use inductive_graph::io::{GraphFile, Number, Reader};
use inductive_graph::prelude::*;

use crate::corpus;

fn answer(
    question: &str,
    g: &Graph<(), Number>,
    file: &GraphFile,
    start: Option<Node>,
) -> Option<String> {
    Some(match question {
        "nodes" => g.node_count().to_string(),
        "edges" => file.ends().len().to_string(),
        "components" => algo::components(g).len().to_string(),
        "strong_components" => algo::strong_components(g).len().to_string(),
        "msf_weight" => algo::minimum_spanning_forest(g, |&w| w).unwrap().total().to_string(),
        "closure_edges" => {
            let closure = algo::transitive_closure(g);
            assert_eq!(closure.edges().count() as u64, closure.edge_count());
            closure.edge_count().to_string()
        }
        "reachable_from_start" => algo::dfs(g, start).count().to_string(),
        "distance_sum_from_start" => {
            let tree = algo::dijkstra(g, start, |&w| w).unwrap();
            tree.distances()
                .map(|(_, distance)| distance.as_i128().unwrap())
                .sum::<i128>()
                .to_string()
        }
        "articulation_points" => algo::articulation_points(g).len().to_string(),
        "max_flow" => {
            algo::maximum_flow(g, file.source()?, file.sink()?, |&w| w).unwrap().value().to_string()
        }
        "triangles" => {
            let simple = algo::simplified(&algo::to_undirected(g), Number::min);
            let sixfold = find! { &simple, (a) -- (b) -- (c) -- (a) }.count();
            assert_eq!(sixfold % 6, 0);
            (sixfold / 6).to_string()
        }
        _ => return None,
    })
}

fn by_definition(question: &str, g: &Graph<(), Number>, start: Option<Node>) -> Option<i128> {
    let count = |count: usize| i128::try_from(count).unwrap();
    let whole = |number: &Number| number.as_i128().unwrap();
    let weight = |edges: Vec<Edge<Number>>| edges.iter().map(|edge| whole(&edge.label)).sum();
    Some(match question {
        "reachable_from_start" => count(inductive::preorder(g.clone(), start).count()),
        "strong_components" => count(inductive::strong_components(g.clone()).len()),
        "articulation_points" => count(inductive::articulation_points(g).len()),
        "distance_sum_from_start" => {
            inductive::dijkstra(g.clone(), &[start?], whole).map(|found| found.unwrap().0).sum()
        }
        "msf_weight" => {
            let by_kruskal = weight(inductive::kruskal(g, whole).unwrap());
            assert_eq!(by_kruskal, weight(inductive::prim(g.clone(), whole).unwrap()));
            by_kruskal
        }
        _ => return None,
    })
}

#[test]
#[ignore = "needs the corpus"]
fn the_recursive_definitions_give_the_answers_on_roads_and_friendships() {
    let table = std::fs::read_to_string(corpus().join("answers.tsv")).unwrap();
    for name in ["dimacs/USA-road-d.NY.rebuilt.gr.gz", "edgelist/facebook_combined.txt.gz"] {
        let file = Reader::new().read_path(corpus().join(name)).unwrap();
        let (graph, start) = (file.to_graph().unwrap(), file.node("1"));
        let rows =
            table.lines().filter_map(|line| line.strip_prefix(name)?.trim().split_once('\t'));
        let agreeing = rows.filter(|(question, expected)| {
            by_definition(question, &graph, start).is_some_and(|ours| ours.to_string() == *expected)
        });
        assert_eq!(agreeing.count(), 5, "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_gives_its_answers() {
    let table = std::fs::read_to_string(corpus().join("answers.tsv")).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let mut checked = 0;
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let read = Reader::new().read_path(corpus().join(rows[0][0]));
        if rows[0][1] == "refused" {
            assert!(read.unwrap_err().to_string().contains(&format!("{} rows", rows[0][2])));
            checked += 1;
            continue;
        }
        let file = read.unwrap();
        let start = rows.iter().find(|row| row[1] == "start").and_then(|row| file.node(row[2]));
        // Only this file has weights on just some edges, and no answer of its needs them.
        let graph = if rows[0][0].ends_with("primer-attributes.graphml") {
            assert!(file.edges().is_err());
            Reader::new().unweighted().read_path(corpus().join(rows[0][0])).unwrap().to_graph()
        } else {
            file.to_graph()
        };
        let graph = graph.unwrap();
        for row in rows {
            if let Some(ours) = answer(row[1], &graph, &file, start) {
                let is_close = || {
                    row[2].contains('.')
                        && (ours.parse::<f64>().unwrap() - row[2].parse::<f64>().unwrap()).abs()
                            < 1e-6
                };
                assert!(ours == row[2] || is_close(), "{row:?}: {ours}");
                checked += 1;
            }
        }
    }
    assert_eq!(checked, rows.iter().filter(|row| row[1] != "start").count());
}
