//! Names are never merged, split or garbled in silence.

use inductive_graph::io::Reader;

use crate::support::files::{listing, read};

/// Checks the names, and that there is a warning with these words, or none.
#[track_caller]
fn assert_names(file: &str, text: &str, names: &[&str], warning: Option<&str>) {
    let file = read(file, text);
    assert_eq!(Vec::from_iter(file.nodes().map(|node| node.1)), names);
    let said = file.warnings().concat();
    assert!(warning.map_or(said.is_empty(), |words| said.contains(words)), "{text:?}: {said}");
}

#[test]
fn quotes_that_leave_no_doubt_are_read() {
    assert_names("g.csv", "\"Weird Al\" Y,a\n", &["\"Weird Al\" Y", "a"], None);
    assert_names("g.tsv", "\"from\"\t\"to\"\n\"a\"\t\"b\"\n", &["a", "b"], None);
    assert_names("g.tsv", "\"a, b\"\t12\" vinyl\n", &["a, b", "12\" vinyl"], None);
    assert_names("g.csv", "\"a\",b\na,c\n", &["a", "b", "c"], None);
}

#[test]
fn dot_ids_that_differ_stay_apart() {
    let dot = |edges: &str| format!("digraph {{ {edges} }}");
    assert_names("-", &dot(r#""a\\b" -> "a\b""#), &[r"a\\b", r"a\b"], Some("backslash"));
    assert_names("-", &dot("\"a\\nb\" -> \"a\nb\""), &[r"a\nb", "a\nb"], Some("backslash"));
    assert_names("-", &dot(r#""a\\b\n" -> "C:\temp\new""#), &["a\\b\n", r"C:\temp\new"], None);
}

#[test]
fn a_wide_space_in_dot_is_a_letter_unless_it_lays_out_the_text() {
    assert_names(
        "-",
        "digraph { 東京\u{3000}駅 -> a\u{a0}b }",
        &["東京\u{3000}駅", "a\u{a0}b"],
        None,
    );
    assert_names("-", "digraph { a\u{a0} -> a }", &["a\u{a0}", "a"], None);
    assert_names("-", "digraph { \u{3000} -> a }", &["\u{3000}", "a"], None);
    for pasted in ["digraph {\n\u{a0}\u{a0}a -> b\n}", "digraph\u{a0}G\u{a0}{ a -> b }"] {
        assert_names("-", pasted, &["a", "b"], Some("read as spaces"));
    }
}

/// The edges are those that Graphviz makes.
#[test]
fn a_subgraph_named_again_in_the_same_graph_is_the_same() {
    for (body, edges) in [
        ("subgraph x { a } -> subgraph x { b }", "a>a a>b b>a b>b"),
        ("subgraph x { a } -> c -> subgraph x { b }", "a>c b>c c>a c>b"),
        ("subgraph x { a } subgraph y { subgraph x { b } -> c }", "b>c"),
        ("subgraph y { subgraph x { a } } subgraph y { subgraph x { b } -> c }", "a>c b>c"),
        ("subgraph x { a } -> c; subgraph x { b }", "a>c"),
    ] {
        assert_eq!(listing(&read("-", format!("digraph {{ {body} }}"))).replace(":1", ""), edges);
    }
}

#[test]
fn long_numbers_in_json_keep_their_digits() {
    let names = ["18446744073709551617", "18446744073709551618", "-9223372036854775809"];
    let [a, b, c] = names;
    assert_names("-", &format!("[[{a}, {b}, 0.{a}], [{b}, {c}, 1]]"), &names, None);
    let nodes = format!(r#"{{"nodes": [{{"id": {a}}}, {{"id": {b}}}], "edges": []}}"#);
    assert_names("-", &nodes, &names[..2], None);
}

#[test]
fn names_are_text_unless_they_are_surely_one() {
    assert_names("-", "1.0 2.0\n007 7\n", &["1.0", "2.0", "007", "7"], None);
    assert_names("-", "graph { -2 -- -2.00 }", &["-2", "-2.00"], None);
    assert_names("-", "from,to\n a ,a\n\"a \",a\n", &["a", "a "], None);
    assert_names("-", "[[2, 2.0]]", &["2"], None);
    assert_names("-", "Zoe\u{308} Zoë\n", &["Zoë"], Some("are one name"));
}

#[test]
fn the_nodes_of_a_table_keep_their_names_with_a_warning() {
    let file = Reader::new().names("label").read("-", "a b\n".as_bytes()).unwrap();
    assert_eq!(listing(&file), "a>b:1");
    assert_eq!(file.warnings(), [r#"nodes without "label", such as "a", keep their ids"#]);
}
