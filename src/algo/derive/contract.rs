//! Merging nodes.

use std::collections::BTreeMap;

use crate::algo::error::{FITS, named, present};
use crate::algo::{AlgoError, strong_components};
use crate::kind::{Kind, Unconstrained};
use crate::naming::{AsGraph, DirectionOf, Known, Like, Name, Require};
use crate::scratch::NodeTable;
use crate::{GenericGraph, Node};

/// Removes the oldest edge from `from` to `to`, and merges `to` into `from`, which keeps its label.
/// Other edges between the two become loops. Costs the edges of `to`, and shares the rest.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::contract_edge(&graph! { 1 --> 2, 2 --> 3 }, 1, 2)?, graph! { 1 --> 3 });
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// There is no such edge.
pub fn contract_edge<
    G: AsGraph<Names: Require<Q> + Require<R>, NodeLabel: Clone, EdgeLabel: Clone>,
    Q,
    R,
>(
    graph: &G,
    from: Q,
    to: R,
) -> Result<Like<G, G::NodeLabel, G::EdgeLabel, Unconstrained<DirectionOf<G>>>, AlgoError<G::Id>> {
    let contracted = contract(graph.graph(), present(graph, from)?, present(graph, to)?);
    Ok(graph.names().on_known(contracted.map_err(named(graph))?))
}

fn contract<N: Clone, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    from: Node,
    to: Node,
) -> Result<GenericGraph<N, E, Unconstrained<K::Direction>>, AlgoError> {
    if !graph.contains_edge(from, to) {
        return Err(AlgoError::MissingEdge { from, to });
    }
    let mut merged = graph.unconstrained();
    let context = graph.context(to).expect(FITS).to_context();
    merged.remove_node(to);
    if from == to {
        merged.insert_node(to, context.label.clone()).expect(FITS);
    }
    let (moved, mut contracted) = (|node| if node == to { from } else { node }, Some(()));
    for edge in context.edges() {
        let is_it = edge.ends() == (from, to) || (!K::DIRECTED && edge.ends() == (to, from));
        if contracted.take_if(|()| is_it).is_none() {
            merged.insert_edge(moved(edge.from), moved(edge.to), edge.label.clone()).expect(FITS);
        }
    }
    Ok(merged)
}

/// Merges the nodes that `class` gives the same id. Each new node is labelled with its members,
/// ascending, and every edge stays: one within a class becomes a loop. O(n log n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let by_parity = algo::quotient(&graph! { 1 --> 2, 1 --> 3 }, |node, _| node % 2);
/// assert_eq!(by_parity, graph! { 0: vec![2], 1: vec![1, 3]; 1 --> 0, 1 --> 1 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the listed nodes")]
pub fn quotient<'g, G: AsGraph<EdgeLabel: Clone>>(
    graph: &'g G,
    mut class: impl FnMut(Name<'g, G>, &G::NodeLabel) -> Node,
) -> GenericGraph<Vec<Name<'g, G>>, G::EdgeLabel, Unconstrained<DirectionOf<G>>> {
    let (names, graph) = (graph.names(), graph.graph());
    let (mut class_of, mut members) = (NodeTable::new(graph, 0), BTreeMap::<_, Vec<_>>::new());
    for (node, label) in graph.labeled_nodes() {
        class_of[node] = class(names.known(node), label);
        members.entry(class_of[node]).or_default().push(names.known(node));
    }
    let edges = graph.edges().map(|edge| edge.cloned().map_ends(|end| class_of[end]));
    GenericGraph::from_parts(members, edges).expect(FITS)
}

/// The acyclic graph of the strong components, numbered from 0 in topological order and labelled
/// with their members, with one edge for each pair that edges join. O(n + m), and the sorting.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 1, 2 --> 3, 1 --> 3 };
/// assert_eq!(algo::condensation(&g), graph! { 0: vec![1, 2], 1: vec![3]; 0 --> 1 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the listed nodes")]
pub fn condensation<G: AsGraph>(
    graph: &G,
) -> GenericGraph<Vec<Name<'_, G>>, (), Unconstrained<DirectionOf<G>>> {
    let (components, pairs) = condense(graph.graph());
    let nodes = components.into_iter().map(|(id, members)| (id, graph.names().all_known(members)));
    GenericGraph::from_parts(nodes, pairs).expect(FITS)
}

fn condense<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> (Vec<(Node, Vec<Node>)>, Vec<(Node, Node)>) {
    let mut components: Vec<_> = (0..=Node::MAX).zip(strong_components(graph)).collect();
    let mut class = NodeTable::new(graph, 0);
    for (id, members) in &mut components {
        members.sort_unstable();
        members.iter().for_each(|&node| class[node] = *id);
    }
    let mut pairs: Vec<_> =
        graph.edges().map(|e| (class[e.from], class[e.to])).filter(|(a, b)| a != b).collect();
    pairs.sort_unstable();
    pairs.dedup();
    (components, pairs)
}
