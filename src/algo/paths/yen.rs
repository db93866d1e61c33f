//! Yen, "Finding the k shortest loopless paths in a network" (1971). A version of the graph stands for the
//! paths that it has. Once its shortest is given, the others are split among new versions: one for each
//! edge of that path, in which that edge is taken out, and the later ones are the only way on.

use super::path::Path;
use super::routes::{Routes, Shortest, Version};
use crate::Edge;
use crate::algo::error::{FITS, named, present};
use crate::algo::inductive::length::Length;
use crate::algo::weight::compare;
use crate::algo::{AlgoError, Weight};
use crate::naming::{AsGraph, Name, Require};
use crate::recursion::{Heap, WorkList, unfold};

/// Every path from `from` to `to` that repeats no node, with its length, lazily, from the shortest. For the k
/// shortest, `take(k)`. Equally long ones come in a fixed order.
///
/// Each choice among parallel edges is a path of its own, and no path has a loop. A path takes a few
/// searches as a rule, and k paths at most O(kn). They are by [`dijkstra`](crate::algo::dijkstra), or by
/// [`bellman_ford`](crate::algo::bellman_ford) if a weight is negative.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[1]- 2, 2 -[1]- 3, 1 -[5]- 3 };
/// let (length, second) = algo::shortest_simple_paths(&g, 1, 3, |&w| w)?.nth(1).unwrap()?;
/// assert!(length == 5 && second.nodes().eq([1, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`all_shortest_paths`](crate::algo::all_shortest_paths). If a length overflows in the search
/// for a later path, that error is the last item.
#[doc(alias("k_shortest_paths", "yen"))]
pub fn shortest_simple_paths<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R, W: Weight>(
    graph: &G,
    from: Q,
    to: R,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<
    impl Iterator<Item = Result<(W, Path<'_, G::EdgeLabel, Name<'_, G>>), AlgoError<G::Id>>>,
    AlgoError<G::Id>,
> {
    let (from, to) = (present(graph, from)?, present(graph, to)?);
    let routes = Routes::new(graph.graph(), (from, to), weight).map_err(named(graph))?;
    let first = routes.shortest(&routes.whole).map_err(named(graph))?;
    Ok(yen(routes, first).map(|found| match found {
        Ok((length, path)) => Ok((length, path.named(graph.names()))),
        Err(error) => Err(named(graph)(error)),
    }))
}

/// The paths of a version. Their last `fixed` edges are the same.
#[derive(Clone)]
struct Spur {
    version: Version,
    fixed: usize,
}

/// Each spur waits under a length that none of its paths is below, and most are never searched.
type Spurs<W> = Heap<Length<W>, Spur>;

fn yen<'g, E, W: Weight>(
    routes: Routes<'g, E, W>,
    first: Option<Shortest<W>>,
) -> impl Iterator<Item = Result<(W, Path<'g, E>), AlgoError>> {
    let item = |routes: &Routes<'g, E, W>, found: &Shortest<W>| {
        Ok((found.length.clone(), routes.path(found.edges.iter().copied())))
    };
    let all = Spur { version: routes.without_dead_ends(&routes.whole), fixed: 0 };
    let shortest = first.as_ref().map(|found| item(&routes, found));
    let later = unfold((Spurs::new(), first.map(|found| (all, found))), move |(waiting, last)| {
        let mut waiting = waiting.with(last.into_iter().flat_map(|last| split(&routes, last)));
        loop {
            let ((bound, spur), others) = waiting.uncons()?;
            waiting = match routes.shortest(&spur.version) {
                Ok(None) => others,
                Ok(Some(found)) if Length::of(found.length.clone()) > bound => {
                    others.with([(Length::of(found.length), spur)])
                }
                Ok(Some(found)) => {
                    return Some((item(&routes, &found), (others, Some((spur, found)))));
                }
                Err(AlgoError::Overflow) if bound < Length::TooLong && !routes.any_negative => {
                    others.with([(Length::TooLong, spur)])
                }
                Err(error) => return Some((Err(error), (Spurs::new(), None))),
            };
        }
    });
    shortest.into_iter().chain(later)
}

/// The paths of a spur other than its shortest, by the last edge in which they differ from it.
fn split<E, W: Weight>(
    routes: &Routes<'_, E, W>,
    (Spur { mut version, fixed }, found): (Spur, Shortest<W>),
) -> Vec<(Length<W>, Spur)> {
    let mut spurs = Vec::new();
    for position in (0..found.edges.len() - fixed).rev() {
        let (number, later) = (found.edges[position], &found.edges[position + 1..]);
        let edge = routes.edges[number].map_label(|_| number);
        let without = version.without_edge(edge.from, edge.to, &number);
        if without.has_predecessors(edge.to) {
            let bound = least_length(routes, &found, without.in_edges(edge.to), later);
            spurs.push((Length::of(bound), Spur { version: without, fixed: later.len() }));
        }
        version = with_only_way(version, edge);
    }
    spurs
}

/// No path that takes one of `ways_in` and then the `later` edges is shorter. Floats are added in the order
/// of the path, so that this holds despite rounding.
fn least_length<'v, E, W: Weight>(
    routes: &Routes<'_, E, W>,
    found: &Shortest<W>,
    ways_in: impl Iterator<Item = Edge<&'v usize>>,
    later: &[usize],
) -> W {
    let add = |sum: W, &number: &usize| sum.checked_sum(&routes.weights[number]);
    let arrivals = ways_in.filter_map(|edge| add(found.distances[edge.from].clone(), edge.label));
    let least = arrivals.min_by(compare).and_then(|arrival| later.iter().try_fold(arrival, add));
    least.unwrap_or_else(|| found.length.clone())
}

/// The version in which no other edge leaves the start of `edge`, or arrives at its end.
fn with_only_way(mut version: Version, edge: Edge<usize>) -> Version {
    let rivals = version.out_edges(edge.from).chain(version.in_edges(edge.to));
    for (from, to) in Vec::from_iter(rivals.map(|rival| rival.ends())) {
        version.remove_edges(from, to);
    }
    version.insert_edge(edge.from, edge.to, edge.label).expect(FITS);
    version
}
