//! The published results of Datalog programs.

use std::collections::BTreeSet;

use inductive_graph::io::{Reader, save_outputs};
use inductive_graph::prelude::*;
use inductive_graph::rules::{Closed, Fact, Limits, Program, RuleError, Stopped};

use crate::corpus;

fn close(set: &str, rules: &str) -> Closed {
    let program: Program = rules.parse().unwrap();
    assert_eq!(program.warnings, []);
    program
        .rules
        .closure(
            &Reader::new().read_facts(corpus().join("facts").join(set), &program.facts).unwrap(),
        )
        .unwrap()
}

fn check(set: &str, rules: &str, labels: &[&str]) -> Closed {
    let closed = close(set, rules);
    for label in labels {
        let expected =
            std::fs::read_to_string(corpus().join(format!("facts/{set}/expected/{label}.csv")))
                .unwrap();
        let expected: BTreeSet<Vec<&str>> =
            expected.lines().map(|line| line.split('\t').collect()).collect();
        assert!(closed.facts().labeled(label).eq(expected), "{label}");
    }
    closed
}

#[test]
#[ignore = "needs the corpus"]
fn the_small_programs_agree() {
    check("souffle-andersen", include_str!("rules/andersen.rules"), &["PointsTo"]);
    check("souffle-tc", include_str!("rules/tc.rules"), &["base", "tc", "tcl", "tcr"]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_hmmer_analysis_agrees() {
    let closed =
        check("souffle-hmmer", include_str!("rules/hmmer.rules"), &["CPtrLoad", "CPtrStore"]);
    assert_eq!(
        ["IsPtr", "CPtrLoad", "CPtrStore"].map(|label| closed.facts().labeled(label).len()),
        [397_202, 2649, 255]
    );
    for nodes in closed.facts().labeled("CPtrStore").take(20) {
        assert!(closed.explain(&Fact::new("CPtrStore", nodes)).unwrap().steps().len() > 4);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn liveness_agrees_with_a_backward_search() {
    let closed = close("polonius-clap", include_str!("rules/liveness.rules"));
    let (facts, mut live) = (closed.facts(), 0);
    let flow = facts.to_keyed(&["cfg_edge"]).unwrap();
    for uses in Vec::from_iter(facts.labeled("var_used_at")).chunk_by(|a, b| a[0] == b[0]) {
        let is_open = |&point: &Node| {
            !facts.contains("var_defined_at", &[uses[0][0], flow.key(point).unwrap()])
        };
        let points =
            algo::dfs_by(flow.graph(), uses.iter().filter_map(|row| flow.node(row[1])), |c| {
                c.predecessors().filter(is_open)
            });
        live += points
            .inspect(|&point| {
                assert!(facts.contains("live", &[uses[0][0], flow.key(point).unwrap()]));
            })
            .count();
    }
    assert_eq!(facts.labeled("live").len(), live);
}

/// `SOUFFLE_EVALUATION` names the folder `tests/evaluation` of `souffle-lang/souffle` at a1303be3c016.
#[test]
#[ignore = "needs a copy of Soufflé's tests"]
fn each_of_souffles_own_programs_agrees_or_is_refused() {
    let list = |folder: &std::path::Path| {
        folder.read_dir().into_iter().flatten().map(|it| it.unwrap().path())
    };
    let rows = |file: &std::path::Path| {
        let mut rows =
            Vec::from_iter(std::fs::read_to_string(file).unwrap().lines().map(String::from));
        rows.sort_unstable();
        rows
    };
    let (mut agreed, mut refused, mut stopped) = (0, 0, 0);
    let programs = std::env::var_os("SOUFFLE_EVALUATION").expect("SOUFFLE_EVALUATION is set");
    for folder in list(programs.as_ref()) {
        let expected =
            Vec::from_iter(list(&folder).filter(|it| it.extension().is_some_and(|it| it == "csv")));
        if expected.is_empty() {
            continue;
        }
        let text =
            std::fs::read_to_string(folder.join(folder.file_name().unwrap()).with_extension("dl"));
        let program = match Program::from_souffle(&text.unwrap()) {
            Err(RuleError::Unsupported { .. }) => {
                refused += 1;
                continue;
            }
            other => other.unwrap(),
        };
        let given = Reader::new().read_inputs(&program, folder.join("facts")).unwrap();
        let closed = match program.rules.closure_within(&given, &Limits::new().max_facts(5_000_000))
        {
            Err(Stopped::TooManyFacts(_)) => {
                stopped += 1;
                continue;
            }
            other => other.unwrap(),
        };
        let written = tempfile::tempdir().unwrap();
        save_outputs(&program, closed.facts(), &written).unwrap();
        for file in expected {
            assert_eq!(
                rows(&written.path().join(file.file_name().unwrap())),
                rows(&file),
                "{file:?}"
            );
        }
        agreed += 1;
    }
    assert_eq!((agreed, refused, stopped), (86, 58, 1));
}
