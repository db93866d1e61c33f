//! Traversals, shortest paths and spanning forests.

use inductive_graph::prelude::*;
use inductive_graph::recursion::WorkList;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::answers::{self, census, id};
use crate::race::Track;
use crate::report::Work;
use crate::shapes::{Shape, Twins, Weigh};

pub const DFS: Work = Work::new("dfs", "Graph", 0.7);
pub const OWNED_LOOP: Work = Work::new("a loop on match_node, owned", "Dfs", 2.5);
pub const BORROWED_LOOP: Work = Work::new("a loop on match_node, borrowed", "Dfs", 1.3);

/// The search that a user would write. `keep` sees the graph before each match.
pub fn search_by_matching<G: Decompose<Node = Node>>(
    mut graph: G,
    start: Node,
    mut keep: impl FnMut(&G),
) -> (usize, u64) {
    let (mut todo, mut found) = (vec![start], (0, 0));
    while let Some(node) = todo.pop() {
        keep(&graph);
        let context;
        (context, graph) = graph.match_node(node);
        if let Some(context) = context {
            found = (found.0 + 1, found.1 + u64::from(node));
            todo = todo.with(context.successors());
        }
    }
    found
}

pub fn run(track: &mut Track, shape: &Shape, twins: &Twins<u32>) {
    essentials(track, twins);
    let (name, g, csr, root) = (shape.name, &twins.ours, &shape.csr(), twins.root);
    let (dfs, bfs) = (|| census(algo::dfs(g, [root])), || census(algo::bfs(g, [root])));
    track.race(Work::new("dfs", "Csr", 1.0), name, dfs, || census(Dfs::new(csr, root).iter(csr)));
    track.race(Work::new("bfs", "Csr", 1.0), name, bfs, || census(Bfs::new(csr, root).iter(csr)));
}

/// The work that is measured on every graph.
pub fn essentials<N: Clone>(track: &mut Track, twins: &Twins<u32, N>) {
    let (g, root, start) = (&twins.ours, twins.root.into(), twins.root * twins.stride);
    let our_id = |index| id(index) * twins.stride;
    let peer_dfs = |peer| census(Dfs::new(peer, root).iter(peer).map(our_id));
    let peer_bfs = |peer| census(Bfs::new(peer, root).iter(peer).map(our_id));

    track.race_twins(DFS, twins, || census(algo::dfs(g, [start])), peer_dfs);
    let work = Work::new("bfs", "Graph", 0.7);
    track.race_twins(work, twins, || census(algo::bfs(g, [start])), peer_bfs);
    track.race_twins(OWNED_LOOP, twins, || search_by_matching(g.clone(), start, |_| ()), peer_dfs);
    let borrowed = || search_by_matching(g.remainder(), start, |_| ());
    track.race_twins(BORROWED_LOOP, twins, borrowed, peer_dfs);
    weighted(track, twins);
}

pub fn weighted<N: Clone, W: Weigh>(track: &mut Track, twins: &Twins<W, N>) {
    let (g, start) = (&twins.ours, twins.root * twins.stride);
    let forest = || {
        let forest = algo::minimum_spanning_forest(g, |&weight| weight).unwrap();
        answers::total(forest.edges().iter().map(|edge| *edge.label))
    };
    let work = Work::new("spanning forest", "Graph", 0.1);
    track.race_twins(work, twins, forest, answers::peer_forest);
    let distances = || {
        let paths = algo::dijkstra(g, [start], |&weight| weight).unwrap();
        answers::total(paths.distances().map(|(_, distance)| distance))
    };
    track.race_twins(Work::new("Dijkstra", "Graph", 0.5), twins, distances, |peer| {
        answers::peer_distances(peer, twins.root)
    });
}

/// Every version that the search passes through stays alive until it ends, and is then dropped.
pub fn keeping_versions(track: &mut Track, twins: &Twins<u32>) {
    let keeping_all = || {
        let mut versions = Vec::<Graph<_, _>>::new();
        search_by_matching(twins.ours.clone(), twins.root, |g| {
            if versions.last().is_none_or(|last| last.node_count() != g.node_count()) {
                versions.push(g.clone());
            }
        })
    };
    let keeping_none = || search_by_matching(twins.ours.clone(), twins.root, |_| ());
    let work = Work::new("the same, keeping every version", "keeping none", 5.0);
    track.race(work, &twins.name, keeping_all, keeping_none);
}
