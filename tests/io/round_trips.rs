//! Writing each format and reading it back, with awkward names.

use std::collections::BTreeSet;
use std::process::Command;

use fastrand::Rng;
use inductive_graph::io::{Attributes, Format, GraphFile, Number, Reader, Value, Writer};
use inductive_graph::prelude::*;

use crate::support::files::listing;

const PIECES: [&str; 40] = [
    "a", "source", "target", "node", "1", "007", "-2.5", " ", "\t", "\n", "\r\n", "\r", "\"", "'",
    "\\", "\\n", "\\l", ",", ";", "|", "#", "%", "=", "<b>", "&amp;", "]]>", "{", "--", "->", "//",
    "é", "東京", "🦀", "\u{a0}", "\u{feff}", "", "1.0", "e\u{301}", "@", "'=",
];

pub fn awkward(rng: &mut Rng) -> String {
    (0..rng.usize(1..4)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

pub fn random_file(rng: &mut Rng) -> GraphFile {
    let names = Vec::from_iter(BTreeSet::from_iter((0..rng.usize(1..7)).map(|_| awkward(rng))));
    let number = |rng: &mut Rng| {
        ["0", "-3", "0.1", "1e300", "18446744073709551615", "2.0"][rng.usize(..6)]
            .parse::<Number>()
            .unwrap()
    };
    let (text_name, is_weighted) =
        (["note", "id", "source ", "attributes", "a\"b"][rng.usize(..5)], rng.bool());
    let attributes = |rng: &mut Rng| {
        let all = [(text_name, Value::from(awkward(rng) + "x")), ("size", number(rng).into())];
        Attributes::from_iter(all.into_iter().filter(|_| rng.bool()))
    };
    let nodes = Vec::from_iter(names.iter().map(|name| (name.clone(), attributes(rng))));
    let edge = |_| {
        let label = if is_weighted {
            attributes(rng).with("weight", number(rng))
        } else {
            Attributes::from_iter([
                (text_name, Value::from(awkward(rng) + "x")),
                ("key", rng.i64(..).into()),
            ])
        };
        (names[rng.usize(..names.len())].clone(), names[rng.usize(..names.len())].clone(), label)
    };
    let graph = KeyedDiGraph::from_parts(nodes, Vec::from_iter((0..5).map(edge))).unwrap();
    let file = GraphFile::from_keyed(&graph, Clone::clone, Clone::clone).unwrap();
    if rng.bool() { file.into_undirected() } else { file }
}

#[test]
fn every_format_gives_back_all_that_it_does_not_say_it_loses() {
    let mut rng = Rng::with_seed(1);
    for (file, format) in (0..300)
        .map(|_| random_file(&mut rng))
        .flat_map(|file| Format::all().map(move |format| (file.clone(), format)))
    {
        let mut bytes = Vec::new();
        let lost = Writer::new().write(&file, format, &mut bytes).unwrap().join("; ");
        let text = String::from_utf8(bytes).unwrap();
        let again = Reader::new()
            .read("-", text.as_bytes())
            .unwrap_or_else(|error| panic!("{format}: {error}\n{text}"));
        let keeps = |what: &str| !lost.contains(what);
        let holds = |claim: bool| assert!(claim, "{format}, which lost: {lost}\n{text}\n{again:?}");

        holds(keeps("cannot") || !matches!(format, Format::Dot | Format::GraphMl | Format::Json));
        holds(again.is_directed() == file.is_directed() || !keeps("undirected"));
        holds(again.node_count() == file.node_count() || !keeps("nodes without edges"));
        if keeps("names") && keeps("both ways") && format != Format::MatrixMarket {
            holds(listing(&again) == listing(&file));
            holds(
                !keeps("edge attributes")
                    || !keeps("without a weight")
                    || (0..5).all(|edge| again.edge_attributes(edge) == file.edge_attributes(edge)),
            );
        } else {
            let graph = |file: &GraphFile| file.to_graph().unwrap();
            let (ours, theirs): (UnGraph<_, _>, Graph<_, _>) =
                (file.to_graph().unwrap(), graph(&again));
            holds(match (file.is_directed(), again.is_directed()) {
                (true, _) => graph(&file) == theirs,
                (false, true) => algo::to_directed(&ours) == theirs,
                (false, false) => ours == algo::to_undirected(&theirs),
            });
        }
        if keeps("node attributes") && keeps("names") {
            holds(again.nodes().all(|(node, name)| {
                again.node_attributes(node) == file.node_attributes(file.node(name).unwrap())
            }));
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_counts_the_same_nodes_and_edges() {
    let (mut rng, folder) = (Rng::with_seed(2), tempfile::tempdir().unwrap());
    let long = Reader::new().read("-", format!("{} b\n", "é\\".repeat(20_000)).as_bytes()).unwrap();
    for file in (0..150).map(|_| random_file(&mut rng)).chain([long]) {
        let path = folder.path().join("graph.gv");
        Writer::new().write_path(&file, Format::Dot, &path).unwrap();
        let output = Command::new("gc").arg("-ne").arg(&path).output().unwrap();
        let counted = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.stderr.is_empty()
                && counted
                    .split_whitespace()
                    .take(2)
                    .eq([file.node_count(), file.ends().len()].map(|count| count.to_string())),
            "{file:?}"
        );
    }
}

#[test]
fn a_weight_under_another_name_is_still_the_weight_when_read_back() {
    let convert = |text: &str, format| {
        let (file, mut bytes) =
            (Reader::new().weight("km").read("g.csv", text.as_bytes()), Vec::new());
        (Writer::new().write(&file.unwrap(), format, &mut bytes).unwrap(), bytes)
    };
    let weight = |reader: Reader, bytes: &[u8]| {
        reader.read("copy", bytes).unwrap().edges().unwrap().next().unwrap().label.as_i128()
    };
    for format in [Format::Dot, Format::GraphMl, Format::Json] {
        let (notes, bytes) = convert("from,to,km\na,b,7\n", format);
        assert_eq!(notes, [r#"the weight "km" is written as "weight""#]);
        assert_eq!(weight(Reader::new().format(format), &bytes), Some(7));

        let (notes, bytes) = convert("from,to,km,weight\na,b,7,9\n", format);
        assert_eq!(notes[1], r#"the attribute "weight" is written as "old_weight""#);
        assert_eq!(weight(Reader::new().format(format), &bytes), Some(7));
        assert_eq!(weight(Reader::new().format(format).weight("km"), &bytes), Some(7));
    }
}

/// The files are as commit 94d75b0 wrote the graph that is spelt out here.
#[test]
fn files_of_the_first_release_read_back_the_same() {
    let names = [
        r"a\b",
        r"a\\b",
        r"C:\new",
        "two\nlines",
        "\"Heroes\"",
        "Heroes",
        "Ann Bo",
        "source",
        "東京\u{3000}駅",
        "#1\t\"x\" y",
    ];
    let weights =
        ["inf", "-inf", "18446744073709551615", "1.125", "900", "1e300", "-3", "2.0", "0"];
    let notes = ["NaN", "007", "12", "1.50", "NA", r"\l", "x", "Infinity", "a,b"];
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/graphs-1"));
    let paths = files.unwrap().map(|entry| entry.unwrap().path());
    let mut seen = Vec::new();
    for (format, path) in paths.filter_map(|path| Some((Format::of_path(&path)?, path))) {
        let file = Reader::new().read_path(&path).unwrap();
        let edges = file.edges().unwrap().map(|edge| (edge.from, edge.to, edge.label.to_string()));
        assert!(
            edges.eq((0..).zip(weights).map(|(at, weight)| (at, at + 1, weight.into()))),
            "{format}"
        );
        if !matches!(format, Format::Dimacs | Format::DimacsFlow | Format::MatrixMarket) {
            assert_eq!(Vec::from_iter(file.nodes().map(|node| node.1)), names, "{format}");
            for (at, note) in notes.into_iter().enumerate().filter(|_| format != Format::EdgeList) {
                assert_eq!(file.edge_attributes(at).get("note"), Some(&note.into()), "{format}");
            }
        }
        seen.push(format);
    }
    assert!(Format::all().all(|format| seen.contains(&format)));
}

/// The texts are as commit 1ac8da9 wrote them.
#[test]
fn what_release_one_wrote_is_not_taken_for_what_it_now_resembles() {
    let nodes = "  \"Köln\";\n  \"b\";\n";
    let edge = "  \"Köln\" -> \"b\" [key=k];\n";
    for (text, edges) in [
        ("source,target\n'=1+1,=1+1\n".into(), "'=1+1>=1+1:1"),
        ("source\ttarget\n\"source\"\ttarget\na\tsource\n".into(), "source>target:1 a>source:1"),
        ("3\t2\n1\t2\n2\t3\n".into(), "3>2:1 1>2:1 2>3:1"),
        (format!("digraph {{\n  charset=latin1;\n{nodes}{edge}{edge}}}\n"), "Köln>b:1 Köln>b:1"),
    ] {
        assert_eq!(listing(&Reader::new().read("-", text.as_bytes()).unwrap()), edges);
    }
}
