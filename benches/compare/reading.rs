//! That ten times the file takes about ten times the time and memory.

use std::fmt::Write;

use inductive_graph::io::{Format, Reader, Writer};

use crate::race::{Track, timed};
use crate::report::Work;
use crate::{heap, shapes};

const TIME: Work = Work::new("read 200,000 edges", "20,000 edges", 15.0);
const PEAK: Work = Work::new("peak memory for 200,000 edges", "20,000 edges", 15.0);

/// A random graph in this format, and the number of its edges.
fn file(node_count: u32, format: Format) -> (Vec<u8>, usize) {
    let (edges, mut text, mut bytes) =
        (shapes::random(node_count).edges, String::new(), Vec::new());
    edges.iter().for_each(|(a, b, weight)| writeln!(text, "{} {} {weight}", a + 1, b + 1).unwrap());
    let graph = Reader::new().format(Format::EdgeList).read("random", text.as_bytes()).unwrap();
    Writer::new().write(&graph, format, &mut bytes).unwrap();
    (bytes, edges.len())
}

pub fn run(track: &mut Track) {
    use Format::{Csv, Dimacs, Dot, EdgeList, GraphMl, Json, MatrixMarket};
    for format in [EdgeList, Csv, Dot, GraphMl, Json, Dimacs, MatrixMarket] {
        let name = format!("{format:?}");
        if !track.wants(TIME, &name) && !track.wants(PEAK, &name) {
            continue;
        }
        let [large, small] = [50_000, 5000].map(|node_count| file(node_count, format));
        let read = |(bytes, edge_count): &(Vec<u8>, usize)| {
            let graph = Reader::new().format(format).read("random", &bytes[..]).unwrap();
            assert_eq!(graph.ends().len(), *edge_count);
        };
        track
            .race_laps(TIME, &name, &mut || timed(|| read(&large)), &mut || timed(|| read(&small)));
        let peak = |file| heap::peak(|| read(file)).1;
        track.record_bytes(PEAK, &name, peak(&large), peak(&small));
    }
}
