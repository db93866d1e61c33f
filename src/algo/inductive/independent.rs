//! Trying both answers to a question, on two versions of the graph.

use std::cmp::max_by_key;

use crate::recursion::{List, cons, deep};
use crate::{Finite, Matched, TwoSided};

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
pub fn maximum_independent_set<G: Finite>(graph: G) -> Vec<G::Node> {
    let mut nodes = Vec::from_iter(largest(graph).iter().cloned());
    nodes.sort_unstable();
    nodes
}

fn largest<G: Finite>(graph: G) -> List<G::Node> {
    let degree = |context: &G::Context| context.neighbors().count();
    let contexts = graph.nodes().filter_map(|node| graph.clone().take(&node));
    let busiest = contexts.max_by_key(degree).filter(|context| degree(context) > 0);
    let Some(context) = busiest else { return graph.nodes().collect() };
    deep(|| {
        let (node, rest) = (context.node(), graph.match_node(context.node()).1);
        let without = largest(rest.clone());
        if context.neighbors().any(|neighbor| neighbor == node) {
            return without;
        }
        let apart = context.neighbors().fold(rest, |graph, v| graph.match_node(v).1);
        max_by_key(cons(node, largest(apart)), without, List::len)
    })
}
