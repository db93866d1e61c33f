//! Traversals and the algorithms built on them.

use inductive_graph::prelude::*;
use petgraph::data::Element;
use petgraph::graph::NodeIndex;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::race::{Track, Work};
use crate::shapes::{Pair, Shape};

/// How many nodes a search found, and which, whatever their order.
pub fn census(nodes: impl Iterator<Item = Node>) -> (usize, u64) {
    nodes.fold((0, 0), |(count, sum), node| (count + 1, sum + u64::from(node)))
}

pub fn id(index: NodeIndex) -> Node {
    Node::try_from(index.index()).unwrap()
}

/// The search that a user would write.
pub fn search_by_matching<N: Clone, E: Clone>(mut graph: Graph<N, E>, start: Node) -> (usize, u64) {
    let (mut todo, mut found) = (vec![start], (0, 0));
    while let Some(node) = todo.pop() {
        let context;
        (context, graph) = graph.match_node(node);
        if let Some(context) = context {
            found = (found.0 + 1, found.1 + u64::from(node));
            todo.extend(context.successors().rev());
        }
    }
    found
}

pub fn run(track: &mut Track, shape: &Shape) {
    essentials(track, &shape.pair());
    let (name, g, csr, root) = (shape.name, shape.ours(), shape.csr(), shape.root());
    let (dfs, bfs) = (|| census(algo::dfs(g, [root])), || census(algo::bfs(g, [root])));
    track.race(Work::new("dfs", "Csr", 1.5), name, dfs, || census(Dfs::new(csr, root).iter(csr)));
    track.race(Work::new("bfs", "Csr", 1.5), name, bfs, || census(Bfs::new(csr, root).iter(csr)));
}

/// A match does not look up a `()` label, so this shows what other labels cost.
pub fn match_with_labels(track: &mut Track, shape: &Shape) {
    let (g, pair) = (shape.ours().map_nodes(|node, ()| node), shape.pair());
    let work = matching_work("search on match_node, u32 node labels");
    track.race(work, pair.name, || search_by_matching(g.clone(), pair.root), || peer_dfs(&pair));
}

fn matching_work(name: &'static str) -> Work {
    Work::new(name, "Graph, Dfs", 2.0)
}

fn peer_dfs<N>(&Pair { peer, root, stride, .. }: &Pair<'_, N>) -> (usize, u64) {
    census(Dfs::new(peer, root.into()).iter(peer).map(|index| id(index) * stride))
}

/// The work that is measured on every graph.
pub fn essentials<N: Clone>(track: &mut Track, pair: &Pair<'_, N>) {
    let &Pair { name, ours: g, peer, root, stride } = pair;
    let (start, our_id) = (root * stride, |index| id(index) * stride);
    let peer_dfs = || peer_dfs(pair);
    let peer_bfs = || census(Bfs::new(peer, root.into()).iter(peer).map(our_id));

    track.race(Work::new("dfs", "Graph", 0.7), name, || census(algo::dfs(g, [start])), peer_dfs);
    track.race(Work::new("bfs", "Graph", 0.7), name, || census(algo::bfs(g, [start])), peer_bfs);
    let by_matching = || search_by_matching(g.clone(), start);
    track.race(matching_work("search on match_node"), name, by_matching, peer_dfs);
    track.race(
        Work::new("spanning forest", "Graph", 0.1),
        name,
        || algo::minimum_spanning_forest(g, |&weight| weight).unwrap().total(),
        || {
            let weight = |part| if let Element::Edge { weight, .. } = part { weight } else { 0 };
            petgraph::algo::min_spanning_tree(peer).map(weight).sum()
        },
    );
    track.race(
        Work::new("Dijkstra", "Graph", 0.5),
        name,
        || {
            let paths = algo::dijkstra(g, [start], |&weight| weight).unwrap();
            paths.distances().map(|(_, distance)| u64::from(distance)).sum::<u64>()
        },
        || {
            let distances = petgraph::algo::dijkstra(peer, root.into(), None, |e| *e.weight());
            distances.into_values().map(u64::from).sum()
        },
    );
}
