//! Bytes become text in the same way for every format.

use inductive_graph::io::Reader;

use crate::command::{run, run_on};
use crate::reading::{gzipped, listing, read};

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

#[test]
fn a_stray_byte_is_found_and_need_not_garble_the_rest() {
    let dot = b"digraph { \"K\xc3\xb6ln\" -> b }\n// caf\xe9\n";
    let guessed = run_on("dfs", "g.dot", dot).err;
    assert!(guessed.contains("line 2 is not UTF-8") && guessed.contains("--encoding"), "{guessed}");
    let named = run_on("dfs --encoding utf-8", "g.dot", dot);
    assert!(named.out == "Köln\nb\n" && named.err.contains("line 2 has a character"), "{named:?}");
    assert!(run_on("dfs --encoding klingon", "g.dot", dot).err.contains("knows no \"klingon\""));

    let late = read("-", ["a b\n".repeat(30_000).as_bytes(), b"K\xf6ln b\n"].concat());
    assert!(late.name(2) == Some("Köln") && late.warnings()[0].starts_with("line 30001 "));
    assert!(read("-", b"c caf\xe9\np sp 1 0\n").warnings()[0].contains("Windows-1252"));
}

#[test]
fn rules_and_facts_are_decoded_as_graphs_are() {
    let guessed = run_on("rules --print p", "a.rules", b"p(\"\xa3\").\n");
    assert!(guessed.out == "£\n" && guessed.err.contains("Windows-1252"), "{guessed:?}");
    assert_eq!(
        run_on("rules --print p --encoding latin2", "a.rules", b"p(\"\xa3\").\n").out,
        "Ł\n"
    );

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.facts"), b"\xa3\n").unwrap();
    let facts =
        run(&["rules", "-", "--print", "p", "--facts", folder.path().to_str().unwrap()], "");
    assert!(facts.out == "£\n" && facts.err.contains("p.facts: line 1 is not UTF-8"), "{facts:?}");
}
