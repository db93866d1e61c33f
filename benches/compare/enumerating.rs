//! Listing all the maximal cliques, and all the cycles.

use inductive_graph::algo::generate;
use inductive_graph::kind::{Directed, Undirected};
use inductive_graph::prelude::*;

use crate::answers::id;
use crate::peer_cycles::johnson;
use crate::race::Track;
use crate::report::Work;
use crate::shapes::{self, Shape};

/// How many sets there are, and which, whatever their order and that of their nodes.
fn tally<S: IntoIterator<Item = Node>>(sets: impl IntoIterator<Item = S>) -> (u64, u64) {
    sets.into_iter().fold((0, 0), counted)
}

fn counted((count, sum): (u64, u64), set: impl IntoIterator<Item = Node>) -> (u64, u64) {
    let total: u64 = set.into_iter().map(u64::from).sum();
    (count + 1, sum.wrapping_add(total * total))
}

pub fn run(track: &mut Track) {
    let undirected = |shape: Shape| {
        let pairs = shape.edges.iter().map(|&(from, to, _)| (from, to));
        UnGraph::from_parts((0..shape.node_count).map(|node| (node, ())), pairs).unwrap()
    };
    let moon_moser = generate::complete::<Undirected>(30).filter_edges(|e| e.from / 3 != e.to / 3);
    // petgraph's matrix takes n² bits, so these are smaller than the other sparse shapes.
    cliques(track, "random, 10,000 nodes", &undirected(shapes::random(10_000)));
    cliques(track, "power-law, 10,000 nodes", &undirected(shapes::power_law(10_000)));
    cliques(track, "random, 500 nodes", &generate::random(500, 12_500, 1).unwrap());
    cliques(track, "random, 100 nodes", &generate::random(100, 3500, 1).unwrap());
    cliques(track, "Moon and Moser's, 30 nodes", &moon_moser);

    let grid = algo::to_directed(&generate::grid::<Undirected>(5, 5).unwrap());
    let ladder = generate::grid::<Directed>(200, 2).unwrap();
    cycles(track, "complete, 9 nodes", &generate::complete(9));
    cycles(track, "grid, 5 by 5", &grid);
    cycles(track, "random, 40 nodes", &generate::random(40, 120, 1).unwrap());
    cycles(track, "random, 500 nodes", &generate::random(500, 650, 1).unwrap());
    cycles(track, "closed ladder, 400 nodes", &ladder.with_edge(399, 0, ()).unwrap());
    cycles(track, "ring, 10,000 nodes", &generate::cycle(10_000));
}

fn cliques(track: &mut Track, shape: &str, g: &UnGraph<(), ()>) {
    let g = &algo::simplified(g, |(), ()| ());
    let peer = peer_of::<_, petgraph::Undirected>(g);
    let theirs = || petgraph::algo::maximal_cliques(&peer).into_iter();
    track.race(
        Work::new("maximal cliques", "maximal_cliques", 1.0),
        shape,
        || tally(algo::maximal_cliques(g)),
        || tally(theirs().map(|clique| clique.into_iter().map(id))),
    );
}

fn cycles(track: &mut Track, shape: &str, g: &Graph<(), ()>) {
    let g = &algo::simplified(g, |(), ()| ());
    let peer = peer_of(g);
    track.race(
        Work::new("all cycles", "a mutable Johnson", 3.0),
        shape,
        || tally(algo::cycles(g, None)),
        || {
            let mut found = (0, 0);
            johnson(&peer, |cycle| found = counted(found, cycle));
            found
        },
    );
}

fn peer_of<K: Kind, D: petgraph::EdgeType>(
    g: &GenericGraph<(), (), K>,
) -> petgraph::Graph<(), (), D> {
    let mut peer = petgraph::Graph::default();
    g.nodes().for_each(|_| _ = peer.add_node(()));
    peer.extend_with_edges(g.edges().map(|edge| edge.ends()));
    peer
}
