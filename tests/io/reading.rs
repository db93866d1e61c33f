//! Edge lists and DIMACS files.

use inductive_graph::io::Number;

use crate::support::files::{gzipped, listing, read, refusal};

#[test]
fn an_edge_list_reads_the_same_however_it_is_saved() {
    let clean = "b Köln 2\nKöln 007 0.5\n";
    let utf16 =
        Vec::from_iter(format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes));
    let texts = [
        clean,
        "\u{feff}# roads\r\n% more\r\n\r\n  b\tKöln \t2\r\nKöln 007 .5",
        "b Köln 2 # near\rKöln 007 5e-1\r",
        "Source Target Weight\nb Köln +2\nKöln 007 0.5\n",
    ];
    for bytes in texts.map(Vec::from).into_iter().chain([gzipped(clean.as_bytes()), utf16]) {
        let file = read("roads.txt", bytes);
        assert_eq!(listing(&file), "b>Köln:2 Köln>007:0.5");
        assert!(file.nodes().eq([(0, "b"), (1, "Köln"), (2, "007")]));
    }
}

#[test]
fn weights_are_exact() {
    let text = "a b 1\na b 18446744073709551615\na b -9223372036854775808\na b 0.1\na b 1\n";
    assert_eq!(
        listing(&read("-", text)),
        "a>b:1 a>b:18446744073709551615 a>b:-9223372036854775808 a>b:0.1 a>b:1"
    );
    let ascending = [
        "-inf",
        "-1",
        "0.5",
        "9007199254740992.0",
        "9007199254740993",
        "18446744073709551615",
        "1.8446744073709552e19",
    ];
    assert!(ascending.map(|text| text.parse::<Number>().unwrap()).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_bad_line_is_named() {
    for (text, expected) in [
        ("a b\r\nc\r\n", "g.txt:2: the row \"c\" lacks its source or its target"),
        ("a b 1\n\na b 1 2\n", "g.txt:3: the row \"a, b, 1, 2\" is not `from to weight`"),
        ("a b 1\na b NaN\n", "g.txt:2: the weight of the edge from \"a\" to \"b\" is missing"),
        ("a b 18446744073709551616\n", "\"18446744073709551616\" does not fit in 64 bits"),
        ("a b 1e999\n", "does not fit"),
        ("a b\n\0\0 \0\n", "g.txt:2: the line is not"),
    ] {
        assert!(refusal("g.txt", text).contains(expected), "{}", refusal("g.txt", text));
    }
    let zipped = gzipped(b"a b\nb c\n");
    assert!(refusal("g.gz", &zipped[..zipped.len() - 5]).starts_with("g.gz: "));
}

#[test]
fn dimacs_declares_its_nodes() {
    for name in ["roads.gr", "-"] {
        let file = read(name, "c roads\np sp 4 2\na 3 1 7\n\na 1 2 -1\n");
        assert!(file.nodes().eq([(0, "1"), (1, "2"), (2, "3"), (3, "4")]));
        assert_eq!(listing(&file), "3>1:7 1>2:-1");
    }
    assert_eq!(listing(&read("-", "c d 2\np sp 3\na b 4\n")), "c>d:2 p>sp:3 a>b:4");
}

#[test]
fn bad_dimacs_is_named() {
    for (text, expected) in [
        ("p sp 2 1\na 1 3 1\n", "g.gr:2: \"3\" is not a node from 1 to 2"),
        ("p sp 2 1\na 0 1 1\n", "g.gr:2: \"0\" is not a node"),
        ("p sp 2 2\na 1 2 1\n", "declares 2 arcs, but the file lists 1"),
        ("a 1 2 1\n", "g.gr:1: expected `p sp"),
        ("p sp 2 1\na 1 2\n", "g.gr:2: expected `a FROM TO WEIGHT`"),
        ("p sp 4000000000 0\n", "over the limit"),
        ("", "there is no `p` line"),
    ] {
        assert!(refusal("g.gr", text).contains(expected), "{}", refusal("g.gr", text));
    }
}
