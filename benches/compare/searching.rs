//! Traversals and the algorithms built on them.

use inductive_graph::prelude::*;
use petgraph::data::Element;
use petgraph::graph::NodeIndex;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::race::{Track, Work};
use crate::shapes::Shape;

pub const DFS: Work = Work::new("dfs", "Graph", 0.7);
pub const BFS: Work = Work::new("bfs", "Graph", 0.7);
pub const MATCH_LOOP: Work = Work::new("search on match_node", "Graph", 2.0);
pub const FOREST: Work = Work::new("spanning forest", "Graph", 0.1);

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
    let (name, g, peer, csr, root) =
        (shape.name, shape.ours(), shape.peer(), shape.csr(), shape.root());
    let peer_dfs = || census(Dfs::new(peer, root.into()).iter(peer).map(id));
    let (dfs, bfs) = (|| census(algo::dfs(g, [root])), || census(algo::bfs(g, [root])));

    track.race(DFS, name, dfs, peer_dfs);
    track.race(BFS, name, bfs, || census(Bfs::new(peer, root.into()).iter(peer).map(id)));
    track.race(Work::new("dfs", "Csr", 1.5), name, dfs, || census(Dfs::new(csr, root).iter(csr)));
    track.race(Work::new("bfs", "Csr", 1.5), name, bfs, || census(Bfs::new(csr, root).iter(csr)));
    track.race(MATCH_LOOP, name, || search_by_matching(g.clone(), root), peer_dfs);
    track.race(
        FOREST,
        name,
        || algo::minimum_spanning_forest(g, |&weight| weight).unwrap().total(),
        || {
            let weight = |part| if let Element::Edge { weight, .. } = part { weight } else { 0 };
            petgraph::algo::min_spanning_tree(peer).map(weight).sum()
        },
    );
}
