//! Where a file is ambiguous the command stops, and each flag that it then names gives the graph
//! that the flag stands for.

use crate::process::{Outcome, assert_fails, run_on};

/// The edges as `from>to:weight`, by way of the one command that needs and prints them all.
fn edges(flags: &str, name: &str, content: &[u8]) -> Result<String, Outcome> {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.txt");
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let words = ["convert", path.to_str().unwrap(), copy.to_str().unwrap()];
    let words = Vec::from_iter(words.into_iter().chain(flags.split_whitespace()));
    // An edge list can hold a gap, but a forest needs every weight.
    let forest = run_on(format!("msf {flags}").trim_end(), name, content);
    if forest.status != 0 {
        return Err(forest);
    }
    assert_eq!(crate::process::run(&words, "").status, 0);
    Ok(crate::support::files::listing(&crate::support::files::read(
        "-",
        std::fs::read(copy).unwrap(),
    )))
}

/// `readings` holds every flag that the message names, in order, with the edges that it gives.
#[track_caller]
fn assert_settles(name: &str, content: impl AsRef<[u8]>, cause: &str, readings: &[(&str, &str)]) {
    let refusal = edges("", name, content.as_ref()).unwrap_err();
    assert!(
        refusal.status == 2 && refusal.out.is_empty() && refusal.err.contains(cause),
        "{refusal:?}"
    );
    let named = refusal
        .err
        .lines()
        .last()
        .unwrap()
        .split_once(" --")
        .map_or(String::new(), |it| format!("--{}", it.1));
    assert_eq!(named, Vec::from_iter(readings.iter().map(|reading| reading.0)).join(" or "));
    for (flag, expected) in readings {
        let flag = flag.replace("NUMBER", "9").replace("CHAR", ":").replace('\'', "");
        assert_eq!(edges(&flag, name, content.as_ref()).unwrap(), *expected, "{flag}");
    }
}

#[test]
fn a_first_row_that_may_be_no_edge() {
    let (header, edge) = ("--header", "--no-header");
    assert_settles(
        "g",
        "u v\n1 2\n",
        "may be a header",
        &[(header, "1>2:1"), (edge, "u>v:1 1>2:1")],
    );
    assert_settles(
        "g",
        "0,1\na,b\n",
        "may be a header",
        &[(header, "a>b:1"), (edge, "0>1:1 a>b:1")],
    );
    assert_settles(
        "g",
        "parent,child\na,b\n",
        "a header",
        &[(header, "a>b:1"), (edge, "parent>child:1 a>b:1")],
    );
    assert_settles("g", "n1,n2\na,b\n", "a header", &[(header, "a>b:1"), (edge, "n1>n2:1 a>b:1")]);
    assert_settles("g", "person,friend,strength\na,b,2\n", "a header", &[(header, "a>b:2")]);
    assert_settles(
        "g",
        "Source,Target,2020\na,b,2\n",
        "a header",
        &[(header, "a>b:2"), (edge, "Source>Target:2020 a>b:2")],
    );
    assert_settles("g", ",u,v,km\n0,a,b,2\n", "a header", &[(header, "a>b:2")]);
    assert_settles(
        "g",
        "Roads\n\nof 2024!\na,b\nb,c\nc,d\n",
        "a title",
        &[("--skip 3", "a>b:1 b>c:1 c>d:1")],
    );
    assert_settles("g", "a:b\nb:c\n", "another separator", &[("--delimiter CHAR", "a>b:1 b>c:1")]);
    let readings =
        [("--skip 1", "a>b:1"), (header, "from>to:1 a>b:1"), (edge, "x>y:1 from>to:1 a>b:1")];
    assert_settles("g", "x y\nfrom to\na b\n", "line 1 may be no title", &readings);
    let readings = [("--skip 1", "1>2:1 3>4:1"), (edge, "4>2:1 1>2:1 3>4:1")];
    assert_settles("g", "4 2\n1 2\n3 4\n", "may count the nodes", &readings);
    assert_settles(
        "g",
        "0 1 0\n0 0 1\n1 0 0\n",
        "a matrix without names",
        &[("--weight 3", "0>1:0 0>0:1 1>0:0")],
    );
}

#[test]
fn fields_that_may_be_split_otherwise() {
    let readings =
        [("--delimiter ,", "New York>Boston:1"), ("--delimiter space", "New>York,Boston:1")];
    assert_settles("g", "New York,Boston\n", "the separator may be", &readings);
    assert_settles(
        "g",
        "a b\nNew York Boston\n",
        ":2: the row \"New, York, Boston\" has too many",
        &[],
    );
    let readings = [("--weight 4", "a>b:3"), ("--unweighted", "a>b:1")];
    assert_settles("g", "a,b,knows,3\n", "is not `from to weight`", &readings);
    assert_settles(
        "g",
        "from,to\na,\"b\n",
        ":2: a quote is never closed",
        &[("--no-quotes", "a>\"b:1")],
    );
    let (keep, strip) = ("--no-quotes", "--assume quoting");
    let readings = [(keep, "\"Heroes\">a:1 Heroes>b:1"), (strip, "Heroes>a:1 Heroes>b:1")];
    assert_settles(
        "g.tsv",
        "from\tto\n\"Heroes\"\ta\nHeroes\tb\n",
        "only some names have quotes",
        &readings,
    );
    assert_settles(
        "g",
        "1 2\n\"1\" 3\n",
        ":2: only some",
        &[(keep, "1>2:1 \"1\">3:1"), (strip, "1>2:1 1>3:1")],
    );
    assert_settles(
        "g.tsv",
        "\"The Wall\"\ta\n",
        "only some",
        &[(keep, "\"The Wall\">a:1"), (strip, "The Wall>a:1")],
    );
    let readings = [(keep, "\"Tis>a:1 12\">b:1"), (strip, "Tis\ta\n12>b:1")];
    assert_settles(
        "g.tsv",
        "from\tto\n\"Tis\ta\n12\"\tb\n",
        ":2: a quote opens a field",
        &readings,
    );
    let readings =
        [("--assume comments", "a>b:1"), ("--assume no-comments", "# of nodes>C:1 a>b:1")];
    assert_settles("g", "from,to\n# of nodes,C\na,b\n", ":2: the line may be a comment", &readings);
}

#[test]
fn weights_that_are_not_known() {
    let (none, fill) = ("--unweighted", "--missing-weight NUMBER");
    for gap in [
        "from,to,weight\na,b,7\nb,c,\n",
        "from,to,km\na,b,7\nb,c,NA\n",
        "a b 7\nb c\n",
        "a b 7\nb c NaN\n",
        "a b {'weight': 7}\nb c {}\n",
        "digraph { a -> b [weight=7]; b -> c [weight=NA] }",
        "digraph { a -> b [cost=7]; b -> c }",
        r#"[["a", "b", 7], ["b", "c", null]]"#,
        r#"[["a", "b", {"km": 7}], ["b", "c"]]"#,
        r#"<graphml><graph><edge source="a" target="b"><data key="weight">7</data></edge>
        <edge source="b" target="c"/></graph></graphml>"#,
    ] {
        let cause = r#"of the edge from "b" to "c" is missing"#;
        assert_settles("g", gap, cause, &[(fill, "a>b:7 b>c:9"), (none, "a>b:1 b>c:1")]);
    }
    assert_settles(
        "g",
        "p edge 3 2\ne 1 2 7\ne 2 3\n",
        "missing",
        &[(fill, "1>2:7 2>3:9"), (none, "1>2:1 2>3:1")],
    );
    assert_settles("g", ",a,b\na,0,NA\nb,2,0\n", ":2: the entry \"NA\"", &[(fill, "a>b:9 b>a:2")]);
    assert_settles("g", "x,y,z\n0,1,2\n1,0,3\n2,3,0\n", "lacks these names at its left", &[]);
    assert_settles("g", "y,x,\n1,0,x\n0,2,y\n", "lacks these names at its left", &[]);
    for dirty in [
        "from,to,km\na,b,7\nb,c,#DIV/0!\n",
        "from,to,price\na,b,$7\nb,c,$5\n",
        r#"[["a", "b", {"value": "7 V"}], ["b", "c", {"value": 5}]]"#,
        r#"[["a", "b", {"km": "7 km"}], ["b", "c", {"km": "5 km"}]]"#,
    ] {
        assert_settles("g", dirty, "is not a number", &[(none, "a>b:1 b>c:1")]);
    }
    assert_settles("g", "a,b,2\nb,c,x\n", "\"x\" is not a number", &[(none, "a>b:1 b>c:1")]);
    let readings = [("--header", "a>b:1"), (none, "Gene>Other:1 a>b:1")];
    assert_settles("g", "Gene,Other,Effect\na,b,binds\n", "an edge or a header", &readings);
    assert_settles(
        "g",
        "from,to,zip\na,b,007\n",
        "\"007\"",
        &[("--weight zip", "a>b:7"), (none, "a>b:1")],
    );
    assert_settles("g", ",a,b\na,-,1\nb,1,-\n", ":2: the entry \"-\" is no number", &[]);
    assert_settles("g", "city,a,b,c\na,-,1,4\nb,1,-,2\nc,4,2,-\n", "the entry \"-\"", &[]);
    assert_settles("g", ",X1,X2,X3\n1,0,1,2\n2,1,0,3\n3,2,3,0\n", "lacks these names", &[]);
    let readings = [("--weight 3", "1>1:0 1>1:1 0>1:1 0>0:1")];
    assert_settles(
        "g",
        "1 1 0 0\n1 1 1 0\n0 1 1 1\n0 0 1 1\n",
        "a matrix without names",
        &readings,
    );
    assert_settles("g", "[[1, 2, 18446744073709551617]]", "does not fit", &[(none, "1>2:1")]);
    let readings = [("--weight km", "a>b:5"), ("--weight 'minutes;'", "a>b:7"), (none, "a>b:1")];
    assert_settles("g", "from,to,km,\"minutes;\"\na,b,5,7\n", "not clear which", &readings);
    assert_settles(
        "g",
        "from,to,year\na,b,1999\n",
        "which",
        &[("--weight year", "a>b:1999"), (none, "a>b:1")],
    );
    assert_settles(
        "g",
        "a b 2 19\n",
        "which",
        &[("--weight 3", "a>b:2"), ("--weight 4", "a>b:19"), (none, "a>b:1")],
    );
    let (point, comma) = ("--decimal-point", "--decimal-comma");
    assert_settles(
        "g",
        "a;b;1.200\nb;c;9\n",
        "thousands",
        &[(point, "a>b:1.2 b>c:9"), (comma, "a>b:1200 b>c:9")],
    );
    assert_settles("g", "a\tb\t1,234\n", "thousands", &[(point, "a>b:1234"), (comma, "a>b:1.234")]);
    assert_settles("g", "a;b;1.234\nb;c;0,5\n", "thousands", &[(comma, "a>b:1234 b>c:0.5")]);
}

#[test]
fn names_that_may_stand_for_other_nodes() {
    let (one, two) = ("--assume same-names", "--assume distinct-names");
    let readings = [(one, "1>2:1 2>3:1"), (two, "1>2.0:1 2>3.0:1")];
    assert_settles(
        "g",
        "source,target\n1,2.0\n2,3.0\n",
        r#""2" and "2.0" may be one node"#,
        &readings,
    );
    assert_settles(
        "g",
        "100000 1e+05\n",
        "one node",
        &[(one, "100000>100000:1"), (two, "100000>1e+05:1")],
    );
    assert_settles(
        "g",
        "from,to\nA b,A\u{a0}b\n",
        "one node",
        &[(one, "A b>A b:1"), (two, "A b>A\u{a0}b:1")],
    );
    let readings = [("--assume positions", "1>0:1"), ("--assume ids", "0>1:1")];
    assert_settles(
        "g",
        r#"{"nodes": ["1", "0"], "links": [[0, 1]]}"#,
        "ids or positions",
        &readings,
    );
    for text in [
        r#"{"nodes": ["a"], "links": [["a", "b"]]}"#,
        r#"<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>"#,
    ] {
        assert_settles(
            "g",
            text,
            "\"b\", which is not declared",
            &[("--assume new-nodes", "a>b:1")],
        );
    }
}

#[test]
fn formats_encodings_and_repeats() {
    assert_settles("g.graph", "1 2\n2 3\n", "METIS", &[("--format edge-list", "1>2:1 2>3:1")]);
    assert_settles("g.xlsx", b"PK\x03\x04\x14\0\0\0", "Excel", &[]);
    let latin = b"a b\nK\xf6ln b\n";
    assert_settles(
        "g",
        latin,
        ":2: the line is not UTF-8",
        &[("--encoding windows-1252", "a>b:1 Köln>b:1")],
    );
    assert_settles("g", [&b"\xef\xbb\xbf"[..], latin].concat(), ":2: the line is not UTF-8", &[]);
    assert_settles("g", b"a\0 \0\xf6\0", "not text", &[("--encoding utf-16le", "a>ö:1")]);
    assert_settles("g", b"\xd6\0 \0a\0", "not UTF-8", &[("--encoding utf-16le", "Ö>a:1")]);
    assert_settles("g", b"\0a\0 \0\xf6", "not text", &[("--encoding utf-16be", "a>ö:1")]);
    let matrix = "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 2\n1 2 3\n";
    let readings = [("--assume sums", "1>2:5"), ("--assume parallel-edges", "1>2:2 1>2:3")];
    assert_settles("g", matrix, "repeats an entry", &readings);
}

#[test]
fn a_flag_that_cannot_be_obeyed_is_an_error() {
    let (dot, pattern) =
        ("digraph { a -> b }", "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n");
    for (flag, text, cause) in [
        ("--weight 4", "a b 2\n", "no column or attribute is called \"4\""),
        ("--weight 2", "a b 2\n", "is called \"2\""),
        ("--weight weight", "a b\n", "is called \"weight\""),
        ("--weight hours", "from,to,km,zip\na,b,5,007\n", r#"only ["km", "zip"]"#),
        ("--weight km", dot, "is called \"km\""),
        ("--weight km", "p sp 2 1\na 1 2 3\n", "is called \"km\""),
        ("--weight weight", pattern, "is called \"weight\""),
        ("--names label", dot, "no attribute is called \"label\""),
        ("--names label", "a b\n", "--names is only for the formats dot, graphml, json"),
        ("--skip 3", "a b\n", "fewer lines"),
        ("--delimiter ;", "a,b\n", "another separator"),
        ("--encoding klingon", "a b\n", "no encoding is called \"klingon\""),
        ("--header", dot, "--header is only for"),
        ("--skip 1", dot, "--skip 1 is only for"),
        ("--decimal-comma", dot, "--decimal-comma is only for"),
        ("--assume sums", "a b\n", "--assume sums is only for the formats matrix-market"),
    ] {
        assert_fails(&format!("info - {flag}"), text, 2, cause);
    }
    assert_fails("msf - --decimal-point", "a;b;0,5\n", 2, "\"0,5\"");
}
