//! Trying both answers to a question, on two versions of the graph.

use std::cmp::max_by_key;

use crate::kind::Kind;
use crate::recursion::{List, cons, deep};
use crate::{GenericGraph, Node};

/// As many nodes as possible of which no two are joined, ascending: the busiest node is either left
/// out, or put in and its neighbours left out. Direction is ignored, and a node with a loop is in no
/// independent set. The time is exponential: it suits some dozens of nodes.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::maximum_independent_set(graph! { 1 -- 2, 2 -- 3 }), [1, 3]);
/// ```
#[doc(alias = "indep")]
#[must_use]
pub fn maximum_independent_set<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
) -> Vec<Node> {
    let mut nodes = Vec::from_iter(largest(graph).iter().copied());
    nodes.sort_unstable();
    nodes
}

fn largest<N: Clone, E: Clone, K: Kind>(mut graph: GenericGraph<N, E, K>) -> List<Node> {
    let busiest = graph.nodes().max_by_key(|&node| graph.degree(node));
    let busiest = busiest.filter(|_| graph.edge_count() > 0).and_then(|node| graph.take(node));
    let Some(context) = busiest else { return graph.nodes().collect() };
    deep(|| {
        let without = largest(graph.clone());
        if context.neighbors().any(|neighbor| neighbor == context.node) {
            return without;
        }
        let apart = context.neighbors().fold(graph, |graph, v| graph.match_node(v).1);
        max_by_key(cons(context.node, largest(apart)), without, List::len)
    })
}
