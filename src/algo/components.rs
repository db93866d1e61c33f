//! Connected and strongly connected components.

use super::dfs::{Step, Walk};
use super::{Follow, dfs_along};
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// The connected components, direction ignored. O(n + m).
///
/// They come by their lowest node, and each lists its nodes in depth-first order from there.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::components(&graph! { 1 --> 2, 4 --> 3 }), [[1, 2], [3, 4]]);
/// ```
#[doc(alias = "noComponents")]
#[must_use]
pub fn components<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Vec<Node>> {
    reached_from_each(graph, graph.nodes(), Follow::Either)
}

/// Whether every two nodes are joined by a path, direction ignored. The empty graph is connected.
/// O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::is_connected(&graph! { 1 --> 2, 3 --> 2 }));
/// ```
#[doc(alias = "isConnected")]
#[must_use]
pub fn is_connected<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> bool {
    dfs_along(graph, graph.nodes().next(), Follow::Either).count() == graph.node_count()
}

/// The sets of nodes that all reach each other. O(n + m), by Kosaraju's algorithm.
///
/// They come in topological order: no edge leads to an earlier component.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 1, 3 --> 1 };
/// assert_eq!(algo::strong_components(&g), [vec![3], vec![1, 2]]);
/// ```
#[doc(alias = "scc")]
#[must_use]
pub fn strong_components<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Vec<Node>> {
    let (mut walk, mut postorder) = (Walk::new(graph, graph.nodes()), Vec::new());
    while let Some(step) = walk.step(|taken, todo| {
        Follow::Forward.each_reversed(taken, |next| todo.push(next));
        taken.node()
    }) {
        if let Step::Left(node) = step {
            postorder.push(node);
        }
    }
    reached_from_each(graph, postorder.into_iter().rev(), Follow::Backward)
}

/// For each start that no earlier one has reached, the new nodes that it reaches.
fn reached_from_each<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    starts: impl Iterator<Item = Node>,
    follow: Follow,
) -> Vec<Vec<Node>> {
    let (mut rest, mut todo, mut reached) = (graph.remainder(), Vec::new(), Vec::new());
    let group = |start| {
        reached.clear();
        todo.push(start);
        while let Some(node) = todo.pop() {
            if let Some(taken) = rest.take(node) {
                reached.push(node);
                follow.each_reversed(&taken, |next| todo.push(next));
            }
        }
        (!reached.is_empty()).then(|| reached.clone())
    };
    starts.filter_map(group).collect()
}
