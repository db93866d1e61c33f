//! What the command says of text that is not Unicode.

use crate::process::{run, run_on};
use crate::support::files::read;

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
