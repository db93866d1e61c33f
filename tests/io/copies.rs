//! What other programs make of the files that we write.

use std::process::Command;

use inductive_graph::io::{Format, Reader, Writer, save_facts};
use inductive_graph::rules::{Fact, Facts};
use serde_json::{Value as Json, json};

use crate::support::files::{listing, read};

fn written(writer: &Writer, text: &str, format: Format) -> (String, String) {
    let mut bytes = Vec::new();
    let notices = writer.write(&read("-", text), format, &mut bytes).unwrap();
    (String::from_utf8(bytes).unwrap(), notices.concat())
}

fn copy(text: &str, format: Format) -> String {
    written(&Writer::new(), text, format).0
}

#[test]
fn a_table_is_guarded_against_spreadsheets_and_reads_back_exactly() {
    let original = json!([["=1+1", "'=1+1", {"weight": -2, "@note": "+cmd", "n": -1.5}], ["-3", " -x", 1], ["'Tis", "\tx", 1]]);
    let original = original.to_string();
    let (csv, notice) = written(&Writer::new(), &original, Format::Csv);
    assert_eq!(
        csv,
        "\"source\",target,weight,'@note,n\n'=1+1,''=1+1,-2,'+cmd,-1.5\n-3,' -x,1,,\n'Tis,\"'\tx\",1,,\n"
    );
    assert!(notice.contains("spreadsheet"), "{notice}");
    for format in [Format::Csv, Format::Tsv, Format::EdgeList] {
        for writer in [Writer::new(), Writer::new().verbatim()] {
            let again = read("-", written(&writer, &original, format).0);
            assert_eq!(listing(&again), listing(&read("-", &original)));
            assert!(
                format == Format::EdgeList
                    || again.edge_attributes(0) == read("-", &original).edge_attributes(0)
            );
        }
    }
    let (verbatim, notice) = written(&Writer::new().verbatim(), "=a b\n", Format::Csv);
    assert_eq!((&*verbatim, &*notice), ("source,target\n=a,b\n", ""));
    assert_eq!(
        written(&Writer::new(), "-1 b -2\n", Format::Csv),
        ("source,target,weight\n-1,b,-2\n".into(), String::new())
    );
}

#[test]
fn json_is_copied_as_networkx_wrote_it() {
    let original = json!({"directed": false, "multigraph": true, "graph": {},
        "nodes": [{"id": 1, "age": null}, {"id": "2"}, {"id": [0, 1]}, {"id": 2.5}],
        "edges": [{"source": 1, "target": "2", "key": 0, "cost": "7", "note": null},
                  {"source": [0, 1], "target": 2.5, "key": 0, "cost": 2.0}]});
    assert_eq!(copy(&original.to_string(), Format::Json).parse::<Json>().unwrap(), original);
    assert!(copy(r#"[["a", "b", NaN], ["b", "c", 2]]"#, Format::Json).contains(r#""weight": NaN"#));
    let python = r#"[[18446744073709551617, "NaN", {"weight": Infinity, "x": NaN}]]"#;
    let edge = r#"{"source": 18446744073709551617, "target": "NaN", "weight": Infinity, "x": NaN}"#;
    assert!(copy(python, Format::Json).contains(edge), "{}", copy(python, Format::Json));
}

#[test]
fn a_copy_of_json_leaves_each_member_where_it_was() {
    let original = json!({"directed": true, "multigraph": false,
        "graph": {"name": null, "attributes": {"by": "x"}},
        "nodes": [{"id": "a", "attributes": "text", "undirected": true}, {"id": "b", "attributes": {}},
                  {"id": "c", "k": 0, "attributes": {"k": 1, "id": 2, "n": null, "attributes": {"z": 3}}}],
        "edges": [{"source": "a", "target": "b", "undirected": "no", "attributes": {"weight": 3}}]});
    let copied = copy(&original.to_string(), Format::Json);
    assert_eq!(copied.parse::<Json>().unwrap(), original);
    assert_eq!(listing(&read("-", &copied)), "a>b:3");
    let python = r#"[["a", "b", {"at": [NaN, {"NaN": 18446744073709551617}, "x"]}]]"#;
    let copied = copy(python, Format::Json);
    assert!(copied.contains(r#""at": [NaN,{"NaN":18446744073709551617},"x"]"#), "{copied}");
}

#[test]
fn graphml_keeps_the_ids_of_edges_and_the_types_of_keys() {
    let original = r#"<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/>
        <key id="s" for="all" attr.name="size" attr.type="float"/><graph>
        <node id="a"><data key="s">3</data></node><edge id="e7" source="a" target="a"><data key="w">2</data></edge>
        </graph></graphml>"#;
    let copy = copy(original, Format::GraphMl);
    for piece in
        [r#""weight" attr.type="double""#, r#""size" attr.type="double""#, r#"target="a" id="e7">"#]
    {
        assert!(copy.contains(piece) && !copy.contains(r#"attr.name="id""#), "{copy}");
    }
}

#[test]
fn an_edge_is_copied_whole_when_others_are_merged_or_dropped() {
    let merged = r#"{"multigraph": false, "graph": {}, "edges": [{"source": "a", "target": "b"},
        {"source": "a", "target": "b"}, {"source": "b", "target": "c", "note": null}]}"#;
    let edges =
        json!([{"source": "a", "target": "b"}, {"source": "b", "target": "c", "note": null}]);
    assert_eq!(copy(merged, Format::Json).parse::<Json>().unwrap()["edges"], edges);

    let looped = r#"<graphml><key id="w" for="edge" attr.name="weight" attr.type="int"><default>2</default></key>
        <graph><edge id="x" source="a" target="a"/><edge id="y" source="a" target="b"><data key="w">2</data></edge>
        <edge id="z" source="b" target="c"/></graph></graphml>"#;
    let mut bytes = Vec::new();
    Writer::new().write(&read("-", looped).into_simple(), Format::GraphMl, &mut bytes).unwrap();
    let simple = String::from_utf8(bytes).unwrap();
    for piece in [r#""b" id="y"><data key="edge0">2</data></edge>"#, r#""c" id="z"></edge>"#] {
        assert!(simple.contains(piece), "{simple}");
    }
}

#[test]
fn graphml_keeps_its_defaults() {
    let original = r#"<graphml><key id="w" for="edge" attr.name="weight" attr.type="int"><default>2</default></key>
        <graph><edge source="a" target="b"/><edge source="b" target="c"><data key="w">2</data></edge>
        <edge source="c" target="a"><data key="w">3</data></edge></graph></graphml>"#;
    let copy = copy(original, Format::GraphMl);
    assert!(
        copy.contains("<default>2</default>") && copy.contains(r#"target="b"></edge>"#),
        "{copy}"
    );
    assert_eq!(
        (copy.matches("<data").count(), &*listing(&read("-", &copy))),
        (2, "a>b:2 b>c:2 c>a:3")
    );
}

#[test]
fn unknown_weights_stay_unknown_or_stop_the_writer() {
    let write = |text: &str, format| {
        let mut bytes = Vec::new();
        let outcome = Writer::new().write(&read("-", text), format, &mut bytes);
        outcome.map_or(0, |_| if read("-", bytes).edges().is_err() { 1 } else { 2 })
    };
    let formats =
        [Format::Csv, Format::Dot, Format::GraphMl, Format::Json, Format::EdgeList, Format::Dimacs];
    // 0 is a refusal, 1 a copy without known weights, and 2 a copy with them.
    assert_eq!(formats.map(|format| write("a b 2\nb c\n", format)), [1, 1, 1, 1, 1, 0]);
    assert_eq!(formats.map(|format| write("from,to,x,y\na,b,2,3\n", format)), [1, 1, 1, 1, 0, 0]);
    assert_eq!(
        formats.map(|format| write("from,to,cost\na,b,2\nb,c,x\n", format)),
        [1, 1, 1, 1, 0, 0]
    );
    assert_eq!(formats.map(|format| write("a;b;1.200\n", format)), [0; 6]);
    assert_eq!(formats.map(|format| write("graph { a -- b [weight=2]; b -- c }", format)), [2; 6]);
}

const FOR_GRAPHVIZ: &str = r#"{"graph": {"charset": "latin1"}, "edges": [
    ["%x", "Köln", {"weight": 5000000000, "key": "k"}], ["%x", "Köln", {"weight": 1000000000, "key": "k"}],
    ["Köln", "a&amp;b", 1000000000], ["%x", "a&amp;b", 1000000000]]}"#;

#[test]
fn what_dot_changes_for_graphviz_reads_back() {
    let (original, again) = (read("-", FOR_GRAPHVIZ), read("-", copy(FOR_GRAPHVIZ, Format::Dot)));
    assert_eq!(listing(&again), listing(&original));
    assert!(again.nodes().all(|(node, _)| again.node_attributes(node).is_empty()));
    assert!(copy(r#"digraph { node [label="\N"]; "%a" }"#, Format::Dot).contains(r#"label="%a""#));
    let (file, mut dot) =
        (Reader::new().unweighted().read("-", FOR_GRAPHVIZ.as_bytes()), Vec::new());
    Writer::new().write(&file.unwrap(), Format::Dot, &mut dot).unwrap();
    assert!(String::from_utf8(dot).unwrap().contains("large_weight=5000000000"));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_what_we_mean() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.dot");
    let file = Reader::new().read("-", FOR_GRAPHVIZ.as_bytes()).unwrap();
    Writer::new().write_path(&file, Format::Dot, &path).unwrap();
    let output = Command::new("dot").arg("-Tsvg").arg(path).output().unwrap();
    let svg = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && svg.matches(r#"class="edge""#).count() == 4, "{svg}");
    assert!(
        [">%x</text>", ">Köln</text>", ">a&amp;amp;b</text>"].iter().all(|it| svg.contains(it)),
        "{svg}"
    );
}

#[test]
fn a_label_that_no_file_name_can_hold_is_escaped() {
    let (folder, facts) =
        (tempfile::tempdir().unwrap(), Facts::from_iter([Fact::new("<", ["1", "2"])]));
    let path = save_facts(&facts, "<", &folder).unwrap();
    assert_eq!(path, folder.path().join("%3C.csv"));
    assert_eq!(std::fs::read_to_string(path).unwrap(), "1\t2\n");
}
