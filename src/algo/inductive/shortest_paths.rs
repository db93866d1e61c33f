//! Dijkstra's algorithm: match the end of the shortest path on the heap, and extend that path.

use std::collections::BTreeMap;

use super::checks::{all_non_negative, all_present};
use super::length::Length;
use crate::algo::{AlgoError, Weight};
use crate::recursion::{Heap, RootPath, WorkList, unfold};
use crate::{Decompose, Matched};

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
/// The last item is an error if a root is absent, a distance overflows, or the context of a node that
/// the search has reached has an edge whose weight is negative or NaN. That may be an edge that arrives.
#[doc(alias = "spTree")]
pub fn dijkstra<G: Decompose, W: Weight, F: FnMut(&G::EdgeLabel) -> W>(
    graph: G,
    roots: &[G::Node],
    mut weight: F,
) -> impl Iterator<Item = Result<(W, RootPath<G::Node>), AlgoError<G::Node>>> + use<G, W, F> {
    let paths = Heap::from_iter(
        roots.iter().cloned().map(|root| (Length::Finite(W::zero()), RootPath::new(root))),
    );
    try_unfold(all_present(&graph, roots).map(|()| (paths, graph)), move |(paths, graph)| {
        let (Some(((length, path), context, paths)), rest) = graph.match_first(paths) else {
            return Ok(None);
        };
        let length: W = length.value()?;
        all_non_negative(context.edges(), &mut weight)?;
        let onward = |(label, next)| (Length::sum(&length, &weight(label)), path.then(next));
        let paths = paths.with(context.succs().map(onward));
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
pub fn shortest_path<G: Decompose, W: Weight>(
    graph: G,
    from: G::Node,
    to: G::Node,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Option<(W, RootPath<G::Node>)>, AlgoError<G::Node>> {
    let goal = [to];
    all_present(&graph, &goal)?;
    let mut paths = dijkstra(graph, &[from], weight);
    paths.find(|found| !matches!(found, Ok((_, path)) if *path.end() != goal[0])).transpose()
}

/// For each of `sites`, the nodes that it reaches sooner than any other site does, nearest first.
/// For the nodes that reach it soonest, pass [`reversed`](super::reversed). O(m log m).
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
pub fn voronoi_regions<G: Decompose<Node: Ord>, W: Weight>(
    graph: G,
    sites: &[G::Node],
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<BTreeMap<G::Node, Vec<G::Node>>, AlgoError<G::Node>> {
    let mut regions = BTreeMap::<_, Vec<_>>::new();
    for found in dijkstra(graph, sites, weight) {
        let (_, path) = found?;
        regions.entry(path.root().clone()).or_default().push(path.end().clone());
    }
    Ok(regions)
}

/// As `unfold`, ending with the first error.
fn try_unfold<S, T, Error>(
    start: Result<S, Error>,
    mut step: impl FnMut(S) -> Result<Option<(T, S)>, Error>,
) -> impl Iterator<Item = Result<T, Error>> {
    unfold(Some(start), move |state| match state?.and_then(&mut step) {
        Ok(stepped) => stepped.map(|(item, next)| (Ok(item), Some(Ok(next)))),
        Err(error) => Some((Err(error), None)),
    })
}
