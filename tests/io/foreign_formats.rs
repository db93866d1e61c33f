//! Other JSON is named and not misread, and the dialects of ours are read.

use crate::support::files::{listing, read, refusal};

#[test]
fn other_json_is_named() {
    for (text, format) in [
        (
            r#"{"nodes": [10, 20], "node_holes": [], "edge_property": "directed", "edges": [[0, 1, 4]]}"#,
            "petgraph",
        ),
        (r#"{"graph": {"nodes": {"a": {}}, "edges": []}}"#, "JSON Graph Format"),
        (r#"{"graphs": [{"nodes": [], "edges": []}]}"#, "JSON Graph Format"),
        (r#"{"elements": {"nodes": [{"data": {"id": "a"}}]}}"#, "Cytoscape"),
        (r#"[{"data": {"id": "a"}}]"#, "Cytoscape"),
        (r#"{"nodes": [], "edges": [{"data": {"source": "a", "target": "b"}}]}"#, "Cytoscape"),
        (r#"{"nodes": [{"id": "a"}], "adjacency": [[]]}"#, "adjacency"),
        ("{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n", "JSON Lines"),
    ] {
        assert!(refusal("-", text).contains(format), "{}", refusal("-", text));
    }
    let with_lists = r#"{"graph": {"nodes": [{"id": "a"}, {"id": "b"}], "edges": [["a", "b"]]}}"#;
    assert_eq!(listing(&read("-", with_lists)), "a>b:1");
    assert!(!read("-", r#"{"directed": false, "graph": {"edges": [["a", "b"]]}}"#).is_directed());
}

#[test]
fn dimacs_edges_and_unsigned_matrices_are_read() {
    for problem in ["edge", "col"] {
        let file = read("g.col", format!("c colouring\np {problem} 4 2\nn 1 9\ne 1 2\ne 2 3\n"));
        assert!(!file.is_directed() && file.node_count() == 4 && listing(&file) == "1>2:1 2>3:1");
    }
    assert!(refusal("-", "p edge 2 3\ne 1 2\n").contains("declares 3 arcs"));
    assert!(refusal("-", "p min 2 0\n").contains("the DIMACS problems we read"));
    for banner in ["%%MatrixMarket", "%MatrixMarket"] {
        let text =
            format!("{banner} matrix coordinate unsigned-integer general\n3 3 2\n1 2 4\n2 3 5\n");
        assert_eq!(listing(&read("-", text)), "1>2:4 2>3:5");
    }
}
