//! Tables as people save them.

use inductive_graph::io::{Attributes, Number, Reader, Value};

use crate::command::{answer, assert_fails, run};
use crate::reading::{listing, read, refusal};

const CLEAN: &str = "Köln>New York:2.5 New York>東京:10";

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    let texts = [
        "Source,Target,Weight\nKöln,New York,2.5\nNew York,東京,10\n",
        "Köln,New York,2.5\rNew York,東京,10\r",
        "FROM;TO;weight (km);\r\nKöln;New York;2,5;\r\n;;;\r\nNew York;東京;10;\r\n",
        "Köln;New York;2,5\nNew York;東京;10\n",
        "\u{feff}Roads of the world,,\nExported 2024\n\nweight,target,source\n2.5,New York,Köln\n\n10,東京,New York\n",
        "source\ttarget\tweight\t\nKöln\tNew York\t2.5\t\nNew York\t東京\t10\t\n",
        "# roads\nKöln\tNew York\t2.5\nNew York\t東京\t10",
        "\"Source\",\"Target\",\"Weight\",\"\"\n\"Köln\",\"New York\",\"2.5\",\"\"\n\"\",\"\",\"\",\"\"\n \"New York\" , 東京\u{a0}, 10\n",
        "sep=|\nsrc|dst|cost\nKöln|New York|2.5\nsrc|dst|cost\nNew York|東京|10\n",
        "Köln \"New York\" 2,5\n\"New York\"  東京 10\n",
    ];
    for (text, name) in texts.iter().flat_map(|text| [(text, "-"), (text, "roads.csv")]) {
        assert_eq!(listing(&read(name, text)), CLEAN, "{text}");
        let units = || text.encode_utf16();
        for bytes in [
            Vec::from_iter(units().flat_map(u16::to_le_bytes)),
            units().flat_map(u16::to_be_bytes).collect(),
        ] {
            assert_eq!(listing(&read(name, bytes)), CLEAN, "{text}");
        }
    }
    assert_eq!(listing(&read("-", b"from;to\nK\xf6ln;\x80uro\n")), "Köln>€uro:1");
}

#[test]
fn what_looks_odd_may_still_be_an_edge() {
    assert_eq!(
        listing(&read("-", "source target 5\ntarget sink 2\n")),
        "source>target:5 target>sink:2"
    );
    assert_eq!(listing(&read("-", "from,to\n#rust,#go\n# a comment\n")), "#rust>#go:1");
    assert_eq!(listing(&read("-", "Bonn\tKöln\nBonn\tRoute 66\n")), "Bonn>Köln:1 Bonn>Route 66:1");
    assert_eq!(listing(&read("-", "a b\t5\nb c\t6\n")), "a>b:5 b>c:6");
    assert_eq!(listing(&read("-", "n1 n2\nn3 n4\n")), "n1>n2:1 n3>n4:1");
    assert_eq!(listing(&read("-", "start end\nend exit\n")), "start>end:1 end>exit:1");
}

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
fn no_row_is_dropped_silently() {
    for (bytes, cause) in [
        (&b"from,to\na,b\nc\n"[..], ":3: the row lacks its source or its target"),
        (b"from,to\na,b,c\n", ":2: the row has 3 fields, but the header has 2"),
        (b"from,to\na,\"b\nc,d\n", ":2: a quote is never closed"),
        (b"from,to,x,x\n", "two columns are named \"x\""),
        (b"K\xc3\xb6ln a\nK\xf6ln b\n", ":2: the line is not UTF-8, but line 1 is"),
    ] {
        assert!(refusal("-", bytes).contains(cause), "{}", refusal("-", bytes));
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
fn a_title_or_comment_that_could_be_an_edge_is_warned_of() {
    for (name, text, edges, warning) in [
        (
            "-",
            "a,b\nc,d\nSource,Target,Weight\ne,f,1\n",
            "e>f:1",
            "line 3, such as \"a,b\", is taken as a title",
        ),
        ("-", "a,b,friend\nfrom,to,foe\nc,d,foe\n", "c>d:1", "is taken as a title"),
        (
            "-",
            "from,to\n# of nodes,C\n% share,D\n##ing,E\na,b\n",
            "a>b:1",
            "line 2 (and 2 more) is taken as a comment",
        ),
        ("g.tsv", "#rust\t#go\n# x\ty\n", "#rust>#go:1", "line 2 is taken as a comment"),
    ] {
        let file = read(name, text);
        assert_eq!(listing(&file), edges);
        assert!(file.warnings().concat().contains(warning), "{:?}", file.warnings());
    }
    for text in ["Roads\n# by Ann, 2024\nfrom,to\n# north\na,b\n", "# From\tTo\n#1\t2\n1\t3\n"] {
        assert_eq!(read("-", text).warnings(), [""; 0]);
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
fn a_type_column_gives_the_direction() {
    assert!(!read("-", "Source,Target,Type\na,b,Undirected\n").is_directed());
    let mixed = read("-", "Source,Target,Type\na,b,Undirected\nb,c,Directed\n");
    assert!(
        mixed.is_directed() && mixed.warnings()[0].starts_with("1 of the 2 edges are undirected")
    );
    assert_eq!(
        (listing(&mixed), mixed.edge_attributes(0).get("Type")),
        ("a>b:1 b>c:1".into(), Some(&"Undirected".into()))
    );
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
