//! That a kind costs nothing, and that hypergraphs build in linear time.

use inductive_graph::hyper::{Hypergraph, Role};
use inductive_graph::kind::{
    Directed, Loops, NoLoops, Of, OnePerLabel, OnePerPair, Parallel, Simple,
};
use inductive_graph::prelude::*;

use crate::answers::census;
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes;

fn dfs<K: Admits<u32, Direction = Directed>>(
    track: &mut Track,
    name: &str,
    free: &Graph<u32, u32>,
) {
    let narrow = free.narrow::<K>().unwrap();
    let work = Work::new("dfs on another kind", "the unconstrained kind", 1.1);
    track.race(work, name, || census(algo::dfs(&narrow, [0])), || census(algo::dfs(free, [0])));
}

fn build_hypergraph(terminals: u32) -> std::time::Duration {
    let (edges, vertices, mut rng) = (terminals / 4, terminals / 3, fastrand::Rng::with_seed(8));
    let roles = [Role::From, Role::From, Role::To, Role::To];
    let wire = |edge| {
        Some(rng.u32(..vertices - 300)).map(|low| {
            (0..4).zip(roles).map(move |(k, role)| (edge, role, low + k * (1 + edge % 97)))
        })
    };
    let list: Vec<_> = (vertices..vertices + edges).filter_map(wire).flatten().collect();
    let unlabeled = |ids: std::ops::Range<Node>| ids.map(|id| (id, id));
    timed(|| {
        Hypergraph::<_, _, Of<Directed, NoLoops, OnePerLabel>>::from_parts(
            unlabeled(0..vertices),
            unlabeled(vertices..vertices + edges),
            list,
        )
        .unwrap()
    })
}

pub fn run(track: &mut Track) {
    let grid = shapes::grid(500).labeled();
    dfs::<Of<Directed, Loops, OnePerLabel>>(track, "loops, one per label", &grid);
    dfs::<Of<Directed, Loops, OnePerPair>>(track, "loops, one per pair", &grid);
    dfs::<Of<Directed, NoLoops, Parallel>>(track, "no loops, parallel", &grid);
    dfs::<Of<Directed, NoLoops, OnePerLabel>>(track, "no loops, one per label", &grid);
    dfs::<Simple<Directed>>(track, "no loops, one per pair", &grid);

    let work = Work::new("build a hypergraph of a million terminals", "half as many", 2.5);
    track.race_laps(work, "random", &mut || build_hypergraph(1_000_000), &mut || {
        build_hypergraph(500_000)
    });
}
