//! DOT and Mermaid pictures.

use std::process::Command;

use inductive_graph::hyper::Hypergraph;
use inductive_graph::io::{Attributes, Picture, Reader};
use inductive_graph::prelude::*;

use crate::command::answer;

fn marked_lines(picture: &Picture) -> Vec<String> {
    picture
        .to_mermaid()
        .lines()
        .filter(|line| line.contains("==") || line.contains("-."))
        .map(|line| line.trim().into())
        .collect()
}

#[test]
fn paths_forests_matches_and_diffs_are_marked() {
    let g = graph! { 1 -[5]-> 2, 1 -[3]-> 2, 3 -[4]-> 2 };
    let (name, weight) = (|node: Node, (): &()| node.to_string(), i32::to_string);
    let (_, path) = algo::shortest_path(&g, 1, 2, |&w| w).unwrap().unwrap();
    assert_eq!(
        marked_lines(&Picture::highlighting(&g, &path, name, weight)),
        [r#"n0 ==>|"3"| n1"#]
    );
    let forest = algo::minimum_spanning_forest(&g, |&w| w).unwrap();
    assert_eq!(
        marked_lines(&Picture::highlighting(&g, &forest, name, weight)),
        [r#"n0 ==>|"3"| n1"#, r#"n2 ==>|"4"| n1"#]
    );
    let search = algo::depth_first_forest_along(&g, [1], Follow::Either);
    assert_eq!(
        marked_lines(&Picture::highlighting(&g, &search, name, weight)),
        [r#"n0 ==>|"5"| n1"#, r#"n2 ==>|"4"| n1"#]
    );
    let found = find!(&g, (a) -[4]-> (b)).next().unwrap();
    assert_eq!(
        marked_lines(&Picture::highlighting(&g, &found, name, weight)),
        [r#"n2 ==>|"4"| n1"#]
    );
    let new = g.without_node(3).with_edge(2, 1, 9).unwrap();
    assert_eq!(
        marked_lines(&Picture::of_diff(&g, &new, |node, ()| node.to_string(), weight)),
        [r#"n1 ==>|"9"| n0"#, r#"n2 -.->|"4"| n1"#]
    );
}

#[test]
fn hypergraphs_and_proofs_have_a_box_for_each_edge_and_rule() {
    let counts = |picture: Picture| {
        Reader::new()
            .read("-", picture.to_dot().as_bytes())
            .map(|file| (file.node_count(), file.edges().len()))
            .unwrap()
    };
    let h = Hypergraph::from_graph(&graph! { 1 --> 2, 2 --> 3 });
    assert_eq!(
        counts(Picture::of_hypergraph(&h, |id, ()| id.to_string(), |()| String::new())),
        (5, 4)
    );
    assert_eq!(
        counts(Picture::of_proof(
            &inductive_graph::rules::prove("P and Q implies Q").unwrap().unwrap()
        )),
        (4, 3)
    );
}

const MARKUP: &str = "<b>\"x\" \\N &amp; `y`|#1;";

#[test]
fn mermaid_labels_are_text() {
    let chart =
        Picture::of(&graph! { 1 --> 1 }, |_, ()| format!("{MARKUP}\né"), |()| String::new())
            .to_mermaid();
    assert!(
        chart.contains(
            r##"(["#60;b#62;#34;x#34; #92;N #38;amp#59; #96;y#96;#124;#35;1#59;<br>é"])"##
        ),
        "{chart}"
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn draw_shows_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("graph.svg");
    answer(
        &format!("draw - --msf -o {}", out.display()),
        &format!("from,to\n\"{}\",b\n", MARKUP.replace('"', "\"\"")),
    );
    assert!(
        std::fs::read_to_string(out)
            .unwrap()
            .contains(">&lt;b&gt;&quot;x&quot; \\N &amp;amp; `y`|#1;</text>")
    );
}

#[test]
fn draw_says_how_to_install_graphviz() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.txt"), "a b\n").unwrap();
    let draw = |out| {
        Command::new(env!("CARGO_BIN_EXE_inductive"))
            .current_dir(&folder)
            .env("PATH", folder.path())
            .args(["draw", "g.txt", "--path", "a", "b", "-o", out])
            .output()
            .unwrap()
    };
    let missing = draw("g.svg");
    assert!(
        missing.status.code() == Some(2)
            && String::from_utf8(missing.stderr).unwrap().contains("apt install graphviz")
    );
    assert!(draw("g.mmd").status.success() && !folder.path().join("g.svg").exists());
}

#[test]
fn draw_shows_the_labels_of_nodes_and_edges() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("graph.dot");
    let text = r#"graph { a [label="\N\lx"]; b [label=<<b>B</b> &amp; co>]
        b -- a [label=first, weight=2]; a -- a [label=loop]; a -- b; }"#;
    answer(&format!("draw - -o {}", out.display()), text);
    let drawn = Reader::new().read_path(out).unwrap();
    let label = |attributes: Attributes| attributes.get("label").unwrap().to_string();
    assert_eq!([0, 1].map(|node| label(drawn.node_attributes(node))), ["a\nx", "B &amp; co"]);
    assert_eq!(
        [0, 1, 2].map(|edge| label(drawn.edge_attributes(edge))),
        ["loop (1)", "first (2)", "1"]
    );
}
