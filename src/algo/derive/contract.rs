//! Merging nodes.

use std::collections::BTreeMap;

use crate::algo::error::{FITS, present};
use crate::algo::{AlgoError, strong_components};
use crate::kind::{Kind, Unconstrained};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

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
#[expect(clippy::missing_panics_doc, reason = "the moved edges join nodes of the graph")]
pub fn contract_edge<N: Clone, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    from: Node,
    to: Node,
) -> Result<GenericGraph<N, E, Unconstrained<K::Direction>>, AlgoError> {
    if !graph.contains_edge(present(graph, from)?, present(graph, to)?) {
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
pub fn quotient<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    mut class: impl FnMut(Node, &N) -> Node,
) -> GenericGraph<Vec<Node>, E, Unconstrained<K::Direction>> {
    let (mut class_of, mut members) = (NodeTable::new(graph, 0), BTreeMap::<_, Vec<_>>::new());
    for (node, label) in graph.labeled_nodes() {
        class_of[node] = class(node, label);
        members.entry(class_of[node]).or_default().push(node);
    }
    let edges = graph.edges().map(|e| Edge {
        from: class_of[e.from],
        to: class_of[e.to],
        label: e.label.clone(),
    });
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
pub fn condensation<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> GenericGraph<Vec<Node>, (), Unconstrained<K::Direction>> {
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
    GenericGraph::from_parts(components, pairs).expect(FITS)
}
