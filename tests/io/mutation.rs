//! Whatever a parser is given, it answers or refuses with a message.

use fastrand::Rng;
use inductive_graph::io::{FileError, Format, GraphFile, Limit, Reader, Unsettled, Writer};
use inductive_graph::pattern::Pattern;
use inductive_graph::prelude::*;
use inductive_graph::rules::{Limits, Program, Query, prove};

use crate::formats::{DOT, GRAPHML, JSON, MATRIX};

const SPLINTERS: [&[u8]; 16] = [
    b"\"",
    b"\\",
    b"\n",
    b"\r",
    b"{",
    b"}",
    b"<",
    b"(",
    b",",
    b"-",
    b"0",
    b"\xff",
    "é".as_bytes(),
    b"/*",
    b" ",
    b"99999999999999999999",
];

/// Runs `parse` on mutants of `seed`. A line break at the end must change no verdict, and `fault`
/// at the end must turn each answer into a refusal, so a parser cannot stop early or swallow errors.
fn mutate(seed: &str, fault: &str, parse: impl Fn(&[u8]) -> Result<(), String>) {
    let (mut rng, mut refused) = (Rng::with_seed(1), 0);
    parse(seed.as_bytes()).unwrap();
    for _ in 0..1500 {
        let mut bytes = seed.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..=bytes.len());
            let end = bytes.len().min(start + [0, 0, 1, 5, 1000][rng.usize(..5)]);
            let from = rng.usize(..=bytes.len());
            let splinter = if rng.bool() {
                SPLINTERS[rng.usize(..16)]
            } else {
                &bytes[from..bytes.len().min(from + rng.usize(..9))]
            };
            bytes = [&bytes[..start], splinter, &bytes[end..]].concat();
        }
        let with = |ending: &str| parse(&[&bytes, ending.as_bytes()].concat());
        let (verdict, mutant) = (parse(&bytes), String::from_utf8_lossy(&bytes));
        assert_eq!(with("\n").is_ok(), verdict.is_ok(), "{mutant:?}: {verdict:?}");
        refused += usize::from(verdict.is_err());
        let message = verdict.and_then(|()| with(fault)).expect_err(&mutant);
        assert!(message.contains(' '), "{mutant:?}: {message}");
    }
    assert!((20..1495).contains(&refused), "{refused} of the mutants of {seed}");
}

#[test]
fn graph_files() {
    for (name, seed) in [
        ("g.gv", DOT),
        ("-", DOT),
        ("g.graphml", GRAPHML),
        ("g.json", JSON),
        ("g.mtx", MATRIX),
        ("g.mtx", "%%MatrixMarket matrix array real symmetric\n2 2\n1\n0\n2\n"),
        ("g.max", "c flow\np max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"),
        ("-", "p edge 3 2\ne 1 2\ne 2 3 4\n"),
        ("g.csv", ";a;b\na;0;2\nb;1,5;0\n"),
        ("-", "# list\na b 1\n\"c d\" e 2.5\n"),
        ("-", "a b {'weight': 2, 'x': ('\\xe9', [1])}\nb c {}\n"),
        ("g.csv", "Title\nFrom;To;Type;Weight\n\"a;\"\"b\";c;Directed;1,5\nc;é;Undirected;2\n"),
    ] {
        mutate(seed, "\n<\n", |bytes| {
            let file =
                Reader::new().limit(Limit::Implied, 1000).read(name, bytes).map_err(|error| {
                    let lines = bytes.split(|byte| b"\r\n".contains(byte)).count() as u64;
                    let (FileError::Malformed { file, line, cause }
                    | FileError::Unsettled(Unsettled { file, line, cause, .. })) = error
                    else {
                        panic!("{error}")
                    };
                    assert!(
                        file == name && line.is_none_or(|line| (1..=lines).contains(&line)),
                        "{cause}"
                    );
                    cause
                })?;
            let graph: Result<UnGraph<_, _>, _> = file.to_graph();
            let mut dot = Vec::new();
            if Writer::new().write(&file, Format::Dot, &mut dot).is_ok() {
                let again = Reader::new().unweighted().read("g.gv", &dot[..]).unwrap();
                let ends = |file: &GraphFile| file.ends().to_vec();
                assert!(again.nodes().eq(file.nodes()) && ends(&again) == ends(&file));
                assert!(graph.ok().is_none_or(|graph| graph.edge_count() == again.ends().len()));
            }
            Ok(())
        });
    }
}

#[test]
fn patterns_rules_queries_and_formulas() {
    fn as_text<T, Error: ToString>(
        parse: impl Fn(&str) -> Result<T, Error>,
    ) -> impl Fn(&[u8]) -> Result<(), String> {
        move |bytes| {
            parse(&String::from_utf8_lossy(bytes)).map(drop).map_err(|error| error.to_string())
        }
    }
    let g = graph! { 1 --> 2, 2 --> 3, 3 --> 1 };
    let pattern = |text: &str| {
        Pattern::parse(text, |_| Some(|_, (): &()| true), |_| Some(|(): &()| true))
            .map(|pattern| pattern.find(&g).count())
    };
    mutate(r#"(a:"x\"y")-[3]->+(b), (b)!<--(c), ()--(_)--(a=é)"#, "\n(", as_text(pattern));
    mutate(
        "distinct (a) p@[-->*{1..=2}(:x)|<--]+ (b), optional {(b)-->count{2}()}",
        "\n[",
        as_text(pattern),
    );
    let close = |text: &str| {
        text.parse().map(|program: Program| {
            program.rules.closure_within(&program.facts, &Limits::new().max_facts(10_000))
        })
    };
    mutate(
        "nodes: a b\n\"p\"(a, 1) /* c */ for all x. p(x, _) and x != \"b\" implies q(x)\nr(x) :- q(x), not p(x, x).",
        "\n(",
        as_text(close),
    );
    mutate("p(x, \"a\"), not q(x, _), x = 1", "\n(", as_text(str::parse::<Query>));
    mutate("(P and not (\"Q r\" or P)) implies (P implies Q)", "\n(", as_text(prove));
}
