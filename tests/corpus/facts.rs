//! The published results of Datalog programs.

use std::collections::BTreeSet;

use inductive_graph::io::Reader;
use inductive_graph::prelude::*;
use inductive_graph::rules::{Closed, Fact, Program};

use crate::corpus;

fn close(set: &str, rules: &str) -> Closed {
    let program: Program = rules.parse().unwrap();
    assert_eq!(program.warnings, []);
    program.rules.closure(
        &Reader::new().read_facts(corpus().join("facts").join(set), &program.facts).unwrap(),
    )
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
