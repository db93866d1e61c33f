//! Both directions against the model of `support::edits`.

use inductive_graph::kind::{Directed, Unconstrained, Undirected};
use inductive_graph::prelude::*;

use crate::support::edits::versions;

fn run<K: Admits<u8>>() {
    let graphs = (0..24).flat_map(|seed| versions::<K>(seed, 120)).map(|version| version.graph());
    let highest_degree =
        graphs.filter_map(|g| g.nodes().map(|node| g.out_degree(node)).max()).max();
    assert!(highest_degree > Some(1024), "some hub must span two levels of chunks");
}

#[test]
fn directed_graphs_follow_the_model() {
    run::<Unconstrained<Directed>>();
}

#[test]
fn undirected_graphs_follow_the_model() {
    run::<Unconstrained<Undirected>>();
}
