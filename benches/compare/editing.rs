//! Building, editing and holding a graph.

use petgraph::graphmap::DiGraphMap;

use crate::heap::retained;
use crate::race::{Track, Unit, Work, float, timed};
use crate::shapes::{Edges, Shape, build_csr};

const BUILD: Work = Work::new("bulk build", "sort, then Csr", 1.5);
const MEMORY: Work = Work::new("memory", "Graph", 1.2);

/// Edges that the shape lacks.
pub fn new_edges(shape: &Shape, count: usize) -> Edges {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(4), foldhash::HashSet::default());
    let pairs =
        std::iter::repeat_with(|| (rng.u32(..shape.node_count), rng.u32(..shape.node_count)));
    let absent = pairs.filter(|&(a, b)| !shape.ours().contains_edge(a, b) && seen.insert((a, b)));
    absent.map(|(from, to)| (from, to, 1)).take(count).collect()
}

pub fn run(track: &mut Track, shape: &Shape) {
    build(track, shape);
    insert_keeping_versions(track, shape);
    insert_in_place(track, shape);
}

pub fn build(track: &mut Track, shape: &Shape) {
    let mut shuffled = shape.edges.clone();
    fastrand::Rng::with_seed(5).shuffle(&mut shuffled);
    let ours = || shape.build_ours(&shuffled).edge_count();
    track.race(BUILD, shape.name, ours, || build_csr(shuffled.clone()).edge_count());
    if track.wants(MEMORY, shape.name) {
        let (ours, theirs) =
            (retained(|| shape.build_ours(&shuffled)).1, retained(|| shape.build_peer()).1);
        track.record(MEMORY, shape.name, Unit::Bytes, ours, theirs);
    }
}

fn insert_keeping_versions(track: &mut Track, shape: &Shape) {
    const VERSIONS: u32 = 10_000;
    let edges = new_edges(shape, VERSIONS as usize);
    let mut versions = Vec::with_capacity(edges.len());
    let mut make_versions = || {
        let mut latest = shape.ours().clone();
        versions.clear();
        let time = timed(|| {
            for &(from, to, weight) in &edges {
                let next = latest.with_edge(from, to, weight).unwrap();
                versions.push(std::mem::replace(&mut latest, next));
            }
        });
        assert_eq!(latest.edge_count(), shape.edges.len() + edges.len());
        time
    };
    let size = Work::new("size of a one-edge version", "3 kB", 1.0);
    if track.wants(size, shape.name) {
        let bytes =
            retained(&mut make_versions).1 / f64::from(VERSIONS) + float(size_of_val(shape.ours()));
        track.record(size, shape.name, Unit::Bytes, bytes, 3000.0);
    }
    let mut clone_and_insert = || {
        timed(|| {
            let mut next = shape.peer().clone();
            next.add_edge(edges[0].0.into(), edges[0].1.into(), 1);
            next
        })
    };
    let work = Work::new("insert an edge, old version kept", "clone and insert", 0.002);
    track.race_scaled(work, shape.name, VERSIONS, &mut make_versions, &mut clone_and_insert);
}

fn insert_in_place(track: &mut Track, shape: &Shape) {
    let work = Work::new("insert 100,000 edges in place", "DiGraphMap", 2.0);
    if !track.wants(work, shape.name) {
        return;
    }
    let edges = new_edges(shape, 100_000);
    let mut peer = DiGraphMap::<_, _, foldhash::fast::RandomState>::with_capacity(
        shape.node_count as usize,
        0,
    );
    peer.extend(shape.edges.iter().copied());
    let expected = shape.edges.len() + edges.len();
    let mut ours = || {
        let mut graph = shape.build_ours(&shape.edges);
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
