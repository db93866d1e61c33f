//! `inductive convert`.

use inductive_graph::io::Reader;

use crate::process::{answer, assert_fails, run};

#[test]
fn convert_says_what_is_lost_and_never_leaves_half_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let outcome =
        run(&["convert", "-", &path("g.csv.gz")], "graph { a -- b [weight=2]; lone [shape=box] }");
    assert!(
        outcome.status == 0
            && outcome.err.contains("nodes without edges")
            && outcome.err.contains(r#"node attributes ["shape"]"#)
    );
    assert_eq!(
        answer(&format!("convert {} - --to dot", path("g.csv.gz")), ""),
        "graph {\n  \"a\";\n  \"b\";\n  \"a\" -- \"b\" [weight=2];\n}\n"
    );

    std::fs::write(path("g.graphml"), "old").unwrap();
    assert_fails(
        &format!("convert - {}", path("g.graphml")),
        "a b\u{1}\n",
        2,
        "XML cannot hold the character",
    );
    assert_fails(&format!("convert - {}", path("g.unknown")), "a b\n", 2, "--to FORMAT");
    assert_eq!(
        (
            std::fs::read_to_string(path("g.graphml")).unwrap(),
            std::fs::read_dir(&folder).unwrap().count()
        ),
        ("old".into(), 2)
    );
}

#[test]
fn a_table_reads_back_as_it_was_meant_or_says_how() {
    let to_csv =
        |flags: &[&str], text| run(&[&["convert", "-", "-", "--to", "csv"], flags].concat(), text);
    let yearly = to_csv(&[], "digraph { a -> b [2020=5] }").out;
    assert_eq!(answer("closure -", &yearly), "a\tb\n");
    let defaulted = to_csv(&[], r#"digraph { a -> b [weight=2]; b -> c [weight=""] }"#).out;
    assert_eq!(defaulted, "source,target,weight\na,b,2\nb,c,1\n");

    let typed = to_csv(&[], "digraph { a -> b [type=undirected] }").out;
    assert_eq!(answer("closure -", &typed), "a\tb\n");
}

#[test]
fn a_copy_needs_no_flag_to_give_the_weight_that_was_chosen() {
    for (text, name) in [
        ("from,to,km,cost\na,b,7,9\n", "km"),
        ("from,to,id\na,b,7\n", "id"),
        ("from,to,Weight,weight\na,b,7,9\n", "Weight"),
        ("from,to,km,weight,old_weight\na,b,7,9,3\n", "km"),
        ("from,to,weight,old_weight\na,b,9,7\n", "old_weight"),
        ("from,to,Weight,WEIGHT\na,b,7,9\n", "Weight"),
        ("digraph { a -> b [km=7, label=9]; a -> b [km=8]; a -> b [km=8] }", "km"),
        (r#"[["a", "b", {"value": 7, "Weights": 9}]]"#, "value"),
    ] {
        for format in ["csv", "tsv", "dot", "graphml", "json", "edge-list"] {
            let copy = answer(&format!("convert - - --to {format} --weight {name}"), text);
            assert_eq!(answer("msf -", &copy), "a\tb\t7\n", "{copy}");
        }
    }
    let rival = run(
        &["convert", "-", "-", "--to", "csv", "--weight", "km"],
        "from,to,km,weight\na,b,7,9\n",
    );
    assert_eq!(rival.out, "source,target,weight,km,old_weight\na,b,7,7,9\n");
    assert!(rival.err.contains(r#""weight" is written as "old_weight""#), "{rival:?}");
    assert!(
        converted("from,to,Weight,weight\na,b,7,9\n", "dot")
            .contains("[Weight=7, old_weight=9, weight=7]")
    );
    let alone = "source,target,km,note\na,b,7,x\n";
    assert_eq!([converted(alone, "csv"), converted(alone, "csv --weight km")], [alone; 2]);

    let gap = r#"[["a", "b", {"km": 7, "cost": 1}], ["b", "c", {"km": "NA", "cost": 2}]]"#;
    assert_fails("msf -", &answer("convert - - --to json --weight km", gap), 2, "missing");
}

#[test]
fn a_copy_makes_up_no_weight() {
    assert_fails("convert - - --to csv --weight km", "from,to,weight,km\na,b,5,\n", 2, "missing");
    let unclear = converted("from,to,len,km\na,b,75,56\n", "csv --missing-weight 4");
    assert_eq!(unclear, "source,target,km,len\na,b,56,75\n");
}

#[test]
fn a_chosen_weight_takes_no_type_or_default_from_the_key_that_makes_way() {
    let graphml = r#"<graphml><key id="color" for="edge"><default>red</default></key>
        <key id="weight" for="edge" attr.type="string"><default>light</default></key>
        <key id="km" for="edge" attr.type="int"/>
        <graph><edge source="a" target="b"><data key="km">5</data></edge></graph></graphml>"#;
    let copy = converted(graphml, "graphml --weight km");
    for piece in [r#""weight" attr.type="long"/>"#, "<default>red<", ">light</data>"] {
        assert!(copy.contains(piece), "{copy}");
    }
}

fn converted(text: &str, format: &str) -> String {
    answer(&format!("convert - - --to {format}"), text)
}

#[test]
fn dot_quotes_only_what_pydot_needs_quoted() {
    let json = r#"{"graph": {"name": "g"}, "nodes": [{"id": "a", "name": "Ann", "größe": "a b"}],
        "edges": [{"source": "a", "target": "a", "weight": -7.5, "edge": "node", "2nd": "12"}]}"#;
    assert_eq!(
        converted(json, "dot"),
        r#"digraph {
  name=g;
  "a" [größe="a b", "name"=Ann];
  "a" -> "a" ["2nd"="12", "edge"="node", weight=-7.5];
}
"#
    );
}

#[test]
fn an_edge_list_has_no_header_and_a_comment_only_if_we_need_it() {
    let comment = "# tab-separated edges without a header\n";
    for (rows, is_bare) in [
        ("O'Neil\tC++\n", true),
        ("a,b\tc;d\n", true),
        ("Ann Bo\t1\n", false),
        ("source\ttarget\na\tb\n", false),
        ("u\tv\n1\t2\n", false),
        ("graph\t{\n", false),
        ("a\t{}\n", false),
    ] {
        let list = converted(&format!("from\tto\n{rows}"), "edge-list");
        assert_eq!(list, format!("{}{rows}", if is_bare { "" } else { comment }));
        assert_eq!(converted(&list, "edge-list"), list);
    }
    let spaced = run(&["convert", "-", "-", "--to", "edge-list"], "from,to\nAnn Bo,1\n");
    assert!(spaced.err.contains("the separator is a tab"), "{spaced:?}");
}

#[test]
fn infinity_and_nan_are_written_as_each_format_has_them() {
    let table = "from,to,weight,size\na,b,inf,1\nb,c,-inf,NaN\n";
    let graphml = converted(table, "graphml");
    for piece in [r#""size" attr.type="double""#, ">INF<", ">-INF<", ">NaN<"] {
        assert!(graphml.contains(piece), "{graphml}");
    }
    let json: serde_json::Value = converted(table, "json").parse().unwrap();
    assert_eq!(
        [&json["edges"][0]["weight"], &json["edges"][1]["weight"]],
        ["Infinity", "-Infinity"]
    );
    for format in ["graphml", "json", "dot", "csv", "matrix-market"] {
        let file = Reader::new().read("-", converted(table, format).as_bytes()).unwrap();
        assert!(
            file.edges()
                .unwrap()
                .map(|edge| edge.label.as_f64())
                .eq([f64::INFINITY, f64::NEG_INFINITY])
        );
    }
    let words = converted("from,to,name\na,b,Nan\nb,c,inf\n", "graphml");
    assert!(words.contains(r#""string""#) && words.contains(">Nan<") && words.contains(">inf<"));
}

#[test]
fn writers_fit_or_name_the_limits_of_other_programs() {
    assert!(
        converted("1 2 18446744073709551615\n", "matrix-market").contains(" unsigned-integer ")
    );
    assert!(converted("1 2 18446744073709551615\n2 1 -1\n", "matrix-market").contains(" real "));
    let notices = |text, format| run(&["convert", "-", "-", "--to", format], text).err;
    assert!(notices("a\\b c\n", "dot").contains("keep the backslashes"));
    assert!(notices("1 2 0.5\n", "dimacs").contains("fractions"));
    assert!(notices("from,to,key\na,b,x\na,b,x\n", "json").contains("merge"));
    assert!(!notices("from,to,key\na,b,x\na,b,y\n", "json").contains("merge"));
}
