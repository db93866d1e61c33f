//! Another format is named and not misread.

use crate::process::run_on;
use crate::support::files::read;

#[test]
fn another_format_is_refused_by_its_extension_or_its_first_words() {
    for (name, text, format, has_first_words) in [
        ("g.lgl", "# a\nb 1\nc 2\n# b\nc 7\n", "LGL", false),
        ("g.LGL", "# 1\r\n2\r\n# 2\r\n3\r\n", "LGL", false),
        ("g.graph", "3 3\n2 3\n1 3\n1 2\n", "METIS", false),
        ("g.tgf", "1 a\n2 b\n#\n1 2\n", "TGF", false),
        ("g.adjlist", "1 2 3\n2 3\n3 1\n", "adjacency list", false),
        ("g.gml", "graph [\n  node [\n    id 0\n  ]\n]\n", "GML", true),
        ("g.gml", "# by hand\ngraph\n[\n]\n", "GML", true),
        ("g.gml", "Creator \"igraph\"\nVersion 1\ngraph\n[\n]\n", "GML", true),
        ("g.net", "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 1\n", "Pajek", true),
        ("g.gw", "LEDA.GRAPH\nstring\n", "LEDA", true),
        ("g.gdf", "nodedef>name VARCHAR\na\n", "GDF", true),
    ] {
        for name in [name, "g.txt"].into_iter().take(1 + usize::from(has_first_words)) {
            let outcome = run_on("info", name, text);
            assert!(outcome.status == 2 && outcome.err.contains(format), "{outcome:?}");
        }
    }
}

#[test]
fn what_only_resembles_another_format_is_read() {
    assert_eq!(run_on("dfs", "g.graph", "digraph { a }").out, "a\n");
    for text in ["# train\n1 2\n# test\n3 4\n", "2 1\n2 3\n1 4\n", "#\na b\n", "graph tree\n"] {
        assert_eq!(read("-", text).warnings(), [""; 0], "{text}");
    }
}
