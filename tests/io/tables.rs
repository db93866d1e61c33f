//! Tables as people save them.

use inductive_graph::io::Reader;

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
        let units =
            || [0xfeff].into_iter().chain(text.trim_start_matches('\u{feff}').encode_utf16());
        for bytes in [
            Vec::from_iter(units().flat_map(u16::to_le_bytes)),
            units().flat_map(u16::to_be_bytes).collect(),
        ] {
            assert_eq!(listing(&read(name, bytes)), CLEAN, "{text}");
        }
    }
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
    assert_eq!(listing(&read("-", "v21 v22\nv3 v4\n")), "v21>v22:1 v3>v4:1");
    assert_eq!(listing(&read("-", "start end\nend exit\n")), "start>end:1 end>exit:1");
}

#[test]
fn no_row_is_dropped_silently() {
    for (bytes, cause) in [
        (&b"from,to\na,b\nc\n"[..], ":3: the row \"c\" lacks its source or its target"),
        (b"from,to\na,b,c\n", ":2: the row \"a, b, c\" has more fields than the header"),
        (b"from,to\na,\"b\nc,d\n", ":2: a quote is never closed"),
        (b"from,to,x,x\n", "two columns are named \"x\""),
        (b"K\xc3\xb6ln a\nK\xf6ln b\n", ":2: the line is not UTF-8"),
    ] {
        assert!(refusal("-", bytes).contains(cause), "{}", refusal("-", bytes));
    }
}

#[test]
fn a_matrix_has_the_same_names_along_both_sides() {
    for text in [
        ";a;b;c\na;0;2,5;0\nb;0;0;3\nc;0;0;0\n",
        "Distances\n\n,a,b,c\na,,2.5,\nb,,0.0,3\nc,,,\n",
        "\"\",\"a\",\"b\",\"c\"\n\"a\",0,2.5,0\n\"c\",0,0,0\n\"b\",0,0,3\n",
        "from\\to\ta\tb\tc\na\t0\t2.5\t0\nb\t0\t0\t3\nc\t0\t0\t0\n",
        "a b c\na 0 2.5 0\nb 0 0 3\nc 0 0 0\n",
    ] {
        for reader in [Reader::new(), Reader::new().header(true)] {
            assert_eq!(
                listing(&reader.read("-", text.as_bytes()).unwrap()),
                "a>b:2.5 b>c:3",
                "{text}"
            );
        }
    }
    assert_eq!(listing(&read("-", ",0,1\n0,0,4\n1,5,0\n")), "0>1:4 1>0:5");
    assert_eq!(listing(&read("-", ",source,target\nsource,0,4\ntarget,0,0\n")), "source>target:4");
    assert_eq!(listing(&read("-", ",a,b\na,False,True\nb,FALSE,FALSE\n")), "a>b:1");
    assert_eq!(listing(&read("-", "  1 2 3\n1 0 1 0\n2 0 0 2\n3 0 0 0\n")), "1>2:1 2>3:2");
    assert_eq!(read("-", ",a,b\na,0,0\nb,0,0\n").node_count(), 2);
    assert_eq!(listing(&read("-", ",source,target\n0,1,2\n")), "1>2:1");
    for (text, name) in
        [(",x,y\na,0,1\nb,1,0\n", "a"), (",a,b\na,0,1\n", "b"), (",a,b\na,0,1\na,1,0\n", "a")]
    {
        assert!(refusal("-", text).ends_with(&format!("adjacency matrix differ at {name:?}")));
    }
}

#[test]
fn a_title_or_a_comment_needs_no_warning() {
    assert_eq!(listing(&read("g.tsv", "#rust\t#go\n# a note\n")), "#rust>#go:1");
    for text in [
        "Roads, 2024\nfrom,to,weight\n# north, east\na,b,1\n",
        "Roads\n# by Ann, 2024\nfrom,to\n# north\na,b\n",
        "# From\tTo\n#1\t2\n1\t3\n",
    ] {
        assert_eq!(read("-", text).warnings(), [""; 0]);
    }
}

#[test]
fn a_type_column_gives_the_direction() {
    assert!(!read("-", "Source,Target,Type\na,b,Undirected\n").is_directed());
    let slip = "from,to,type\na,b,Undirected\nb,c,Undirectd\n";
    assert!(refusal("-", slip).contains(":3: expected Directed or Undirected"));
    assert!(
        read("-", "from,to,type\na,b,directed\nb,c,wrote\n")
            .edge_attributes(0)
            .get("type")
            .is_some()
    );
    let mixed = read("-", "Source,Target,Type\na,b,Undirected\nb,c,Directed\n");
    assert!(mixed.is_directed() && mixed.leads_both_ways(0) && !mixed.leads_both_ways(1));
    assert_eq!(
        (listing(&mixed), mixed.edge_attributes(0).get("Type")),
        ("a>b:1 b>c:1".into(), Some(&"Undirected".into()))
    );
}
