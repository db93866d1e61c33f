//! Another format is named and not misread, and the dialects of ours are read.

use std::fmt::Write;

use crate::command::run_on;
use crate::reading::{listing, read, refusal};

#[test]
fn another_format_is_refused_under_its_extension_and_named_without() {
    let mut ring = String::from("20000 20000\n");
    for node in 0..20_000 {
        writeln!(ring, "{} {}", (node + 1) % 20_000 + 1, (node + 19_999) % 20_000 + 1).unwrap();
    }
    for (name, text, format) in [
        ("g.lgl", "# a\nb 1\nc 2\n# b\nc 7\n", "LGL"),
        ("g.LGL", "# 1\r\n2\r\n# 2\r\n3\r\n", "LGL"),
        ("g.graph", "3 3\n2 3\n1 3\n1 2\n", "METIS"),
        ("g.metis", "% weighted\n4 2 011\n5 2 7\n6 1 7 3 8\n1 2 8\n9\n", "METIS"),
        ("g.graph", &ring, "METIS"),
        ("g.gml", "graph [\n  node [\n    id 0\n  ]\n]\n", "GML"),
        ("g.gml", "Creator \"igraph\"\nVersion 1\ngraph\n[\n]\n", "GML"),
        ("g.net", "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 1\n", "Pajek"),
        ("g.tgf", "1 a\n2 b\n#\n1 2\n", "TGF"),
        ("g.adjlist", "#x.py\n# GMT Mon Jan  1\n# \n1 2 3\n2 3\n3 1\n", "adjacency list"),
        ("g.gw", "LEDA.GRAPH\nstring\n", "LEDA"),
        ("g.gdf", "nodedef>name VARCHAR\na\n", "GDF"),
    ] {
        let (named, unnamed) = (run_on("info", name, text), run_on("info", "g.txt", text));
        assert!(named.status == 2 && named.err.contains(format), "{named:?}");
        assert!(unnamed.err.contains(format), "{unnamed:?}");
    }
    assert!(refusal("g.xlsx", b"PK\x03\x04\x14\0\0\0").contains("Excel"));
    assert!(read("-", "0 1 0\n0 0 1\n1 0 0\n").warnings()[0].contains("adjacency matrix"));
    assert!(run_on("info", "g.txt", "4 2\n1 2\n3 4\n").err.contains("--skip 1"));
    assert_eq!(run_on("dfs --skip 1", "g.txt", "4 2\n1 2\n3 4\n").err, "");
}

#[test]
fn an_edge_list_is_read_whatever_it_is_called() {
    for name in ["g.graph", "g.net", "g.lgl"] {
        let file = read(name, "1 2\n2 3\n3 1\n");
        assert!(listing(&file) == "1>2:1 2>3:1 3>1:1" && file.warnings().len() == 1);
    }
    let forced = run_on("dfs --format edge-list", "g.graph", "3 3\n2 3\n1 3\n1 2\n");
    assert_eq!((&*forced.out, &*forced.err), ("3\n2\n1\n", ""));
    for text in ["# train\n1 2\n# test\n3 4\n", "2 1\n2 3\n1 4\n", "#\na b\n", "graph tree\n"] {
        assert_eq!(read("-", text).warnings(), [""; 0], "{text}");
    }
}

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
}

#[test]
fn dimacs_edges_and_unsigned_matrices_are_read() {
    for problem in ["edge", "col"] {
        let file = read("g.col", format!("c colouring\np {problem} 4 2\nn 1 9\ne 1 2\ne 2 3\n"));
        assert!(!file.is_directed() && file.node_count() == 4 && listing(&file) == "1>2:1 2>3:1");
    }
    assert!(read("-", "p edge 2 2\ne 1 2 7\n").warnings()[0].contains("declares 2 arcs"));
    assert!(refusal("-", "p edge 2 3\ne 1 2\n").contains("declares 3 arcs"));
    assert!(refusal("-", "p min 2 0\n").contains("the DIMACS problems we read"));
    for banner in ["%%MatrixMarket", "%MatrixMarket"] {
        let text =
            format!("{banner} matrix coordinate unsigned-integer general\n3 3 2\n1 2 4\n2 3 5\n");
        assert_eq!(listing(&read("-", text)), "1>2:4 2>3:5");
    }
}
