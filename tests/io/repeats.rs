//! An edge that a file gives twice is one edge where its format says so.

use inductive_graph::io::{Format, Writer};

use crate::support::files::{listing, read, refusal};

#[test]
fn json_that_is_no_multigraph_updates_an_edge() {
    let json = |top: &str| {
        let edges = r#"[["a", "b", {"weight": 2, "x": 1}], ["b", "a", 5], ["a", "b", 3]]"#;
        read("-", format!(r#"{{{top}, "edges": {edges}}}"#))
    };
    let simple = json(r#""multigraph": false"#);
    assert_eq!(listing(&simple), "a>b:3 b>a:5");
    assert_eq!(simple.edge_attributes(0).get("x"), Some(&1.into()));
    assert_eq!(listing(&json(r#""multigraph": false, "directed": false"#)), "a>b:3");
    assert_eq!(listing(&json(r#""multigraph": true"#)), "a>b:2 b>a:5 a>b:3");
}

/// The edges are those that Graphviz makes.
#[test]
fn dot_edges_with_one_key_are_one() {
    for (text, edges) in [
        ("digraph { a -> b [key=k, weight=2]; a -> b [key=k, color=red] }", "a>b:2"),
        (
            "digraph { a -> b [key=k]; b -> a [key=k]; a -> b [key=j]; a -> b }",
            "a>b:1 b>a:1 a>b:1 a>b:1",
        ),
        ("graph { a -- b [key=1]; b -- a [key=\"1\", weight=4] }", "a>b:4"),
        ("digraph {\n  \"a\" -> \"b\" [key=k];\n  \"a\" -> \"b\" [key=k];\n}\n", "a>b:1"),
        ("digraph {\n  \"a\";\n  \"a\" -> \"b\" [key=k];\n  \"a\" -> \"b\" [key=k];\n}\n", "a>b:1"),
        ("digraph { edge [key=k]; a -> b; a -> b }", "a>b:1 a>b:1"),
    ] {
        assert_eq!(listing(&read("-", text)), edges, "{text}");
    }
}

#[test]
fn a_matrix_adds_repeats_up_unless_we_wrote_parallel_edges() {
    let matrix = |kind, entries| {
        read("-", format!("%%MatrixMarket matrix coordinate {kind}\n%\n2 2 3\n{entries}"))
    };
    let summed = matrix("integer general", "1 2 2\n2 1 7\n1 2 3\n");
    assert!(listing(&summed) == "1>2:5 2>1:7" && summed.warnings()[0].contains("added up"));
    assert_eq!(listing(&matrix("real symmetric", "2 1 2\n1 2 .5\n1 1 3\n")), "2>1:2.5 1>1:3");
    assert_eq!(listing(&matrix("pattern general", "1 2\n1 2\n2 2\n")), "1>2:1 2>2:1");

    let mut bytes = Vec::new();
    Writer::new().write(&read("-", "1 2 2\n1 2 3\n"), Format::MatrixMarket, &mut bytes).unwrap();
    assert_eq!(listing(&read("-", bytes)), "1>2:2 1>2:3");
}

#[test]
fn dimacs_may_count_or_list_an_undirected_edge_twice() {
    assert_eq!(listing(&read("-", "p edge 2 2\ne 1 2 7\n")), "1>2:7");
    assert_eq!(listing(&read("-", "p edge 2 1\ne 1 2 7\ne 2 1 7\n")), "1>2:7");
    assert!(refusal("-", "p edge 2 1\ne 1 2 7\ne 2 1 8\n").contains("different weights"));
    assert!(refusal("-", "p edge 3 1\ne 1 2\ne 2 3\n").contains("declares 1 arcs"));
}
