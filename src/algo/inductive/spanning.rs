//! Minimum spanning forests. Direction is ignored.

use std::cmp::Ordering;
use std::rc::Rc;

use super::checks::all_numbers;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::recursion::{Heap, Left, Right, WorkList, tail_call};
use crate::{Edge, GenericGraph, Node};

/// The edges of a minimum spanning forest, by Prim's algorithm: match the node beyond the lightest
/// edge that leaves the tree, or any node if none does. O(m log m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let edges = algo::inductive::prim(graph! { 1 -[0.5]- 2, 1 -[0.25]- 2 }, |&w| w)?;
/// assert_eq!(edges, [Edge::from((1, 2, 0.25))]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A weight is NaN.
#[doc(alias = "msTree")]
pub fn prim<N: Clone, E: Clone, K: Kind, W: Weight>(
    graph: GenericGraph<N, E, K>,
    weight: impl Fn(&E) -> W,
) -> Result<Vec<Edge<E>>, AlgoError> {
    all_numbers(graph.edges(), &weight)?;
    Ok(grow(graph, weight))
}

/// As [`prim`], for weights of any ordered type.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let edges = algo::inductive::minimum_spanning_forest(graph! { 1 -['b']- 2, 1 -['a']- 2 }, |&w| w);
/// assert_eq!(edges, [Edge::from((1, 2, 'a'))]);
/// ```
pub fn minimum_spanning_forest<N: Clone, E: Clone, K: Kind, W: Ord>(
    graph: GenericGraph<N, E, K>,
    weight: impl Fn(&E) -> W + Copy,
) -> Vec<Edge<E>> {
    grow(graph, |label| Rc::new(weight(label))) // A heap clones its priorities.
}

fn grow<N: Clone, E: Clone, K: Kind, W: PartialOrd + Clone>(
    graph: GenericGraph<N, E, K>,
    weight: impl Fn(&E) -> W,
) -> Vec<Edge<E>> {
    tail_call((Vec::new(), Heap::new(), graph), |(mut forest, frontier, graph)| {
        let (context, frontier, rest) = match graph.match_first(frontier) {
            (Some(((_, (edge, _)), context, frontier)), rest) => {
                forest.push(edge);
                (context, frontier, rest)
            }
            (None, graph) => match graph.match_any() {
                Some((context, rest)) => (context, Heap::new(), rest),
                None => return Right(forest),
            },
        };
        let leaving = context.edges().zip(context.neighbors());
        let weighed = leaving.map(|(edge, beyond)| (weight(edge.label), (edge.cloned(), beyond)));
        Left((forest, frontier.with(weighed), rest))
    })
}

/// The edges of a minimum spanning forest, by Kruskal's algorithm: fold the edges from the lightest,
/// keeping each whose ends the forest does not yet connect. Ties go by the order of
/// [`edges`](GenericGraph::edges). O(m log m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let edges = algo::inductive::kruskal(&graph! { 1 -[3]- 2, 1 -[2]- 3, 2 -[1]- 3 }, |&w| w)?;
/// assert_eq!(edges, [Edge::from((2, 3, 1)), Edge::from((1, 3, 2))]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A weight is NaN.
pub fn kruskal<N, E: Clone, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: impl Fn(&E) -> W,
) -> Result<Vec<Edge<E>>, AlgoError> {
    all_numbers(graph.edges(), &weight)?;
    let mut edges = Vec::from_iter(graph.edges().map(|edge| (weight(edge.label), edge)));
    edges.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
    let mut trees = graph.map_nodes(|_, _| Link::Root { size: 1 });
    Ok(edges.into_iter().fold(Vec::new(), |mut forest, (_, edge)| {
        forest.extend(unite(&mut trees, edge.ends()).then(|| edge.cloned()));
        forest
    }))
}

/// A node's label in a partition: the way to the node that stands for its part.
#[derive(Clone, Copy)]
enum Link {
    Root { size: u32 },
    Below(Node),
}

/// The size of a node's part, and its root. The next search from this node takes one step.
fn find<E: Clone, K: Kind>(parts: &mut GenericGraph<Link, E, K>, start: Node) -> (u32, Node) {
    let (steps, size, root) = tail_call((0, start), |(steps, node)| match parts.label(node) {
        Some(&Link::Below(above)) => Left((steps + 1, above)),
        Some(&Link::Root { size }) => Right((steps, size, node)),
        None => Right((steps, 0, node)),
    });
    if steps > 1 {
        parts.relabel(start, Link::Below(root));
    }
    (size, root)
}

/// Hangs the smaller part below the larger, so that no way up passes log n. False if they are one.
fn unite<E: Clone, K: Kind>(parts: &mut GenericGraph<Link, E, K>, ends: (Node, Node)) -> bool {
    let (a, b) = (find(parts, ends.0), find(parts, ends.1));
    let (smaller, larger) = (a.min(b), a.max(b));
    if a != b {
        parts.relabel(smaller.1, Link::Below(larger.1));
        parts.relabel(larger.1, Link::Root { size: larger.0.saturating_add(smaller.0) });
    }
    a != b
}
