//! Dijkstra's algorithm: match the end of the shortest path on the heap, and extend that path.

use std::collections::BTreeMap;

use super::checks::{all_non_negative, all_present};
use super::length::Length;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::recursion::{Heap, RootPath, WorkList, unfold};
use crate::{GenericGraph, Node};

/// The shortest path to each node from the nearest of `roots`, with its length, nearest first.
/// Lazy; O(m log m) for the part reached.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[4]-> 2, 2 -[1]-> 3, 1 -[9]-> 3 };
/// let (length, path) = algo::inductive::dijkstra(g, &[1], |&w| w).last().unwrap()?;
/// assert_eq!((length, path.nodes()), (5, vec![1, 2, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// The last item is an error if a root is absent, an edge from or to a node that the search has
/// reached has a negative or NaN weight, or a distance overflows.
#[doc(alias = "spTree")]
pub fn dijkstra<N: Clone, E: Clone, K: Kind, W: Weight, F: Fn(&E) -> W>(
    graph: GenericGraph<N, E, K>,
    roots: &[Node],
    weight: F,
) -> impl Iterator<Item = Result<(W, RootPath), AlgoError>> + use<N, E, K, W, F> {
    let paths =
        Heap::from_iter(roots.iter().map(|&root| (Length::Finite(W::zero()), RootPath::new(root))));
    try_unfold(all_present(&graph, roots).map(|()| (paths, graph)), move |(paths, graph)| {
        let (Some(((length, path), context, paths)), rest) = graph.match_first(paths) else {
            return Ok(None);
        };
        let length: W = length.value()?;
        all_non_negative(context.edges(), &weight)?;
        let paths = paths.with(
            context
                .succs
                .iter()
                .map(|(label, next)| (Length::sum(&length, &weight(label)), path.then(*next))),
        );
        Ok(Some(((length, path), (paths, rest))))
    })
}

/// The length of a shortest path and the path, or `None` if `to` is unreachable. The search stops at
/// `to`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let found = algo::inductive::shortest_path(graph! { 1 -[0.5]- 2 }, 2, 1, |&w| w)?;
/// assert_eq!(found.map(|(length, path)| (length, path.nodes())), Some((0.5, vec![2, 1])));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// `to` is absent, or [`dijkstra`] meets an error before it comes to `to`.
#[doc(alias = "sp")]
pub fn shortest_path<N: Clone, E: Clone, K: Kind, W: Weight>(
    graph: GenericGraph<N, E, K>,
    from: Node,
    to: Node,
    weight: impl Fn(&E) -> W,
) -> Result<Option<(W, RootPath)>, AlgoError> {
    all_present(&graph, &[to])?;
    let mut paths = dijkstra(graph, &[from], weight);
    paths.find(|found| !matches!(found, Ok((_, path)) if *path.end() != to)).transpose()
}

/// For each of `sites`, the nodes that it reaches sooner than any other site does, nearest first.
/// For the nodes that reach it soonest, pass [`reversed`](GenericGraph::reversed). O(m log m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let regions = algo::inductive::voronoi_regions(graph! { 1 -[5]- 2, 2 -[3]- 3 }, &[1, 3], |&w| w)?;
/// assert_eq!(regions, [(1, vec![1]), (3, vec![3, 2])].into());
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`dijkstra`].
#[doc(alias("gvdOut", "gvdIn", "voronoiSet"))]
pub fn voronoi_regions<N: Clone, E: Clone, K: Kind, W: Weight>(
    graph: GenericGraph<N, E, K>,
    sites: &[Node],
    weight: impl Fn(&E) -> W,
) -> Result<BTreeMap<Node, Vec<Node>>, AlgoError> {
    let mut regions = BTreeMap::<Node, Vec<Node>>::new();
    for found in dijkstra(graph, sites, weight) {
        let (_, path) = found?;
        regions.entry(*path.root()).or_default().push(*path.end());
    }
    Ok(regions)
}

/// As `unfold`, ending with the first error.
fn try_unfold<S, T>(
    start: Result<S, AlgoError>,
    mut step: impl FnMut(S) -> Result<Option<(T, S)>, AlgoError>,
) -> impl Iterator<Item = Result<T, AlgoError>> {
    unfold(Some(start), move |state| match state?.and_then(&mut step) {
        Ok(stepped) => stepped.map(|(item, next)| (Ok(item), Some(Ok(next)))),
        Err(error) => Some((Err(error), None)),
    })
}
