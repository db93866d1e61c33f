//! Orders, components, dominators and flow.

use inductive_graph::prelude::*;
use petgraph::algo as peer_algo;

use crate::race::{Track, Work};
use crate::searching::id;
use crate::shapes::Shape;

pub fn run(track: &mut Track, shape: &Shape) {
    let (name, g, peer, root) = (shape.name, shape.ours(), shape.peer(), shape.root());
    let ours = || algo::strong_components(g).len();
    track.race(Work::new("strong components", "Graph, Tarjan", 0.7), name, ours, || {
        peer_algo::tarjan_scc(peer).len()
    });
    track.race(Work::new("strong components", "Graph, Kosaraju", 0.7), name, ours, || {
        peer_algo::kosaraju_scc(peer).len()
    });
    track.race(
        Work::new("dominators", "Graph", 0.7),
        name,
        || algo::dominators(g, root).unwrap().pairs().map(|pair| u64::from(pair.1)).sum::<u64>(),
        || {
            let dominators = peer_algo::dominators::simple_fast(peer, root.into());
            let immediate =
                peer.node_indices().filter_map(|node| dominators.immediate_dominator(node));
            immediate.map(|node| u64::from(id(node))).sum()
        },
    );
    topological_order(track, shape);
    flow(track, shape);
}

fn topological_order(track: &mut Track, shape: &Shape) {
    let work = Work::new("topological order", "Graph", 0.7);
    if track.wants(work, shape.name) {
        let dag = shape.acyclic();
        let ours = || algo::topological_order(dag.ours()).unwrap().len();
        track.race(work, shape.name, ours, || peer_algo::toposort(dag.peer(), None).unwrap().len());
    }
}

fn flow(track: &mut Track, shape: &Shape) {
    let source = shape.root();
    let sink = algo::bfs(shape.ours(), [source]).nth(shape.node_count as usize / 10).unwrap();
    track.race(
        Work::new("maximum flow", "Graph, Dinic", 1.0),
        shape.name,
        || algo::maximum_flow(shape.ours(), source, sink, |&w| w).unwrap().value(),
        || peer_algo::dinics(shape.peer(), source.into(), sink.into()).0,
    );
}
