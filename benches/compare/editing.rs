//! Building, editing and holding a graph.

use inductive_graph::Graph;
use petgraph::graphmap::DiGraphMap;

use crate::heap::retained;
use crate::race::{Track, timed};
use crate::report::{Work, float};
use crate::shapes::{Edges, Shape, Twins};

/// Edges that a graph on the nodes from 0 up lacks.
pub fn new_edges(g: &Graph<u32, u32>, count: usize) -> Edges {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(4), foldhash::HashSet::default());
    let bound = g.next_id().unwrap();
    let pairs = std::iter::repeat_with(|| (rng.u32(..bound), rng.u32(..bound)));
    let absent = pairs.filter(|&(a, b)| !g.contains_edge(a, b) && seen.insert((a, b)));
    absent.map(|(from, to)| (from, to, 1)).take(count).collect()
}

pub fn run(track: &mut Track, shape: &Shape, twins: &Twins<u32>) {
    build(track, shape, twins);
    insert_keeping_versions(track, twins);
    insert_in_place(track, shape, new_edges(&twins.ours, 100_000).as_slice());
}

pub fn build(track: &mut Track, shape: &Shape, twins: &Twins<u32>) {
    let mut shuffled = Shape { edges: shape.edges.clone(), ..*shape };
    fastrand::Rng::with_seed(5).shuffle(&mut shuffled.edges);
    let (ours, theirs) =
        (|| shuffled.labeled::<u32>().edge_count(), || shuffled.csr().edge_count());
    track.race(Work::new("bulk build", "sort, then Csr", 1.5), shape.name, ours, theirs);
    let work = Work::new("memory", "Graph", 1.2);
    if track.wants(work, shape.name) {
        let theirs = retained(|| shape.peer::<u32, _>(&shape.edges, |node| node)).1;
        track.record_bytes(work, shape.name, twins.our_bytes, theirs);
    }
}

fn insert_keeping_versions(track: &mut Track, twins: &Twins<u32>) {
    const VERSIONS: u32 = 10_000;
    let edges = new_edges(&twins.ours, VERSIONS as usize);
    let mut versions = Vec::with_capacity(edges.len());
    let mut make_versions = || {
        let mut latest = twins.ours.clone();
        versions.clear();
        let time = timed(|| {
            for &(from, to, weight) in &edges {
                let next = latest.with_edge(from, to, weight).unwrap();
                versions.push(std::mem::replace(&mut latest, next));
            }
        });
        assert_eq!(latest.edge_count(), twins.ours.edge_count() + edges.len());
        time
    };
    let size = Work::new("size of a one-edge version", "1.9 kB", 1.0);
    if track.wants(size, &twins.name) {
        let bytes =
            retained(&mut make_versions).1 / f64::from(VERSIONS) + float(size_of_val(&twins.ours));
        track.record_bytes(size, &twins.name, bytes, 1900.0);
    }
    let mut clone_and_insert = || {
        timed(|| {
            let mut next = twins.peers[0].clone();
            next.add_edge(edges[0].0.into(), edges[0].1.into(), 1);
            next
        })
    };
    let work = Work::new("insert an edge, old version kept", "clone and insert", 0.0005);
    track.race_scaled(work, &twins.name, VERSIONS, &mut make_versions, &mut clone_and_insert);
}

fn insert_in_place(track: &mut Track, shape: &Shape, edges: &[(u32, u32, u32)]) {
    let work = Work::new("insert 100,000 edges in place", "DiGraphMap", 2.0);
    if !track.wants(work, shape.name) {
        return;
    }
    let mut peer = DiGraphMap::<_, _, foldhash::fast::RandomState>::with_capacity(
        shape.node_count as usize,
        0,
    );
    peer.extend(shape.edges.iter().copied());
    let expected = shape.edges.len() + edges.len();
    let mut ours = || {
        let mut graph = shape.labeled();
        let time =
            timed(|| edges.iter().for_each(|&(a, b, w)| graph.insert_edge(a, b, w).unwrap()));
        assert_eq!(graph.edge_count(), expected);
        time
    };
    // Removing the edges again leaves the peer its capacity, so it is never timed growing.
    let mut theirs = || {
        let time =
            timed(|| edges.iter().for_each(|&(a, b, w)| assert!(peer.add_edge(a, b, w).is_none())));
        assert_eq!(peer.edge_count(), expected);
        edges.iter().for_each(|&(a, b, _)| assert!(peer.remove_edge(a, b).is_some()));
        time
    };
    track.race_laps(work, shape.name, &mut ours, &mut theirs);
}
