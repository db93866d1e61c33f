//! Sets of small graphs, each set of one size. Node 0 is the entry, and edges are sorted by source.

use fastrand::Rng;
use inductive_graph::io::{Format, Reader};
use inductive_graph::prelude::*;

use crate::shapes::{Shape, corpus};

/// About how many nodes the graphs of a flock have together.
const FLOCK_NODES: u32 = 50_000;

pub fn all(rng: &mut Rng) -> Vec<Vec<Shape>> {
    let sizes = [("12", 12), ("150", 150), ("2,000", 2000), ("20,000", 20_000)];
    let mut flocks = Vec::from_iter(sizes.map(|(name, nodes)| {
        (0..FLOCK_NODES / nodes).map(|_| control_flow(name, nodes, rng)).collect()
    }));
    let files = [
        ("GCC blocks", "dot/gcc-test.c.015t.cfg.dot", Format::Dot),
        ("Cargo crates", "dot/cargo-piston.dot", Format::Dot),
        ("rustc points", "facts/polonius-clap/cfg_edge.facts", Format::Tsv),
    ];
    for (name, file, format) in files {
        let Some(corpus) = corpus() else { break };
        let read = Reader::new().format(format).read_path(corpus.join(file)).unwrap();
        let g = Graph::<(), ()>::from_edges(read.edges().unwrap().map(|edge| edge.ends())).unwrap();
        let copies = FLOCK_NODES / g.next_id().unwrap();
        flocks.push((0..copies).map(|_| renumbered(name, &g, rng)).collect());
    }
    flocks
}

/// A chain with short forward branches and a few loops: about 2.5 edges a node.
fn control_flow(name: &'static str, nodes: u32, rng: &mut Rng) -> Shape {
    let mut edges = Vec::new();
    for node in 0..nodes {
        edges.push((node, node + 1, 1));
        edges.extend((0..rng.u32(..4)).map(|_| (node, node + rng.u32(2..24.min(nodes / 2)), 1)));
        edges.extend((rng.u8(..10) == 0).then(|| (node, node.saturating_sub(rng.u32(1..20)), 1)));
    }
    edges.retain(|edge| edge.1 < nodes);
    Shape::new(name, nodes, edges)
}

/// A copy in which ids are shuffled within runs of 16, and the node that reaches the most is 0.
fn renumbered(name: &'static str, g: &Graph<(), ()>, rng: &mut Rng) -> Shape {
    let count = g.next_id().unwrap();
    let mut ids = Vec::from_iter(0..count);
    ids[1..].chunks_mut(16).for_each(|run| rng.shuffle(run));
    let entry = g.sources().max_by_key(|&node| algo::dfs(g, [node]).count()).unwrap_or(0);
    ids.swap(0, entry as usize);
    let edges = g.edges().map(|edge| (ids[edge.from as usize], ids[edge.to as usize], 1));
    Shape::new(name, count, edges.collect()).sorted()
}
