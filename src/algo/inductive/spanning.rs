//! Minimum spanning forests. Direction is ignored.

use std::cmp::Ordering;

use super::checks::all_numbers;
use crate::algo::AlgoError;
use crate::naming::Naming;
use crate::recursion::{Heap, Left, Right, WorkList, tail_call};
use crate::{Edge, Finite, Graph, Matched, Node, TwoSided};

/// The edges of a minimum spanning forest, by Prim's algorithm: match the node beyond the lightest
/// edge that leaves the tree, or any node if none does. Weights may be of any ordered type. O(m log m).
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
pub fn prim<G: Finite<EdgeLabel: Clone>, W: PartialOrd + Clone>(
    graph: G,
    weight: impl Fn(&G::EdgeLabel) -> W,
) -> Result<Vec<Edge<G::EdgeLabel, G::Node>>, AlgoError<G::Node>> {
    tail_call((Vec::new(), Heap::new(), graph), |(mut forest, frontier, graph)| {
        let (context, frontier, rest) = match graph.match_first(frontier) {
            (Some(((_, (edge, _)), context, frontier)), rest) => {
                forest.push(edge);
                (context, frontier, rest)
            }
            (None, graph) => match graph.match_any() {
                Some((context, rest)) => (context, Heap::new(), rest),
                None => return Right(Ok(forest)),
            },
        };
        if let Err(error) = all_numbers(context.edges(), &weight) {
            return Right(Err(error));
        }
        let leaving = context.edges().zip(context.neighbors());
        let weighed = leaving.map(|(edge, beyond)| (weight(edge.label), (edge.cloned(), beyond)));
        Left((forest, frontier.with(weighed), rest))
    })
}

/// The edges of a minimum spanning forest, by Kruskal's algorithm: fold the edges from the lightest,
/// keeping each whose ends the forest does not yet connect. Ties go by the ends. O(m log m).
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
pub fn kruskal<G: Finite<EdgeLabel: Clone>, W: PartialOrd>(
    graph: &G,
    weight: impl Fn(&G::EdgeLabel) -> W,
) -> Result<Vec<Edge<G::EdgeLabel, G::Node>>, AlgoError<G::Node>> {
    let (mut edges, mut trees, mut names) = (Vec::new(), Graph::new(), G::Names::default());
    for context in graph.clone().into_contexts() {
        all_numbers(context.edges(), &weight)?;
        edges.extend(context.edges().map(|edge| (weight(edge.label), edge.cloned())));
        _ = names.insert(&mut trees, context.node(), Link::Root { size: 1 });
    }
    edges.sort_by(|(v, a), (w, b)| {
        (v, &a.from, &a.to).partial_cmp(&(w, &b.from, &b.to)).unwrap_or(Ordering::Equal)
    });
    let ends = |edge: &Edge<_, _>| names.node(&edge.from).zip(names.node(&edge.to));
    let by_weight = edges.into_iter().map(|(_, edge)| edge);
    Ok(by_weight.filter(|edge| ends(edge).is_some_and(|ends| unite(&mut trees, ends))).collect())
}

/// A node's label in a partition: the way to the node that stands for its part.
#[derive(Clone, Copy)]
enum Link {
    Root { size: u32 },
    Below(Node),
}

/// The size of a node's part, and its root. The next search from this node takes one step.
fn find(parts: &mut Graph<Link, ()>, start: Node) -> (u32, Node) {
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
fn unite(parts: &mut Graph<Link, ()>, ends: (Node, Node)) -> bool {
    let (a, b) = (find(parts, ends.0), find(parts, ends.1));
    let (smaller, larger) = (a.min(b), a.max(b));
    if a != b {
        parts.relabel(smaller.1, Link::Below(larger.1));
        parts.relabel(larger.1, Link::Root { size: larger.0.saturating_add(smaller.0) });
    }
    a != b
}
