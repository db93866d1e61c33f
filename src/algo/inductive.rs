//! The short recursive definitions, on `match_node`, `match_any` and `&`: read them and copy them.
//!
//! None keeps a visited set, because a matched node is no longer in the graph. **They recurse once
//! per step, so they suit graphs of up to a few thousand edges.** The functions in
//! [`algo`](super) give the same answers on graphs of any size, and are tested against these.

use std::collections::BTreeSet;

use super::Forest;
use crate::kind::{Kind, Unconstrained};
use crate::{Context, Edge, GenericGraph, Node};

/// Depth-first order: match the first node to visit, and put its successors in front of the others.
/// O(m²), since each step copies the list.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::dfs(graph! { 1 --> 3, 3 --> 2, 2 --> 1 }, &[1]), [1, 3, 2]);
/// ```
#[must_use]
pub fn dfs<N: Clone, E: Clone, K: Kind>(graph: GenericGraph<N, E, K>, todo: &[Node]) -> Vec<Node> {
    let [node, later @ ..] = todo else { return vec![] };
    match graph.match_node(*node) {
        (Some(context), rest) => {
            let todo: Vec<_> = context.successors().chain(later.iter().copied()).collect();
            [vec![*node], dfs(rest, &todo)].concat()
        }
        (None, graph) => dfs(graph, later),
    }
}

/// The depth-first forest, and the graph that it leaves: grow the first tree from the successors,
/// and the others from what is left. O(n² + m), since joining forests copies them.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (forest, rest) = algo::inductive::depth_first_forest(graph! { 1 --> 2, 3 --> 1 }, &[1]);
/// assert_eq!((format!("{forest:?}"), rest), ("[1 [2]]".into(), graph! { 3 }));
/// ```
pub fn depth_first_forest<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
    roots: &[Node],
) -> (Forest, GenericGraph<N, E, K>) {
    let [node, later @ ..] = roots else { return (Forest::new(), graph) };
    match graph.match_node(*node) {
        (Some(context), rest) => {
            let (children, rest) = depth_first_forest(rest, &Vec::from_iter(context.successors()));
            let (others, rest) = depth_first_forest(rest, later);
            (Forest::rooted(*node, children).followed_by(others), rest)
        }
        (None, graph) => depth_first_forest(graph, later),
    }
}

/// The edges of a minimum spanning forest, by Prim's algorithm: match the node beyond the lightest
/// edge that leaves the tree, or any node if none does. Direction is ignored. O(nm).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let edges = algo::inductive::minimum_spanning_forest(graph! { 1 -[5]- 2, 1 -[3]- 2 }, |&w| w);
/// assert_eq!(edges, [Edge::from((1, 2, 3))]);
/// ```
pub fn minimum_spanning_forest<N: Clone, E: Clone, K: Kind, W: Ord>(
    graph: GenericGraph<N, E, K>,
    weight: impl Fn(&E) -> W + Copy,
) -> Vec<Edge<E>> {
    prim(graph, vec![], weight)
}

fn prim<N: Clone, E: Clone, K: Kind, W: Ord>(
    graph: GenericGraph<N, E, K>,
    mut frontier: Vec<Edge<E>>,
    weight: impl Fn(&E) -> W + Copy,
) -> Vec<Edge<E>> {
    let beyond =
        |edge: &Edge<E>| [edge.from, edge.to].into_iter().find(|&v| graph.contains_node(v));
    frontier.retain(|edge| beyond(edge).is_some());
    let lightest = frontier.iter().min_by_key(|edge| weight(&edge.label)).cloned();
    let next = lightest.as_ref().map_or(graph.nodes().next(), beyond);
    let Some((Some(context), rest)) = next.map(|node| graph.match_node(node)) else {
        return vec![];
    };
    frontier.extend(context.edges().map(Edge::cloned));
    lightest.into_iter().chain(prim(rest, frontier, weight)).collect()
}

/// The transitive closure: close the rest, and then join the context back, linking all that
/// reaches the node to all that it reaches. O(n³ log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closed = algo::inductive::transitive_closure(graph! { 2 --> 1, 1 --> 3 });
/// assert_eq!(closed, graph! { 2 --> 1, 1 --> 3, 2 --> 3 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "every edge joins nodes of the graph")]
pub fn transitive_closure<N: Clone, E: Clone, K: Kind>(
    graph: GenericGraph<N, E, K>,
) -> GenericGraph<N, (), Unconstrained<K::Direction>> {
    let Some((context, rest)) = graph.match_any() else { return GenericGraph::new() };
    let (node, closed) = (context.node, transitive_closure(rest));
    let after: BTreeSet<_> =
        context.successors().flat_map(|v| closed.successors(v).chain([v])).collect();
    let before = context.predecessors().flat_map(|v| closed.predecessors(v).chain([v])).collect();
    let before = if K::DIRECTED { before } else { after.clone() };

    let mut closed = Context::new([], node, context.label, []) & closed;
    let through =
        before.iter().flat_map(|&from| after.iter().chain([&node]).map(move |&to| (from, to)));
    let onward = after.iter().chain((!before.is_disjoint(&after)).then_some(&node));
    for (from, to) in through.chain(onward.map(|&to| (node, to))) {
        if !closed.contains_edge(from, to) {
            closed.insert_edge(from, to, ()).expect("both ends are present");
        }
    }
    closed
}
