//! Another format is named and not misread.

use std::fmt::Write;

use crate::process::run_on;
use crate::support::files::{listing, read, refusal};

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
