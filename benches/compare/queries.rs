//! Path queries beside a search by hand, and queries by key beside the same by id.

use std::collections::VecDeque;

use inductive_graph::naming::{AsGraph, Name, Require};
use inductive_graph::prelude::*;

use self::Relation::{Holds, MemberOf, Reads};
use crate::keys::drain;
use crate::race::{Track, timed};
use crate::report::Work;

const EDGES: u32 = 500_000;

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    MemberOf,
    Reads,
    Holds,
}

type Access = Graph<(), Relation>;

/// Half of the edges are `MemberOf`. Each leads at most `reach` ids on, round a ring.
fn access(nodes: u32, reach: u32) -> Access {
    let mut rng = fastrand::Rng::with_seed(31);
    let edges = (0..EDGES).map(|index| {
        let (from, label) =
            (index % nodes, [MemberOf, Reads, MemberOf, Holds][(index / nodes % 4) as usize]);
        (from, (from + rng.u32(1..reach)) % nodes, label)
    });
    Access::from_edges(edges).unwrap()
}

fn readable<G: AsGraph<EdgeLabel = Relation, Names: Require<Q>>, Q>(
    g: &G,
    user: Q,
) -> impl Iterator<Item = Name<'_, G>> {
    find!(g, coinciding (u = user) [ -[MemberOf]->* -[Reads]-> -[Holds]->* ] (doc) => doc)
}

/// Breadth-first search of the same product, with a flag in an array for each node and state.
fn readable_by_hand(g: &Access, user: Node) -> Vec<Node> {
    let (mut seen, mut docs) = (vec![[false; 2]; g.node_count()], Vec::new());
    let mut queue = VecDeque::from([(user, 0)]);
    seen[user as usize][0] = true;
    while let Some((node, state)) = queue.pop_front() {
        docs.extend((state == 1).then_some(node));
        g.out_edges(node).for_each(|edge| {
            let next = match (state, edge.label) {
                (0, MemberOf) => 0,
                (0, Reads) | (1, Holds) => 1,
                _ => return,
            };
            if !std::mem::replace(&mut seen[edge.to as usize][next], true) {
                queue.push_back((edge.to, next));
            }
        });
    }
    docs
}

pub fn run(track: &mut Track) {
    let total = |docs: Vec<Node>| (docs.len(), docs.into_iter().map(u64::from).sum::<u64>());
    for (shape, nodes, reach) in
        [("random", 125_000, 125_000), ("near", 125_000, 100), ("dense", 12_500, 12_500)]
    {
        let g = &access(nodes, reach);
        let work = Work::new("a path query from one node", "the same search by hand", 2.0);
        track.race(
            work,
            shape,
            || total(readable(g, 0).collect()),
            || total(readable_by_hand(g, 0)),
        );

        let keyed = &KeyedGraph::from_graph(g.clone(), |node, ()| format!("node {node}")).unwrap();
        assert!(readable(keyed, "node 0").eq(keyed.keys_of(readable(g, 0))));
        let mut race = |name, by_key: &dyn Fn(), by_id: &dyn Fn()| {
            let work = Work::new(name, "the same by id", 1.5);
            track.race_laps(work, shape, &mut || timed(by_key), &mut || timed(by_id));
        };
        race("a path query by key", &|| drain(readable(keyed, "node 0")), &|| {
            drain(readable(g, 0));
        });
        race(
            "two arrows by key",
            &|| drain(find!(keyed, (u) -[MemberOf]-> (_) -[Reads]-> (doc) => (u, doc))),
            &|| drain(find!(g, (u) -[MemberOf]-> (_) -[Reads]-> (doc) => (u, doc))),
        );
    }

    let tree = Graph::<(), ()>::from_edges((1..200_000).map(|v| ((v - 1) / 2, v))).unwrap();
    let work = Work::new("a path between two pinned nodes", "the mirrored query", 1.5);
    track.race(
        work,
        "tree",
        || find!(&tree, (a = 0) -->+ (b = 1)).count(),
        || find!(&tree, (b = 1) <--+ (a = 0)).count(),
    );
}
