//! The flags that settle how a table is read.

use inductive_graph::io::{Attributes, Number, Reader, Value};

use crate::process::{answer, assert_fails, run};
use crate::support::files::{listing, read, refusal};

#[test]
fn an_ambiguous_table_names_the_flag_that_settles_it() {
    for (text, cause, flags, expected) in [
        (
            "person,friend,strength\na,b,2\n",
            "may be a header; say so with --header",
            "--header",
            "a\tb\t2\n",
        ),
        ("Source,Weight\na,2\n", "may be a header", "--header", "a\t2\t1\n"),
        ("Source,Target,2020\na,b,2\n", "may be a header", "--header", "a\tb\t2\n"),
        ("0,1\na,b\n", "may be a header", "--header", "a\tb\t1\n"),
        (",u,v,km\n0,a,b,2\n", "may be a header", "--header", "a\tb\t2\n"),
        ("Film,Actor\nfrom,to\n", "--skip 1", "--header", "from\tto\t1\n"),
        ("u v\n1 2\n", "--header", "--header", "1\t2\t1\n"),
        ("parent,child\na,b\n", "--no-header", "--no-header", "parent\tchild\t1\na\tb\t1\n"),
        ("x y\nfrom to\na b\n", "--skip 1", "--skip 1", "a\tb\t1\n"),
        (
            "from,to,weight\na,b,2\nb,c,\n",
            ":3: the weight is empty",
            "--missing-weight 0",
            "b\tc\t0\na\tb\t2\n",
        ),
        ("a\tb\t1,234\n", "--decimal-comma", "--decimal-comma", "a\tb\t1.234\n"),
        ("a;b;1.234\nb;c;0,5\n", "--decimal-comma", "--decimal-comma", "b\tc\t0.5\na\tb\t1234\n"),
        ("a,b,knows\n", "--unweighted", "--unweighted", "a\tb\t1\n"),
        ("a b 2 1999\n", "--weight NUMBER", "--weight 4", "a\tb\t1999\n"),
        ("New York,Boston\n", "--delimiter", "--delimiter ,", "New York\tBoston\t1\n"),
    ] {
        assert_fails("msf -", text, 2, cause);
        assert_eq!(answer(&format!("msf - {flags}"), text), expected);
    }
}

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
    assert!(read("-", "a b {'weight': 2}\nb c {}\n").warnings()[0].contains("no weight"));
    assert!(refusal("-", "a b {}\nb c {'x: 1}\n").contains(":2: expected two names and a Python"));
}

#[test]
fn the_weight_can_be_chosen() {
    let text = "from,to,km,Minutes,zip\na,b,5,7,007\n";
    assert!(run(&["msf", "-"], text).err.contains("no column is named weight"));
    let file = Reader::new().weight("minutes").read("-", text.as_bytes()).unwrap();
    assert_eq!(
        (listing(&file), file.edge_attributes(0).get("zip")),
        ("a>b:7".into(), Some(&Value::from("007")))
    );
    assert_fails("msf - --weight hours", text, 2, r#"only ["km", "Minutes", "zip"]"#);
}

#[test]
fn names_stay_text_in_what_the_commands_write() {
    let text = "from,to,weight\n=1+1,\"tab\there\",-2\n\"\"\"q\"\"\",back\\slash,1\n";
    assert_eq!(answer("dfs -", text), "=1+1\n\"tab\there\"\n\"\"\"q\"\"\"\nback\\slash\n");
    assert!(
        answer("convert - - --to csv --spreadsheet-safe", text)
            .starts_with("source,target,weight\n'=1+1,\"tab\there\",-2\n")
    );
}
