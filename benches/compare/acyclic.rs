//! New edges in an acyclic graph of 50,000 nodes and 150,000 edges.

use inductive_graph::acyclic::Acyclic;
use inductive_graph::prelude::*;
use petgraph::data::Build;

use crate::race::{Track, timed};
use crate::report::Work;

const NODES: u32 = 50_000;

pub fn run(track: &mut Track) {
    let work = Work::new("an edge into an acyclic graph", "petgraph's Acyclic", 5.0);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut ascending = |count| {
        let pairs = std::iter::repeat_with(|| (rng.u32(..NODES), rng.u32(..NODES)));
        Vec::from_iter(pairs.filter(|(a, b)| a < b).take(count))
    };
    let (standing, in_order) = (ascending(150_000), ascending(10_000));
    let against = Vec::from_iter(in_order[..500].iter().map(|&(a, b)| (b, a)));
    for (shape, edges) in [("in order", &in_order), ("against the order", &against)] {
        if !track.wants(work, shape) {
            continue;
        }
        // Both start from the order of the ids, and own their graph.
        let ours = || {
            let mut dag = Acyclic::<Graph<u32, u32>>::default();
            (0..NODES).for_each(|node| _ = dag.add_node(node));
            standing.iter().for_each(|&(a, b)| dag.insert_edge(a, b, 1).unwrap());
            let time = timed(|| edges.iter().for_each(|&(a, b)| _ = dag.insert_edge(a, b, 1)));
            (time, dag.edge_count())
        };
        let theirs = || {
            let mut dag = petgraph::acyclic::Acyclic::<petgraph::Graph<u32, u32>>::new();
            (0..NODES).for_each(|node| _ = dag.add_node(node));
            let mut add = |&(a, b): &(Node, Node)| _ = dag.try_add_edge(a.into(), b.into(), 1);
            standing.iter().for_each(&mut add);
            (timed(|| edges.iter().for_each(add)), dag.edge_count())
        };
        assert_eq!(ours().1, theirs().1);
        let count = u32::try_from(edges.len()).unwrap();
        track.race_laps(work, shape, &mut || ours().0 / count, &mut || theirs().0 / count);
    }
}
