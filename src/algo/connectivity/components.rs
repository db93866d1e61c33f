//! Connected and strongly connected components.

use crate::algo::traverse::dfs::{Step, Walk};
use crate::algo::{Follow, dfs_along};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::{NodeTable, narrow, work_list};
use crate::{Edge, GenericGraph, Node};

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
pub fn components<G: AsGraph>(graph: &G) -> Vec<Vec<Name<'_, G>>> {
    connected(graph.graph()).into_iter().map(|nodes| graph.names().all_known(nodes)).collect()
}

fn connected<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Vec<Node>> {
    let (mut rest, mut todo, mut reached) = (graph.remainder(), Vec::new(), Vec::new());
    let component = |start| {
        reached.clear();
        todo.push(start);
        while let Some(node) = todo.pop() {
            if let Some(taken) = rest.take(node) {
                reached.push(node);
                Follow::Either.each_reversed(&taken, |next| todo.push(next));
            }
        }
        (!reached.is_empty()).then(|| reached.clone())
    };
    graph.nodes().filter_map(component).collect()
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
pub fn is_connected<G: AsGraph>(graph: &G) -> bool {
    let graph = graph.graph();
    dfs_along(graph, graph.nodes().next(), Follow::Either).count() == graph.node_count()
}

/// The sets of nodes that all reach each other. O(n + m), by Tarjan's algorithm.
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
pub fn strong_components<G: AsGraph>(graph: &G) -> Vec<Vec<Name<'_, G>>> {
    tarjan(graph.graph()).into_iter().map(|nodes| graph.names().all_known(nodes)).collect()
}

fn tarjan<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Vec<Node>> {
    const DONE: u32 = u32::MAX;
    // A node's place on `open` while its component is unfinished.
    let (mut places, mut open, mut components) =
        (NodeTable::new(graph, DONE), work_list(), Vec::new());
    let mut walk = Walk::new(graph, graph.nodes());
    while let Some(step) = walk.step(|taken, todo| {
        let place = narrow(open.len());
        let mut low = place;
        places[taken.node()] = place;
        open.push(taken.node());
        taken.rest().whole_succs(taken.node()).rev().for_each(|(_, next)| {
            if taken.rest().contains(next) { todo.push(next) } else { low = low.min(places[next]) }
        });
        (place, low)
    }) {
        match (step, walk.last_mut()) {
            (Step::Left((place, low)), _) if low == place => {
                let members: Vec<_> = open.drain(place as usize..).collect();
                members.iter().for_each(|&node| places[node] = DONE);
                components.push(members);
            }
            (Step::Left((_, low)), Some((_, parent_low))) => *parent_low = low.min(*parent_low),
            _ => {}
        }
    }
    components.reverse();
    components
}

/// Says of each edge of a directed graph whether it lies on a cycle.
pub(in crate::algo) fn lies_on_cycle<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> impl Fn(Edge<&E>) -> bool {
    let mut component = NodeTable::new(graph, 0);
    for (number, members) in tarjan(graph).into_iter().enumerate() {
        members.into_iter().for_each(|node| component[node] = number);
    }
    move |edge| component[edge.from] == component[edge.to]
}
