//! Tables as people save them.

use crate::support::files::{listing, read, refusal};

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
