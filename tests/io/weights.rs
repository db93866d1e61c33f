//! No weight is ignored in silence, and a column is read in one way.

use inductive_graph::io::{Number, Reader, Value};
use inductive_graph::prelude::*;

use crate::support::files::{listing, read};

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

fn weights(reader: &Reader, delimiter: char, cells: &[&str]) -> Option<String> {
    let rows = cells.iter().map(|cell| format!("a{delimiter}b{delimiter}\"{cell}\"\n"));
    let text = format!("from{delimiter}to{delimiter}weight\n{}", Vec::from_iter(rows).concat());
    let file = reader.read("-", text.as_bytes()).unwrap();
    let weights = file.edges().inspect_err(|open| assert!(open.cause.contains("thousands")));
    Some(Vec::from_iter(weights.ok()?.map(|edge| edge.label.to_string())).join(" "))
}

#[test]
fn the_whole_column_settles_which_mark_is_decimal() {
    let reader = Reader::new();
    for (delimiter, cells, expected) in [
        (';', &["1.200", "900", "1.185"][..], None),
        (';', &["1,200", "900"], None),
        ('\t', &["1.200", "900"], None),
        (';', &["1,200", "0.5"], None),
        (',', &["1,200", "900"], None),
        (',', &["1,234.5", "1.234,5"], None),
        ('\t', &["1.5", "2,5"], Some("1.5 2.5")),
        (';', &["1.200", "0.5"], Some("1.2 0.5")),
        (',', &["1.200", "9.000"], Some("1.2 9.0")),
        (',', &["1.125", "900"], Some("1.125 900")),
        ('\t', &["1,200", "0,5"], Some("1.2 0.5")),
        (',', &["1,200", "1,234.5"], Some("1200 1234.5")),
        (';', &["1.200", "1.234.567", "0,5"], Some("1200 1234567 0.5")),
        (';', &["1\u{a0}200,5", "1'000"], Some("1200.5 1000")),
    ] {
        assert_eq!(weights(&reader, delimiter, cells).as_deref(), expected, "{cells:?}");
    }
    assert_eq!(weights(&reader.clone().decimal_comma(), ';', &["1.200", "9"]).unwrap(), "1200 9");
    assert_eq!(weights(&reader.decimal_point(), ';', &["1.200", "1,200"]).unwrap(), "1.2 1200");
}

#[test]
fn a_column_has_one_type() {
    let late = format!("from,to,zip,n\n{}a,b,01067,2.5\n", "a,b,10115,1\n".repeat(500));
    let file = read("-", late);
    let cells = |name| [0, 500].map(|edge| file.edge_attributes(edge).get(name).cloned().unwrap());
    assert_eq!(cells("zip"), ["10115", "01067"].map(Value::from));
    assert_eq!(cells("n"), ["1", "2.5"].map(|text| Value::Number(text.parse().unwrap())));
}

#[test]
fn numbers_from_a_file_are_summed_exactly() {
    let is_negative = |weights: &str| {
        let weights =
            Vec::from_iter(weights.split(' ').map(|text| text.parse::<Number>().unwrap()));
        let next = (1..).take(weights.len() - 1).chain([0]);
        let edges = (0..).zip(next).zip(weights).map(|((from, to), weight)| (from, to, weight));
        let cycle = Graph::<(), Number>::from_edges(edges).unwrap();
        algo::negative_cycle(&cycle, [0], |&w| w).unwrap().is_some()
    };
    assert!(!is_negative("-0.1 -0.2 -0.3 0.1 0.5") && !is_negative("-0.1 -1.0 -1.3 0.3 2.1"));
    assert!(is_negative("-0.1 -0.2 -0.3 0.1 0.4"));
    assert!(is_negative("9007199254740992 -9007199254740993"));
}
