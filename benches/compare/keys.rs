//! The loops of `algo` on string keys, beside the same on ids.

use std::hint::black_box;

use inductive_graph::prelude::*;

use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes::{self, Shape};

type Keyed = KeyedDiGraph<String, u32, u32>;

fn with_keys(shape: &Shape) -> Keyed {
    Keyed::from_graph(shape.labeled(), |node, _| format!("node {node}")).unwrap()
}

/// Every item is produced, so that each node of an answer is named.
pub fn drain(items: impl Iterator) {
    items.for_each(|item| drop(black_box(item)));
}

pub fn run(track: &mut Track) {
    for shape in shapes::design_shapes() {
        let (keyed, dag) = (with_keys(&shape), with_keys(&shape.acyclic()));
        let (g, weight) = (keyed.graph(), |&w: &u32| w);
        let root = (0..100).max_by_key(|&node| g.out_degree(node)).unwrap();
        let key = keyed.key(root).unwrap().as_str();
        let mut race = |name, by_key: &dyn Fn(), by_id: &dyn Fn()| {
            let work = Work::new(name, "the same by id", 1.5);
            track.race_laps(work, shape.name, &mut || timed(by_key), &mut || timed(by_id));
        };

        let (by_key, by_id) = (|| algo::dfs(&keyed, [key]), || algo::dfs(g, [root]));
        assert!(by_key().eq(keyed.keys_of(by_id())));
        race("dfs by key", &|| drain(by_key()), &|| drain(by_id()));

        let by_key = || algo::dijkstra(&keyed, [key], weight).unwrap();
        let by_id = || algo::dijkstra(g, [root], weight).unwrap();
        assert!(by_key().distances().eq(keyed.values_by_key(by_id().distances())));
        race("Dijkstra by key", &|| drain(by_key().distances()), &|| drain(by_id().distances()));

        let by_key = || algo::topological_order(&dag).unwrap();
        let by_id = || algo::topological_order(dag.graph()).unwrap();
        assert!(by_key().into_iter().eq(dag.keys_of(by_id())));
        race("topological order by key", &|| _ = black_box(by_key()), &|| _ = black_box(by_id()));
    }
}
