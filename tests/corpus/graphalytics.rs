//! The reference results of the LDBC Graphalytics benchmark.

use inductive_graph::io::Reader;
use inductive_graph::kind::{Directed, Direction, Unconstrained, Undirected};
use inductive_graph::prelude::*;

use crate::corpus;

fn text(name: &str) -> String {
    std::fs::read_to_string(corpus().join("graphalytics").join(name)).unwrap()
}

fn reference(name: &str) -> Vec<(Node, f64)> {
    let row = |line: &str| {
        line.split_once(' ').map(|(node, value)| (node.parse().unwrap(), value.parse().unwrap()))
    };
    text(name).lines().filter_map(row).collect()
}

fn load<D: Direction>(stem: &str) -> GenericGraph<(), f64, Unconstrained<D>> {
    let file = Reader::new().read_path(corpus().join(format!("graphalytics/{stem}.e"))).unwrap();
    let id = |node| file.name(node).unwrap().parse::<Node>().unwrap();
    let edges = file.edges().unwrap().map(|edge| (id(edge.from), id(edge.to), edge.label.as_f64()));
    let nodes = text(&format!("{stem}.v"));
    GenericGraph::from_parts(nodes.lines().map(|line| (line.parse().unwrap(), ())), edges).unwrap()
}

fn check_distances<D: Direction>(stem: &str, results: &str, start: Node) {
    let graph = load::<D>(stem);
    let tree = algo::dijkstra(&graph, [start], |&w| w).unwrap();
    assert_eq!(reference(results).len(), graph.node_count());
    for (node, expected) in reference(results) {
        assert!(
            tree.distance(node)
                .map_or(expected.is_infinite(), |ours| (ours - expected).abs() < 1e-9),
            "{stem} {node}"
        );
    }
}

fn check_example<D: Direction>(stem: &str, start: Node) {
    check_distances::<D>(stem, &format!("{stem}-SSSP"), start);
    let graph = load::<D>(stem);
    let mut levels: Vec<_> = algo::levels(&graph, [start])
        .map(|(v, level)| (v, f64::from(u32::try_from(level).unwrap())))
        .collect();
    levels.sort_by_key(|entry| entry.0);
    assert_eq!(
        levels,
        Vec::from_iter(
            reference(&format!("{stem}-BFS")).into_iter().filter(|entry| entry.1 < 1e18)
        )
    );

    let (components, labels) = (algo::components(&graph), reference(&format!("{stem}-WCC")));
    let component = |node| components.iter().position(|members| members.contains(&node)).unwrap();
    for (a, b) in labels.iter().flat_map(|a| labels.iter().map(move |b| (a, b))) {
        assert_eq!(component(a.0) == component(b.0), a.1.total_cmp(&b.1).is_eq());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_reference_results_agree() {
    check_example::<Directed>("example/example-directed", 1);
    check_example::<Undirected>("example/example-undirected", 2);
    check_distances::<Directed>("sssp/dir-input", "sssp/dir-output", 1);
    check_distances::<Undirected>("sssp/undir-input", "sssp/undir-output", 1);
}
