//! No weight is ignored in silence, and a column is read in one way.

use inductive_graph::io::{Reader, Value};

use crate::command::{answer, assert_fails, assert_prints};
use crate::reading::{listing, read};

/// In each format that has attributes, a to b with 7 and b to c with 5, under this name.
fn two_edges(name: &str) -> [String; 5] {
    [
        "from,to,NAME,note\na,b,7,x\nb,c,5,y\n",
        "a b {'NAME': 7}\nb c {'NAME': 5}\n",
        "digraph { a -> b [NAME=7]; b -> c [NAME=\"5\"] }",
        r#"[{"source": "a", "target": "b", "NAME": 7}, {"source": "b", "target": "c", "NAME": 5}]"#,
        r#"<graphml><key id="d" for="edge" attr.name="NAME" attr.type="long"/><graph>
        <edge source="a" target="b"><data key="d">7</data></edge>
        <edge source="b" target="c"><data key="d">5</data></edge></graph></graphml>"#,
    ]
    .map(|text| text.replace("NAME", name))
}

const FLOW: &str = "flow - --from a --to c";
const PATH: &str = "path - --from a --to c";

#[test]
fn flow_takes_the_capacity_in_every_format() {
    for text in ["capacity", "Capacity", "weight"].into_iter().flat_map(two_edges) {
        assert_prints(FLOW, &text, "5\n", None);
        assert_prints(&format!("{FLOW} --unweighted"), &text, "1\n", None);
        assert!(answer("convert - - --to dimacs-flow", &text).ends_with("a 1 2 7\na 2 3 5\n"));
    }
    for both in ["from,to,weight,capacity\na,c,2,9\n", "digraph { a -> c [weight=2, capacity=9] }"]
    {
        assert_prints(FLOW, both, "9\n", Some("\"capacity\" is taken as the weight"));
        assert_prints(&format!("{FLOW} --weight weight"), both, "2\n", None);
        assert_prints(PATH, both, "a\t0\nc\t2\n", None);
        assert_prints(FLOW, &both.replace('9', "high"), "2\n", None);
    }
    assert_fails(FLOW, "from,to,capacity\na,c,high\n", 2, "\"high\" is not a number");
    assert_prints(FLOW, "digraph { a -> b [capacity=7]; b -> c }", "1\n", Some("--missing-weight"));
}

#[test]
fn numbers_that_are_not_taken_as_weights_are_named() {
    for text in two_edges("label") {
        assert_prints(PATH, &text, "a\t0\nb\t1\nc\t2\n", Some(r#"["label"] with --weight"#));
        assert_prints("msf -", &text, "a\tb\t1\nb\tc\t1\n", Some("label"));
        assert_prints(FLOW, &text, "1\n", Some("label"));
        assert_prints(&format!("{PATH} --weight label"), &text, "a\t0\nb\t7\nc\t12\n", None);
        assert_prints(&format!("{PATH} --unweighted"), &text, "a\t0\nb\t1\nc\t2\n", None);
    }
    let unweighted = "a\t0\nc\t1\n";
    assert_prints(PATH, "digraph { a -> c [fontsize=9, len=2] }", unweighted, Some("len"));
    assert_prints(PATH, "from;to;km\na;c;1.234,5\nb;c;NA\n", unweighted, Some("km"));
    assert_prints(PATH, "digraph { a -> c [id=1]; b -> c [len=2] }", unweighted, None);
    assert_prints("dfs -", "digraph { a -> c [len=2] }", "a\nc\n", None);
}

#[test]
fn weights_nested_in_json_are_found() {
    let rustworkx = r#"{"directed": true, "multigraph": true, "attrs": {"title": "t"},
        "nodes": [{"id": 0, "data": {"name": "a"}}, {"id": 2, "data": null}],
        "links": [{"source": 0, "target": 2, "id": 0, "data": {"weight": "7"}}]}"#;
    let file = read("-", rustworkx);
    assert_eq!(listing(&file), "0>2:7");
    assert_eq!(file.node_attributes(0).get("name"), Some(&"a".into()));
    assert_eq!(file.attributes().get("title"), Some(&"t".into()));

    let edges = r#""edges": [{"source": "a", "target": "b", "data": {"weight": 7}}]"#;
    assert_eq!(listing(&read("-", format!("{{{edges}}}"))), "a>b:7");
    // As we write an attribute that holds an object.
    assert_eq!(listing(&read("-", format!(r#"{{"graph": {{}}, {edges}}}"#))), "a>b:1");
}

#[test]
fn a_missing_weight_has_many_spellings_and_survives_conversion() {
    let filled = "a\t0\nb\t7\nc\t16\n";
    for word in ["", "NA", "#N/A", "n/a", "<NA>", "NULL", "NaN"] {
        for text in [
            format!("from,to,weight\na,b,7\nb,c,{word}\n"),
            format!("b\tc\t{word}\na\tb\t7\n"),
            format!("digraph {{ a -> b [weight=7]; b -> c [weight=\"{word}\"] }}"),
            format!(r#"[["a", "b", 7], ["b", "c", "{word}"]]"#),
        ] {
            assert_prints(&format!("{PATH} --missing-weight 9"), &text, filled, None);
        }
    }
    assert_fails(PATH, "from,to,weight\na,b,7\nb,c,NA\n", 2, ":3: the weight is empty or NA");
    let gap = "digraph { a -> b [weight=7]; b -> c [weight=NA] }";
    assert_prints(PATH, gap, "a\t0\nb\t7\nc\t8\n", Some("--missing-weight"));
    assert_eq!(listing(&read("-", "from,to\nNA,ZA\n")), "NA>ZA:1");

    for format in ["graphml", "json", "dot", "csv", "edge-list"] {
        let convert = |text| answer(&format!("convert - - --to {format} --missing-weight 9"), text);
        assert_prints(PATH, &convert("from,to,weight\na,b,7\nb,c,\n"), filled, None);
        assert_prints(PATH, &convert("a c\n"), "a\t0\nc\t9\n", None);
    }
}

fn weights(reader: &Reader, delimiter: char, cells: &[&str]) -> Result<(String, String), String> {
    let rows = cells.iter().map(|cell| format!("a{delimiter}b{delimiter}\"{cell}\"\n"));
    let text = format!("from{delimiter}to{delimiter}weight\n{}", Vec::from_iter(rows).concat());
    let file = reader.read("-", text.as_bytes()).map_err(|error| error.to_string())?;
    Ok((listing(&file).replace("a>b:", ""), file.warnings().concat()))
}

#[test]
fn the_whole_column_settles_which_mark_is_decimal() {
    let reader = Reader::new();
    for (delimiter, cells, expected, is_doubtful) in [
        (';', &["1.200", "900", "1.185"][..], "1.2 900 1.185", true),
        (';', &["1,200", "900"], "1.2 900", true),
        ('\t', &["1.200", "900"], "1.2 900", true),
        (';', &["1,200", "0.5"], "1.2 0.5", true),
        ('\t', &["1.5", "2,5"], "1.5 2.5", true),
        (';', &["1.200", "0.5"], "1.2 0.5", false),
        (',', &["1.200", "9.000"], "1.2 9.0", false),
        (',', &["1.125", "900"], "1.125 900", false),
        ('\t', &["1,200", "0,5"], "1.2 0.5", false),
        (',', &["1,200", "1,234.5"], "1200 1234.5", false),
        (';', &["1.200", "1.234.567", "0,5"], "1200 1234567 0.5", false),
        (';', &["1\u{a0}200,5", "1'000"], "1200.5 1000", false),
    ] {
        let (found, warnings) = weights(&reader, delimiter, cells).unwrap();
        assert_eq!((&*found, warnings.contains("thousands")), (expected, is_doubtful), "{cells:?}");
    }
    for cells in [["1,200", "900"], ["1,234.5", "1.234,5"]] {
        assert!(weights(&reader, ',', &cells).unwrap_err().contains("`Reader::decimal_point`"));
    }
    let plain = |found: &str| Ok((found.into(), String::new()));
    assert_eq!(weights(&reader.clone().decimal_comma(), ';', &["1.200", "9"]), plain("1200 9"));
    assert_eq!(weights(&reader.decimal_point(), ';', &["1.200", "1,200"]), plain("1.2 1200"));
}

#[test]
fn a_column_has_one_type() {
    let late = format!("from,to,zip,n\n{}a,b,01067,2.5\n", "a,b,10115,1\n".repeat(500));
    let file = read("-", late);
    let cells = |name| [0, 500].map(|edge| file.edge_attributes(edge).get(name).cloned().unwrap());
    assert_eq!(cells("zip"), ["10115", "01067"].map(Value::from));
    assert_eq!(cells("n"), ["1", "2.5"].map(|text| Value::Number(text.parse().unwrap())));
}
