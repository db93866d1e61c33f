//! Bytes become text in the same way for every format.

use inductive_graph::io::Reader;

use crate::support::files::{gzipped, listing, read};

/// Each format, with `NAME` for the name of its first node.
const FILES: [&str; 5] = [
    "NAME b\n",
    "from,to\nNAME,b\n",
    "digraph {\n\"NAME\" -> b }",
    r#"[["NAME", "b"]]"#,
    r#"<graphml><graph><edge source="NAME" target="b"/></graph></graphml>"#,
];

fn with_name(file: &str, name: &[u8]) -> Vec<u8> {
    Vec::from_iter(file.split("NAME").map(str::as_bytes)).join(name)
}

#[test]
fn what_is_not_unicode_is_warned_of_and_can_be_named() {
    for file in FILES {
        let guessed = read("-", with_name(file, b"K\xf6ln"));
        assert_eq!(listing(&guessed), "Köln>b:1");
        assert!(guessed.warnings()[0].contains("not UTF-8, so the file is read as Windows-1252"));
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
fn unicode_needs_no_warning_and_its_mark_outranks_the_option() {
    for text in FILES.map(|file| format!("\u{feff}{}", file.replace("NAME", "Köln"))) {
        let wide = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
        let file = Reader::new().encoding("koi8-r").read("-", &wide[..]).unwrap();
        assert_eq!((file.name(0), file.warnings()), (Some("Köln"), &[][..]));
        let file = Reader::new().encoding("koi8-r").read("-", text.as_bytes()).unwrap();
        assert_eq!((file.name(0), file.warnings()), (Some("Köln"), &[][..]));
    }
}

#[test]
fn xml_may_declare_its_encoding() {
    let xml = format!("<?xml version='1.0' encoding='ISO-8859-2'?>{}", FILES[4]);
    let file = read("-", with_name(&xml, b"\xa3\xf3d\xbc"));
    assert!(file.name(0) == Some("Łódź") && file.warnings()[0].contains("read as ISO-8859-2"));
}
