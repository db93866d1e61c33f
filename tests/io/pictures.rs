//! DOT and Mermaid pictures.

use inductive_graph::hyper::Hypergraph;
use inductive_graph::io::{Picture, Reader};
use inductive_graph::prelude::*;

use crate::support::files::MARKUP;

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
fn a_renamed_node_is_drawn_once_with_both_keys() {
    let old = graph! { 'a' -[1]-> 'b', 'b' -[2]-> 'c' };
    let renamed = old.with_key(&'b', 'z').unwrap().without_edges(&'a', &'z');
    let new = renamed.with_node('b', ()).unwrap().with_edge(&'b', &'c', 3).unwrap();
    let picture = Picture::of_diff(&old, &new, |key, ()| key.to_string(), i32::to_string);
    assert!(picture.to_mermaid().contains(r#"n1(["b → z"])"#), "{}", picture.to_mermaid());
    assert_eq!(marked_lines(&picture), [r#"n3 ==>|"3"| n2"#, r#"n0 -.->|"1"| n1"#]);
}

#[test]
fn hypergraphs_and_proofs_have_a_box_for_each_edge_and_rule() {
    let counts = |picture: Picture| {
        Reader::new()
            .read("-", picture.to_dot().as_bytes())
            .map(|file| (file.node_count(), file.ends().len()))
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
