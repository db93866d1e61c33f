//! Bytes become text in the same way for every format.

use inductive_graph::io::Reader;

use crate::support::files::{gzipped, listing, read, refusal};

/// Each format, with `NAME` for the name of its first node, which is in line 2.
const FILES: [&str; 5] = [
    "#\nNAME b\n",
    "from,to\r\nNAME,b\n",
    "digraph {\r\"NAME\" -> b }",
    "[\n[\"NAME\", \"b\"]]",
    "<graphml>\n<graph><edge source='NAME' target='b'/></graph></graphml>",
];

fn with_name(file: &str, name: &[u8]) -> Vec<u8> {
    Vec::from_iter(file.split("NAME").map(str::as_bytes)).join(name)
}

#[test]
fn what_is_not_utf8_is_refused_until_it_is_named() {
    for file in FILES {
        let message = refusal("g", with_name(file, b"K\xf6ln"));
        assert!(
            message.starts_with("g:2: the line is not UTF-8") && message.contains("windows-1252")
        );
        for (encoding, bytes, name) in [
            ("shift_jis", &b"\x93\x8c\x8b\x9e\x95\x5c"[..], "東京表"),
            ("windows-1250", b"\xa3\xf3d\x9f", "Łódź"),
            ("latin-1", b"\xc3\xb6", "Ã¶"),
        ] {
            let zipped = gzipped(&with_name(file, bytes));
            let named = Reader::new().encoding(encoding).read("-", &zipped[..]).unwrap();
            assert_eq!((named.name(0), named.warnings()), (Some(name), &[][..]));
        }
    }
}

#[test]
fn a_byte_order_mark_outranks_the_option() {
    for text in FILES.map(|file| format!("\u{feff}{}", file.replace("NAME", "Köln"))) {
        let wide = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
        for bytes in [&wide, text.as_bytes()] {
            let file = Reader::new().encoding("koi8-r").read("-", bytes).unwrap();
            assert_eq!((file.name(0), file.warnings()), (Some("Köln"), &[][..]));
        }
    }
}

#[test]
fn xml_and_dot_may_declare_an_encoding_which_the_option_outranks() {
    let xml = |name| format!("<?xml version='1.0' encoding='{name}'?>{}", FILES[4]);
    assert_eq!(read("-", with_name(&xml("ISO-8859-2"), b"\xa3\xf3d\xbc")).name(0), Some("Łódź"));
    assert_eq!(read("-", with_name(&xml("UTF-16"), "Łódź".as_bytes())).name(0), Some("Łódź"));
    for dot in
        ["graph { NAME; graph [charset=\"Latin-1\"] }", "graph {\n  charset=l1;\n  \"NAME\";\n}\n"]
    {
        assert_eq!(read("-", with_name(dot, b"K\xf6ln")).name(0), Some("Köln"));
        let named = Reader::new().encoding("utf-8").read("-", &with_name(dot, "ö".as_bytes())[..]);
        assert_eq!(named.unwrap().name(0), Some("ö"));
    }
    assert_eq!(read("-", "graph { ö /* charset=latin1 */ }").name(0), Some("ö"));
}

#[test]
fn characters_and_line_ends_may_straddle_the_chunks_that_are_decoded() {
    for padding in 0..8 {
        let text = format!("#{}\n{}", " ".repeat(padding), "東 b\r\n".repeat(20_000));
        assert_eq!(listing(&read("-", &text)), vec!["東>b:1"; 20_000].join(" "));
        for end in [&b"K\xf6ln b\n"[..], b"a \xe6\x9d"] {
            assert!(refusal("g", [text.as_bytes(), end].concat()).starts_with("g:20002: "));
        }
    }
}
