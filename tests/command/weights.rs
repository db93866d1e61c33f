//! No command ignores a weight in silence.

use crate::process::{answer, assert_fails, assert_prints};
use crate::support::files::{listing, read};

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
    assert_fails(FLOW, "digraph { a -> b [capacity=7]; b -> c }", 2, "--missing-weight");
}

#[test]
fn the_only_number_is_the_weight() {
    for text in two_edges("label") {
        let notice = Some("\"label\" is taken as the weight; change that with --weight");
        assert_prints(PATH, &text, "a\t0\nb\t7\nc\t12\n", notice);
        assert_prints(FLOW, &text, "5\n", notice);
        assert_prints(&format!("{PATH} --weight label"), &text, "a\t0\nb\t7\nc\t12\n", None);
        assert_prints(&format!("{PATH} --unweighted"), &text, "a\t0\nb\t1\nc\t2\n", None);
        assert_prints("dfs -", &text, "a\nb\nc\n", None);
    }
    assert_prints(PATH, "digraph { a -> c [fontsize=9, len=2] }", "a\t0\nc\t2\n", Some("len"));
    assert_prints(PATH, "from,to,cost\na,c,05\nc,d,inf\nd,e,inf\n", "a\t0\nc\t5\n", Some("cost"));
    assert_fails(PATH, "from,to,cost\na,c,5\nc,d,None\nd,e,None\n", 2, "\"None\" is not a number");
    assert_fails(PATH, "digraph { a -> b [label=5]; b -> c [label=7]; a -> c }", 2, "missing");
    assert_prints(PATH, "from,to,year,cost\na,c,1999,2\n", "a\t0\nc\t2\n", Some("cost"));
    for text in
        ["digraph { a -> c [id=1]; b -> c [len=2] }", "from,to,label,edge_id\na,c,1st street,5\n"]
    {
        assert_prints(PATH, text, "a\t0\nc\t1\n", None);
    }
}

#[test]
fn only_an_answer_that_needs_the_weights_stops_for_them() {
    for text in [
        "a b 2\nb c\n",
        "a b 2\nb c heavy\n",
        "a b 2 7\nb c 3 8\n",
        "a;b;1.200\nb;c;900\n",
        "from,to,x,y\na,b,1,2\nb,c,3,4\n",
        "digraph { a -> b [weight=heavy]; b -> c }",
        r#"[["a", "b", 2], ["b", "c", null]]"#,
    ] {
        assert!(answer("info -", text).contains("edges\t2\n"));
        assert_prints("dfs - --simple", text, "a\nb\nc\n", None);
        assert_eq!(answer("match (x)-->(y) - --count", text), "2\n");
        for command in [PATH, FLOW, "msf -", "match (x)-[2]->(y) -", "convert - - --to dimacs"] {
            assert_fails(command, text, 2, "; settle it with --");
        }
    }
    assert_fails("convert - - --to csv --simple", "a b 2\na b\n", 2, "--missing-weight");
}

#[test]
fn a_format_may_define_a_default_weight() {
    let graphml = r#"<graphml><key id="weight" for="edge"><default>1</default></key><graph>
        <edge source="a" target="b" weight="7"/><edge source="b" target="c"/></graph></graphml>"#;
    for text in [graphml, "digraph { a -> b [weight=7]; b -> c }"] {
        assert_prints(PATH, text, "a\t0\nb\t7\nc\t8\n", None);
    }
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
    assert_fails(PATH, "from,to,weight\n\na,b,7\n\nb,c,NA\n", 2, ":5: the weight of the edge");
    assert_eq!(listing(&read("-", "from,to\nNA,ZA\n")), "NA>ZA:1");

    for format in ["graphml", "json", "dot", "csv", "edge-list"] {
        let convert = |text| answer(&format!("convert - - --to {format} --missing-weight 9"), text);
        assert_prints(PATH, &convert("from,to,weight\na,b,7\nb,c,\n"), filled, None);
        assert_prints(PATH, &convert("a c\n"), "a\t0\nc\t9\n", None);
    }
}
