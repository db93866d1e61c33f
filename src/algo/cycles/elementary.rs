//! Every cycle, after Johnson, "Finding all the elementary circuits of a directed graph" (1975): a cycle
//! goes through the matched node, or lies in the rest.

use super::blocks::blocks;
use crate::algo::bare::{Bare, bare_and_simple};
use crate::algo::paths::path_search::PathSearch;
use crate::kind::{Direction, Kind};
use crate::naming::{AsGraph, DirectionOf, Known, Name};
use crate::recursion::{Left, Right, WorkList, unfold};
use crate::{GenericGraph, Node};

/// Every cycle that repeats no node and has at most `max_edges` edges, lazily, in a fixed order. Each
/// starts at its lowest node; each node has an edge to the next, and the last to the first.
///
/// A cycle is its nodes, so parallel edges do not repeat it. A loop is a cycle. An undirected cycle comes
/// once, towards the lower neighbour of its first node. It uses no edge twice, so one edge makes none and
/// two parallel ones do.
///
/// There may be exponentially many cycles, but the time from one to the next is at most O(nm), and
/// O(m log n) on average. With a bound of k edges, each cycle may take O(k²m), and each node O(km) more.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 1, 2 --> 3, 3 --> 1 };
/// assert!(algo::cycles(&g, None).eq([vec![1, 2], vec![1, 2, 3]]));
/// assert!(algo::cycles(&g, Some(2)).eq([[1, 2]]));
/// assert!(algo::cycles(&graph! { 1 -- 2, 2 -- 3, 3 -- 1 }, None).eq([[1, 2, 3]]));
/// ```
#[doc(alias("simple_cycles", "elementary_circuits", "johnson"))]
pub fn cycles<G: AsGraph>(
    graph: &G,
    max_edges: Option<usize>,
) -> impl Iterator<Item = Vec<Name<'_, G>>> {
    let (names, graph) = (graph.names(), graph.graph());
    let short = loops_and_pairs(graph).filter(move |it| max_edges.is_none_or(|k| it.len() <= k));
    let others = johnson::<DirectionOf<G>>(&bare_and_simple(graph), max_edges);
    short.chain(others.map(from_lowest::<DirectionOf<G>>)).map(|cycle| names.all_known(cycle))
}

fn johnson<D: Direction>(
    graph: &Bare<D>,
    max_edges: Option<usize>,
) -> impl Iterator<Item = Vec<Node>> + use<D> {
    let searches = unfold(blocks(graph, |node| node), move |todo| {
        let (block, mut todo) = todo.uncons()?;
        let (graph, ids) = block.numbered::<D>();
        let found = if max_edges.is_some_and(|most| most < graph.node_count()) {
            // These searches may find nothing, and so cannot pay for splitting the rest.
            let each = unfold(graph, move |graph| {
                let (first, rest) = graph.clone().match_any()?;
                Some((cycles_through(first.node, graph, max_edges), rest))
            });
            Left(each.flatten())
        } else {
            let (first, rest) = graph.clone().match_any()?;
            todo.extend(blocks(&rest, |node| ids[node as usize]));
            Right(cycles_through(first.node, graph, None))
        };
        let by_id = move |cycle: Vec<Node>| cycle.into_iter().map(|v| ids[v as usize]).collect();
        Some((Iterator::map(found, by_id), todo))
    });
    searches.flatten()
}

/// Each edge of `start` is taken out before the ways back are listed. So no undirected cycle is walked
/// both ways.
fn cycles_through<D: Direction>(
    start: Node,
    mut graph: Bare<D>,
    max_edges: Option<usize>,
) -> impl Iterator<Item = Vec<Node>> {
    let mut search = PathSearch::new(&graph, (start, start), max_edges);
    std::iter::from_fn(move || {
        loop {
            if let Some(cycle) = search.next(&graph, |()| (), |edge| edge.from) {
                return Some(cycle);
            }
            let next = graph.successors(start).next()?;
            search.offer(graph.take_edge(start, next).into_iter());
        }
    })
}

/// The cycles that the simple graph beneath lacks.
fn loops_and_pairs<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> impl Iterator<Item = Vec<Node>> {
    let (mut ends, mut count) = (None, 0);
    graph.edges().filter_map(move |edge| {
        count = if ends.replace(edge.ends()) == ends { count + 1 } else { 1_usize };
        match (edge.from == edge.to, count) {
            (true, 1) => Some(vec![edge.from]),
            (false, 2) if !K::DIRECTED => Some(vec![edge.from, edge.to]),
            _ => None,
        }
    })
}

fn from_lowest<D: Direction>(mut cycle: Vec<Node>) -> Vec<Node> {
    let lowest = cycle.iter().enumerate().min_by_key(|&(_, node)| node);
    let lowest = lowest.map_or(0, |(position, _)| position);
    cycle.rotate_left(lowest);
    if !D::DIRECTED && cycle.last() < cycle.get(1) {
        cycle[1..].reverse();
    }
    cycle
}
