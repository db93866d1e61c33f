//! Work that a careless algorithm makes quadratic, at two sizes.

use std::time::Duration;

use inductive_graph::acyclic::Acyclic;
use inductive_graph::prelude::*;
use inductive_graph::rules::{Fact, Facts, Program};

use crate::heap::{peak, retained};
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes;

pub const TENTH: &str = "a tenth the size";

/// `prepare` makes the lap for an input of a given size.
pub fn tenfold<L: FnMut() -> Duration>(
    track: &mut Track,
    (work, shape): (Work, &str),
    size: u32,
    prepare: impl Fn(u32) -> L,
) {
    if track.wants(work, shape) {
        track.race_laps(work, shape, &mut prepare(size), &mut prepare(size / 10));
    }
}

pub fn run(track: &mut Track) {
    let work = Work::new("maximum flow, 200,000 nodes", TENTH, 30.0);
    tenfold(track, (work, "grid"), 200_000, |nodes| flow(grid_network(nodes.isqrt())));
    tenfold(track, (work, "draining path"), 200_000, |nodes| flow(draining_path(nodes)));

    let work = Work::new("transitive reduction, 500,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "grid"), 500_000, |nodes| {
        let g = directed_grid(nodes);
        move || timed(|| reduce(&g))
    });
    let work = Work::new("its peak memory, with the graph", "500 MB", 1.0);
    if track.wants(work, "grid") {
        let (g, held) = retained(|| directed_grid(500_000));
        track.record_bytes(work, "grid", held + peak(|| reduce(&g)).1, 500e6);
    }

    let work = Work::new("peel a star of a million leaves", TENTH, 15.0);
    tenfold(track, (work, "star"), 1_000_000, peel_star);
    let work = Work::new("Kahn's order, 2 million edges", TENTH, 15.0);
    tenfold(track, (work, "complete"), 2_000_000, kahn_on_complete);
    let work = Work::new("an acyclic chain grown at its front, 200,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "pairs"), 200_000, |nodes| move || timed(|| chain_of_pairs(nodes)));
    let work = Work::new("a rule with independent premises, 30,000 facts of each", TENTH, 15.0);
    tenfold(track, (work, "all staffed"), 30_000, |count| independent_premises(count, 0));
    tenfold(track, (work, "one staffed"), 30_000, |count| independent_premises(count, count - 1));
}

fn chain_of_pairs(nodes: u32) -> Acyclic<Graph<(), ()>> {
    let mut dag = Acyclic::<Graph<(), ()>>::default();
    for pair in 0..nodes / 2 {
        let [first, second] = [(); 2].map(|()| dag.add_node(()));
        dag.insert_edge(first, second, ()).unwrap();
        if pair > 0 {
            dag.insert_edge(second, first - 2, ()).unwrap();
        }
    }
    dag
}

fn independent_premises(count: u32, first_staffed: u32) -> impl FnMut() -> Duration {
    let rules = "may(u) :- user(u), open(d), staffed(d).".parse::<Program>().unwrap().rules;
    let each = |it| [("user", it), ("open", it), ("staffed", first_staffed + it)];
    let facts: Facts = (0..count).flat_map(each).map(|(label, it)| Fact::of(label, [it])).collect();
    move || timed(|| assert_eq!(rules.closure(&facts).unwrap().facts().len(), 4 * count as usize))
}

/// From the second highest node to the highest.
fn flow<K: Kind>(g: GenericGraph<(), u32, K>) -> impl FnMut() -> Duration {
    let sink = *g.node_range().unwrap().end();
    move || {
        timed(|| {
            let flow = algo::maximum_flow(&g, sink - 1, sink, |&w| w).unwrap();
            assert_eq!(flow.minimum_cut().map(|edge| edge.label).sum::<u32>(), flow.value());
        })
    }
}

/// The source is joined to the top row, and the sink to the bottom one.
fn grid_network(side: u32) -> UnGraph<(), u32> {
    let (source, sink) = (side * side, side * side + 1);
    let inner = shapes::grid(side).edges.into_iter().filter(|edge| edge.0 < edge.1);
    let outer = (0..side).flat_map(|v| [(source, v, 10_000), (source - 1 - v, sink, 10_000)]);
    UnGraph::from_edges(inner.chain(outer)).unwrap()
}

fn draining_path(len: u32) -> Graph<(), u32> {
    let edges = (1..len).flat_map(|v| [(v - 1, v, 1_000_000), (v, len + 1, 1)]);
    Graph::from_edges(edges.chain([(len, 0, 1_000_000)])).unwrap()
}

fn directed_grid(nodes: u32) -> Graph<u32, u32> {
    shapes::grid(nodes.isqrt()).acyclic().labeled()
}

fn reduce(grid: &Graph<u32, u32>) {
    assert_eq!(algo::transitive_reduction(grid).unwrap().edge_count(), grid.edge_count());
}

/// Takes the leaves one by one, and asks for the hub's degree after each.
fn peel_star(leaves: u32) -> impl FnMut() -> Duration {
    let star = algo::generate::star::<kind::Undirected>(leaves + 1);
    move || {
        let mut rest = star.clone();
        timed(|| {
            for leaf in 1..=leaves {
                rest.take(leaf);
                assert_eq!(rest.degree(0), (leaves - leaf) as usize);
            }
        })
    }
}

/// Each node is asked for predecessors once for each that it loses. None is a hub, since all are alike.
fn kahn_on_complete(edges: u32) -> impl FnMut() -> Duration {
    let nodes = (2 * edges).isqrt();
    let g = Graph::<(), ()>::from_edges((0..nodes).flat_map(|b| (0..b).map(move |a| (a, b))));
    let g = g.unwrap();
    move || {
        let (mut rest, mut ready) = (g.clone(), vec![0]);
        timed(|| {
            while let Some(context) = ready.pop().and_then(|node| rest.take(node)) {
                ready.extend(context.successors().filter(|&next| !rest.has_predecessors(next)));
            }
            assert!(rest.is_empty());
        })
    }
}
