//! Plain answers to compare with, and small conveniences.

use std::collections::BTreeSet;

use inductive_graph::prelude::*;

pub type Triple = (Node, Node, u8);

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

pub fn sorted_groups(
    groups: impl IntoIterator<Item = impl IntoIterator<Item = Node>>,
) -> Vec<Vec<Node>> {
    sorted(groups.into_iter().map(sorted))
}

pub fn triples<N, E: Clone, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<(Node, Node, E)> {
    graph.edges().map(|edge| edge.cloned().into()).collect()
}

/// Every edge in each direction in which it can be followed.
pub fn arcs<N, K: Kind>(graph: &GenericGraph<N, u8, K>) -> Vec<Triple> {
    graph.nodes().flat_map(|node| graph.out_edges(node)).map(|edge| edge.cloned().into()).collect()
}

/// The nodes that `start` reaches over `arcs`, itself included, by brute force.
pub fn reached(arcs: &[Triple], start: Node) -> BTreeSet<Node> {
    let mut seen = BTreeSet::from([start]);
    while let Some(arc) = arcs.iter().find(|arc| seen.contains(&arc.0) && !seen.contains(&arc.1)) {
        seen.insert(arc.1);
    }
    seen
}

/// Whether each node has an edge to the next and the last to the first, with no node twice.
pub fn is_cycle<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, cycle: &[Node]) -> bool {
    let mut steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
    !cycle.is_empty()
        && BTreeSet::from_iter(cycle).len() == cycle.len()
        && steps.all(|(&from, &to)| graph.contains_edge(from, to))
}

pub fn hash_of(value: &impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

pub fn key(node: Node) -> String {
    format!("n{node}")
}

pub fn keyed<N: Clone, E: Clone, K: Kind>(
    g: &GenericGraph<N, E, K>,
) -> KeyedGraph<String, N, E, K> {
    KeyedGraph::from_graph(g.clone(), |node, _| key(node)).unwrap()
}
