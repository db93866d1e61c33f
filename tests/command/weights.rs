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
