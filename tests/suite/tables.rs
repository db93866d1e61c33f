//! Tables as people save them.

use inductive_graph::io::{Reader, Value};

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
