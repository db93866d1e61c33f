//! How rules and facts become text.

use crate::process::{Outcome, run, run_on};

fn printed_facts(content: &[u8], program: &str, flags: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.facts"), content).unwrap();
    let words = ["rules", "-", "--print", "p", "--facts", folder.path().to_str().unwrap()];
    run(&[&words, flags].concat(), program)
}

#[test]
fn rules_and_facts_are_decoded_as_graphs_are() {
    let rules = b"\np(\"\xa3\").\n";
    for refused in
        [run_on("rules --print p", "a.rules", rules), printed_facts(b"a\n\xa3\n", "", &[])]
    {
        let advice = ":2: the line is not UTF-8; name the right one, as in --encoding windows-1252";
        assert!(refused.status == 2 && refused.err.contains(advice), "{refused:?}");
    }
    assert_eq!(run_on("rules --print p --encoding latin2", "a.rules", rules).out, "Ł\n");
    assert_eq!(printed_facts(b"\xa3\n", "", &["--encoding", "latin2"]).out, "Ł\n");
}

#[test]
fn only_a_line_feed_ends_a_fact() {
    for program in ["", ".decl p(x: symbol, y: symbol) .input p"] {
        let printed = printed_facts(b"a\rb\tc\r\nd\te", program, &[]);
        assert_eq!((&*printed.out, printed.status), ("a\rb\tc\nd\te\n", 0));
        assert!(printed_facts(b"a\tb\rc\td\r", program, &[]).err.contains("CR alone"));
    }
}
