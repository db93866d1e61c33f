//! Titles, dictionaries and columns in tables.

use inductive_graph::io::{Attributes, Number, Reader, Value};

use crate::process::answer;
use crate::support::files::{listing, read, refusal};

#[test]
fn from_and_to_in_a_name_or_a_title_are_no_header() {
    for (text, flag) in [(",", "--header"), ("\t", "--header"), (";", "--skip 1")] {
        let films = "Film,Actor\nFrom Here to Eternity,Frank Sinatra\nThe Godfather,Al Pacino\n";
        assert_eq!(
            answer(&format!("closure - {flag}"), &films.replace(',', text)),
            "From Here to Eternity\tFrank Sinatra\nThe Godfather\tAl Pacino\n"
        );
    }
    for text in [
        "Roads from A to B\nSource Target Weight\na b 2\n",
        "Roads from A to B\nid weight source target note\n7 2 a b x\n",
        "Roads from A to B\nSource,Target,Weight\na,b,2\n",
        "source target\tweight\na b\t2\n",
    ] {
        assert_eq!(listing(&read("-", text)), "a>b:2", "{text}");
    }
}

#[test]
fn an_edge_may_end_in_a_python_dictionary() {
    assert_eq!(listing(&read("-", "0 1 {}\n1 2 {}\n")), "0>1:1 1>2:1");
    let text = r#"a b {'weight': np.float64(0.5), 'km': 7, 'note': "it's, {\xe9}\n", 'at': (1, 2), 'ok': True, 'no': None}"#;
    for text in [text, &text.replacen(' ', ",", 2), &text.replacen(' ', "\t", 2)] {
        let file = read("-", text);
        assert_eq!(listing(&file), "a>b:0.5");
        let expected = Attributes::new()
            .with("km", 7)
            .with("note", "it's, {é}\n")
            .with("at", "(1, 2)")
            .with("ok", true);
        assert_eq!(
            file.edge_attributes(0),
            expected.with("weight", "0.5".parse::<Number>().unwrap())
        );
        assert_eq!(answer("msf - --weight km", text), "a\tb\t7\n");
    }
    assert!(read("-", "a b {'weight': 2}\nb c {}\n").edges().is_err());
    assert!(
        refusal("-", "a b {}\nb c {'x: 1}\n")
            .contains(":2: the row \"b, c, {'x:, 1}\" is not two names")
    );
}

#[test]
fn the_weight_can_be_chosen() {
    let text = "from,to,km,Minutes,zip\na,b,5,7,007\n";
    let file = Reader::new().weight("minutes").read("-", text.as_bytes()).unwrap();
    assert_eq!(
        (listing(&file), file.edge_attributes(0).get("zip")),
        ("a>b:7".into(), Some(&Value::from("007")))
    );
}

#[test]
fn names_stay_text_in_what_the_commands_write() {
    let text = "from,to,weight\n=1+1,\"tab\there\",-2\n\"\"\"q\"\"\",back\\slash,1\n";
    assert_eq!(answer("dfs -", text), "=1+1\n\"tab\there\"\n\"\"\"q\"\"\"\nback\\slash\n");
    let csv = |flag| answer(&format!("convert - - --to csv{flag}"), text);
    assert!(csv("").starts_with("\"source\",target,weight\n'=1+1,\"tab\there\",-2\n"));
    assert!(csv(" --verbatim").starts_with("source,target,weight\n=1+1,"));
}
