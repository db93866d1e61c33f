//! Maximum independent sets, by branch and bound on kept versions of the graph.

use std::cmp::Reverse;

use crate::algo::bare::bare_and_simple;
use crate::algo::components;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::{GenericGraph, Node, UnGraph};

/// As many nodes as possible of which no two are joined, ascending. Direction is ignored, and a
/// node with a loop is in no independent set.
///
/// The answer is exact, so the time is exponential at worst: expect to wait once a component has
/// more than about a hundred nodes of degree three or more. Forests and cycles take O(n log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::maximum_independent_set(&graph! { 1 -- 2, 2 -- 3 }), [1, 3]);
/// ```
#[doc(alias("indep", "indepSize"))]
#[must_use]
pub fn maximum_independent_set<G: AsGraph>(graph: &G) -> Vec<Name<'_, G>> {
    graph.names().all_known(largest(graph.graph()))
}

fn largest<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Node> {
    let whole: UnGraph<(), ()> = bare_and_simple(graph);
    let mut start = Branch {
        rest: whole.filter_nodes(|node, ()| !graph.contains_edge(node, node)),
        chosen: Vec::new(),
    };
    start.reduce(start.rest.nodes().collect());
    for component in components(&start.rest) {
        start.chosen.extend(best_in(start.rest.subgraph(component)));
    }
    start.chosen.sort_unstable();
    start.chosen
}

fn best_in(graph: UnGraph<(), ()>) -> Vec<Node> {
    let (mut best, mut open) = (Vec::new(), vec![Branch { rest: graph, chosen: Vec::new() }]);
    while let Some(mut branch) = open.pop() {
        if branch.chosen.len() + clique_cover(&branch.rest) <= best.len() {
            continue;
        }
        let busiest =
            branch.rest.nodes().max_by_key(|&node| (branch.rest.out_degree(node), Reverse(node)));
        let Some(node) = busiest else {
            best = branch.chosen;
            continue;
        };
        let (mut with, mut touched) = (branch.clone(), Vec::new());
        with.choose(node, &mut touched);
        with.reduce(touched);
        let touched = branch.rest.successors(node).collect();
        branch.rest.remove_node(node);
        branch.reduce(touched);
        open.extend([with, branch]);
    }
    best
}

#[derive(Clone)]
struct Branch {
    rest: UnGraph<(), ()>,
    chosen: Vec<Node>,
}

impl Branch {
    /// Adds `node` to the set, and lists the nodes that lose a neighbour by it.
    fn choose(&mut self, node: Node, touched: &mut Vec<Node>) {
        self.chosen.push(node);
        for gone in self.rest.successors(node).chain([node]).collect::<Vec<_>>() {
            touched.extend(self.rest.successors(gone));
            self.rest.remove_node(gone);
        }
    }

    /// Chooses nodes whose few neighbours form a clique, as some largest set always does.
    fn reduce(&mut self, mut touched: Vec<Node>) {
        while let Some(node) = touched.pop() {
            let mut neighbors = self.rest.successors(node);
            let is_safe = match (neighbors.next(), neighbors.next(), neighbors.next()) {
                (_, None, _) => self.rest.contains_node(node),
                (Some(a), Some(b), None) => self.rest.contains_edge(a, b),
                _ => false,
            };
            if is_safe {
                self.choose(node, &mut touched);
            }
        }
    }
}

/// How many cliques a greedy cover uses. An independent set has at most one node in each.
fn clique_cover(graph: &UnGraph<(), ()>) -> usize {
    let (mut rest, mut count, mut clique) = (graph.remainder(), 0, Vec::new());
    while let Some(first) = rest.take_any() {
        clique.clear();
        for next in first.whole().successors() {
            if clique.iter().all(|&member| graph.contains_edge(member, next))
                && rest.take(next).is_some()
            {
                clique.push(next);
            }
        }
        count += 1;
    }
    count
}
