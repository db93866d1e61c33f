//! Orders, components, dominators and flow.

use inductive_graph::prelude::*;
use petgraph::algo as peer_algo;

use crate::answers::{Groups, Order};
use crate::peer_dominators::immediate_dominators;
use crate::race::Track;
use crate::report::Work;
use crate::shapes::{Shape, Twins};

pub fn run(track: &mut Track, shape: &Shape, twins: &Twins<u32>) {
    let (g, root, [given, sorted]) = (&twins.ours, twins.root, &twins.peers);
    track.race_fastest(
        Work::new("strong components", "Graph", 0.7),
        shape.name,
        &|| Groups(algo::strong_components(g)),
        &[
            &|| Groups::of_peer(peer_algo::tarjan_scc(given)),
            &|| Groups::of_peer(peer_algo::tarjan_scc(sorted)),
            &|| Groups::of_peer(peer_algo::kosaraju_scc(sorted)),
        ],
    );
    let mix = |(node, dominator): (Node, Node)| u64::from(node ^ dominator.rotate_left(16));
    track.race_twins(
        Work::new("dominators", "Lengauer-Tarjan on Graph", 0.7),
        twins,
        || algo::dominators(g, root).unwrap().pairs().map(mix).sum::<u64>(),
        |peer| immediate_dominators(peer, root.into()).map(mix).sum(),
    );
    topological_order(track, shape);

    let sink = algo::bfs(g, [root]).nth(g.node_count() / 10).unwrap();
    track.race_twins(
        Work::new("maximum flow", "dinics", 0.3),
        twins,
        || algo::maximum_flow(g, root, sink, |&w| w).unwrap().value(),
        |peer| peer_algo::dinics(peer, root.into(), sink.into()).0,
    );
}

fn topological_order(track: &mut Track, shape: &Shape) {
    let work = Work::new("topological order", "Graph", 0.7);
    if track.wants(work, shape.name) {
        let dag = shape.acyclic().twins::<u32>();
        let ours = || Order(&dag.ours, algo::topological_order(&dag.ours).unwrap());
        track.race_twins(work, &dag, ours, |peer| {
            Order::of_peer(&dag.ours, peer_algo::toposort(peer, None).unwrap())
        });
    }
}
