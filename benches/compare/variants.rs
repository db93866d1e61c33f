//! The random graph as it is in an application: with heap labels, sparse ids, or a past.

use inductive_graph::prelude::*;

use crate::editing::new_edges;
use crate::race::Track;
use crate::searching::essentials;
use crate::shapes::{self, Shape, Twins};

pub fn run(track: &mut Track) {
    let shape = shapes::random(250_000);
    let named = shape.twins_with(|node| format!("node number {node}"));
    essentials(track, &Twins { name: "String labels".into(), ..named });
    sparse_ids(track, &shape);
    aged(track, &shape);
    after_kept_edits(track, &shape);
}

/// Our ids span all of `u32`. The peer keeps its dense ones.
fn sparse_ids(track: &mut Track, shape: &Shape) {
    let stride = Node::MAX / shape.node_count;
    let nodes = (0..shape.node_count).map(|node| (node * stride, node));
    let edges = shape.edges.iter().map(|&(from, to, weight)| (from * stride, to * stride, weight));
    let ours = Graph::from_parts(nodes, edges).unwrap();
    essentials(track, &Twins { name: "sparse ids".into(), ours, stride, ..shape.twins() });
}

/// Ours goes through 100,000 edits and matches. The peer is built afresh from the edges left.
fn aged(track: &mut Track, shape: &Shape) {
    let mut rng = fastrand::Rng::with_seed(10);
    let (mut g, mut edges) = (shape.labeled(), shape.edges.clone());
    for _ in 0..100_000 {
        let bound = g.next_id().unwrap();
        let (from, to, weight) = (rng.u32(..bound), rng.u32(..bound), rng.u32(1..1000));
        match rng.u8(..8) {
            0 => g = g.match_node(from).1,
            1 => _ = g.add_node(bound),
            2..5 => {
                let (from, to, _) = edges.swap_remove(rng.usize(..edges.len()));
                g.remove_edges(from, to);
            }
            _ if g.contains_edge(from, to) => {}
            _ => edges.extend(g.insert_edge(from, to, weight).map(|()| (from, to, weight))),
        }
    }
    edges.retain(|&(from, to, _)| g.contains_edge(from, to));
    assert_eq!(edges.len(), g.edge_count());
    let fresh = Shape::new("aged", g.next_id().unwrap(), edges);
    essentials(track, &Twins { ours: g, ..fresh.twins() });
}

/// Ours gets 100,000 edges, each in a new version. The peer is built afresh.
fn after_kept_edits(track: &mut Track, shape: &Shape) {
    let first = shape.labeled();
    let added = new_edges(&first, 100_000);
    let ours = added.iter().fold(first, |g, &(from, to, w)| g.with_edge(from, to, w).unwrap());
    let fresh = Shape::new("many versions", shape.node_count, [&shape.edges[..], &added].concat());
    essentials(track, &Twins { ours, ..fresh.twins() });
}
