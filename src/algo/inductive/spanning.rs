//! Minimum spanning forests. Direction is ignored.

use std::cmp::Ordering::Equal;

use super::checks::all_numbers;
use crate::algo::AlgoError;
use crate::kind::{Directed, Unconstrained};
use crate::naming::{AsGraph, Naming};
use crate::recursion::{Heap, Left, Right, WorkList, tail_call};
use crate::{Edge, Finite, Matched, TwoSided};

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

/// The edges of a minimum spanning forest, by Kruskal's algorithm: take the edges from the lightest,
/// keeping each whose ends the forest does not yet connect. Of two that weigh the same, that from the
/// lower node comes first. O(m log m).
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
    let mut edges = Vec::new();
    for context in graph.clone().into_contexts() {
        all_numbers(context.edges(), &weight)?;
        edges.extend(context.edges().map(|edge| (weight(edge.label), edge.cloned())));
    }
    edges.sort_by(|(v, a), (w, b)| (v, &a.from).partial_cmp(&(w, &b.from)).unwrap_or(Equal));
    let (mut trees, place) = (Vec::from_iter(0..graph.nodes().count()), places(graph));
    // In a pass of their own, the lookups do not wait for each other.
    let ends = Vec::from_iter(edges.iter().map(|(_, edge)| (place(&edge.from), place(&edge.to))));
    let joining = edges.into_iter().zip(ends).filter(|&(_, (a, b))| unite(&mut trees, a, b));
    Ok(joining.map(|((_, edge), _)| edge).collect())
}

/// The place of each node in the graph's order. A graph without edges serves as the map.
fn places<G: Finite>(graph: &G) -> impl Fn(&G::Node) -> usize {
    let map = graph.rebuilt::<_, (), Unconstrained<Directed>>(graph.nodes().zip(0..), []);
    let map = map.ok().expect("a graph lists each node once");
    move |node| map.graph()[map.names().node(node).expect("an edge joins two of the nodes")]
}

/// Makes one part of two, unless they are one. Each place has one above it, and a root itself.
fn unite(above: &mut [usize], a: usize, b: usize) -> bool {
    let (a, b) = (root(above, a), root(above, b));
    above[a.max(b)] = a.min(b);
    a != b
}

/// It halves the way up as it goes, which keeps the mean cost within log n.
fn root(above: &mut [usize], mut place: usize) -> usize {
    while above[place] != place {
        above[place] = above[above[place]];
        place = above[place];
    }
    place
}
