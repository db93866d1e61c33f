//! Every public file, written in the formats that hold all of it.

use std::process::Command;

use inductive_graph::io::{Format, GraphFile, Reader, Writer};

use crate::corpus;

#[test]
#[ignore = "needs the corpus and Graphviz"]
fn every_file_converts_whole_and_graphviz_counts_the_same() {
    let (scratch, mut checked) = (tempfile::tempdir().unwrap(), 0);
    let folders =
        ["dot", "graphml", "json"].map(|folder| std::fs::read_dir(corpus().join(folder)).unwrap());
    for path in folders.into_iter().flatten().map(|entry| entry.unwrap().path()) {
        let file = Reader::new().read_path(&path).unwrap();
        for name in ["copy.gv", "copy.graphml", "copy.json"] {
            let copy = scratch.path().join(name);
            Writer::new().write_path(&file, Format::of_path(name).unwrap(), &copy).unwrap();
            let again = Reader::new().read_path(&copy).unwrap();
            // A number on only some edges is usual in DOT, but elsewhere it may be a weight.
            let weights = |file: &GraphFile| file.edges().ok().map(Vec::from_iter);
            let is_unweighted = || file.edges().unwrap().all(|edge| edge.label == 1.into());
            let has_same_weights = weights(&again) == weights(&file)
                || (weights(&again).is_none() && name != "copy.gv" && is_unweighted());
            assert!(
                again.nodes().eq(file.nodes())
                    && has_same_weights
                    && again.ends() == file.ends()
                    && again.is_directed() == file.is_directed(),
                "{path:?} as {name}"
            );
            let texts = |file: &GraphFile, node| {
                Vec::from_iter(
                    file.node_attributes(node)
                        .iter()
                        .map(|(name, value)| format!("{name}={value}")),
                )
            };
            assert!(
                file.nodes().all(|(node, _)| texts(&again, node) == texts(&file, node)),
                "{path:?} as {name}"
            );
        }
        let counted = String::from_utf8(
            Command::new("gc")
                .arg("-ne")
                .arg(scratch.path().join("copy.gv"))
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap();
        assert!(
            counted
                .split_whitespace()
                .take(2)
                .eq([file.node_count(), file.ends().len()].map(|count| count.to_string())),
            "{path:?}: {counted}"
        );
        checked += 1;
    }
    assert!(checked > 50);
}
