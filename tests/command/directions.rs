//! An undirected edge among directed ones leads both ways, and is one edge.

use crate::process::{answer, assert_fails, run_on};

const MIXED: [&str; 3] = [
    "Source,Target,Type,Weight\na,b,Directed,2\nc,b,Undirected,3\n",
    r#"[["a", "b", 2], {"source": "c", "target": "b", "weight": 3, "undirected": true}]"#,
    r#"<graphml><graph edgedefault="undirected"><edge source="a" target="b" directed="true">
    <data key="weight">2</data></edge><edge source="c" target="b" weight="3"/></graph></graphml>"#,
];

fn assert_answers(text: &str) {
    assert_eq!(answer("path - --from a", text), "a\t0\nb\t2\nc\t5\n");
    assert_eq!(answer("path - --from c", text), "c\t0\nb\t3\n");
    assert_eq!(answer("bfs - --from b", text), "b\nc\n");
    assert_eq!(answer("scc -", text), "a\nb\tc\n");
    assert_eq!(answer("flow - --from b --to c", text), "3\n");
    assert_eq!(answer("match (x:b)-[3]->(y) -", text), "b\tc\n");
    assert_fails("topsort -", text, 1, "cycle");
}

#[test]
fn every_answer_follows_it_both_ways() {
    for text in MIXED {
        assert_answers(text);
        assert_eq!(
            answer("info -", text),
            "nodes\t3\nedges\t2\ncomponents\t1\nstrong_components\t2\n"
        );
        assert_eq!(answer("msf -", text), "a\tb\t2\nc\tb\t3\n");
        assert_eq!(answer("flow - --from b --to c --undirected", text), "3\n");
    }
}

#[test]
fn a_converted_file_gives_the_same_answers() {
    for text in MIXED {
        for format in ["csv", "tsv", "dot", "graphml", "json", "edge-list"] {
            let copy = answer(&format!("convert - - --to {format}"), text);
            assert_answers(&copy);
            assert_eq!(
                answer("info -", &copy).contains("edges\t2"),
                format != "edge-list",
                "{copy}"
            );
            assert_eq!(answer(&format!("convert - - --to {format}"), &copy), copy);
        }
        assert!(answer("convert - - --to dimacs", text).ends_with("a 1 2 2\na 3 2 3\na 2 3 3\n"));
    }
}

#[test]
fn its_ends_may_come_in_either_order() {
    let folder = tempfile::tempdir().unwrap();
    let turned = folder.path().join("turned.csv");
    std::fs::write(&turned, MIXED[0].replace("c,b", "b,c")).unwrap();
    assert_eq!(run_on(&format!("diff {}", turned.display()), "g.csv", MIXED[0]).status, 0);
    let twice = format!("{}b,c,Undirected,1\nb,c,Directed,7\n", MIXED[0]);
    assert_eq!(answer("flow - --from b --to c --simple", &twice), "8\n");
}

#[test]
fn an_edge_list_that_we_wrote_stays_undirected() {
    let list = answer("convert - - --to edge-list", "graph { a -- b [weight=2] }");
    assert_eq!(list, "# tab-separated edges without a header, undirected\na\tb\t2\n");
    assert_eq!(answer("path - --from b", &list), "b\t0\na\t2\n");
    assert_eq!(answer("convert - - --to edge-list", &list), list);
}
