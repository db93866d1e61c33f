//! The published results of Datalog programs, from three processes on the loopback address.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::corpus;
use crate::loopback::{SECRET, free_addresses};

fn command(set: &str, rules: &str, output: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_inductive"));
    let rules = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus/rules").join(rules);
    command.arg("rules").arg(rules).arg("--facts").arg(corpus().join("facts").join(set));
    command.arg("--output").arg(output).stderr(Stdio::piped());
    command
}

/// The folder in which the processes have written their parts.
fn close(set: &str, rules: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let hosts = folder.path().join("hosts");
    fs::write(&hosts, free_addresses(3).join("\n")).unwrap();
    let secret = folder.path().join("secret");
    fs::write(&secret, SECRET).unwrap();
    let children = ["0", "1", "2"].map(|process| {
        command(set, rules, folder.path())
            .arg("--hosts")
            .arg(&hosts)
            .arg("--secret-file")
            .arg(&secret)
            .args(["--process", process])
            .spawn()
    });
    for outcome in children.map(|child| child.unwrap().wait_with_output().unwrap()) {
        assert!(outcome.status.success(), "{outcome:?}");
    }
    folder
}

/// Checks that the parts have each line of the label's file in `expected`, once.
fn check(parts: &TempDir, expected: &Path, label: &str) {
    let read =
        |part| fs::read_to_string(parts.path().join(format!("{label}.{part}-of-3.csv"))).unwrap();
    let texts = [
        (0..3).map(read).collect(),
        fs::read_to_string(expected.join(format!("{label}.csv"))).unwrap(),
    ];
    let mut lines = texts.each_ref().map(|text: &String| Vec::from_iter(text.lines()));
    lines.iter_mut().for_each(|lines| lines.sort_unstable());
    assert!(!lines[1].is_empty() && lines[0] == lines[1], "{label}");
}

#[test]
#[ignore = "needs the corpus"]
fn three_processes_give_the_published_answers() {
    for (set, rules, labels) in [
        ("souffle-andersen", "andersen.rules", &["PointsTo"][..]),
        ("souffle-tc", "tc.rules", &["tc", "tcl", "tcr"]),
        ("souffle-hmmer", "hmmer.rules", &["CPtrLoad", "CPtrStore"]),
    ] {
        let (parts, expected) =
            (close(set, rules), corpus().join("facts").join(set).join("expected"));
        labels.iter().for_each(|label| check(&parts, &expected, label));
    }
}

/// This set has no published answer.
#[test]
#[ignore = "needs the corpus"]
fn three_processes_agree_with_the_embedded_engine_on_liveness() {
    let (set, rules, whole) = ("polonius-clap", "liveness.rules", tempfile::tempdir().unwrap());
    assert!(command(set, rules, whole.path()).output().unwrap().status.success());
    check(&close(set, rules), whole.path(), "live");
}
