//! Shortest paths where weights may be negative, by Bellman and Ford's algorithm.

use super::best_tree::BestTree;
use super::path::{Path, PathTree};
use crate::algo::connectivity::components::lies_on_cycle;
use crate::algo::error::{all_present, named};
use crate::algo::weight::{as_exact, is_infinite, sum_is_negative, weigh};
use crate::algo::{AlgoError, Weight, dfs};
use crate::kind::Kind;
use crate::naming::{AsGraph, Name, Require};
use crate::{Edge, GenericGraph, Graph, Node};

/// The shortest path to every node from the nearest of `roots`, where weights may be negative.
///
/// O(nm) at worst and far less as a rule: with Tarjan's subtree disassembly, it follows no distance
/// that it knows to be outdated, and finds a negative cycle as soon as one closes.
///
/// A cycle is negative if its own weights sum below zero, however far away it is. Floats are summed
/// exactly for this, and each fraction counts as the next float above it. So a cycle of `0.3`, `-0.1`
/// and `-0.2` is not negative.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[2]-> 2, 1 -[3]-> 3, 3 -[-2]-> 2 };
/// assert_eq!(algo::bellman_ford(&g, [1], |&w| w)?.distance(2), Some(1));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::NegativeCycle`] if the roots reach one; a negative undirected edge is one, and
/// [`negative_cycle`] gives the edges. Also if a root is absent, a weight is NaN, or a distance overflows.
pub fn bellman_ford<G: AsGraph<Names: Require<Q>>, Q, W: Weight>(
    graph: &G,
    roots: impl IntoIterator<Item = Q>,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<PathTree<'_, G::EdgeLabel, W, G::Names>, AlgoError<G::Id>> {
    let outcome = search(graph.graph(), &all_present(graph, roots)?, weight);
    Ok(outcome.and_then(Outcome::into_paths).map_err(named(graph))?.named(graph.names()))
}

/// The negative cycle that [`bellman_ford`] would report, as a path that ends where it starts. It
/// names its edges, so it is clear which of two parallel ones is meant. To search the whole graph,
/// pass `graph.nodes()`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[2]-> 2, 2 -[5]-> 1, 2 -[-3]-> 1 };
/// let cycle = algo::negative_cycle(&g, [1], |&w| w)?.unwrap();
/// assert!(cycle.nodes().eq([1, 2, 1]) && cycle.edges()[1].label == &-3);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A root is absent, a weight is NaN, or a sum overflows within a strong component.
#[doc(alias = "find_negative_cycle")]
pub fn negative_cycle<G: AsGraph<Names: Require<Q>>, Q, W: Weight>(
    graph: &G,
    roots: impl IntoIterator<Item = Q>,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Option<Path<'_, G::EdgeLabel, Name<'_, G>>>, AlgoError<G::Id>> {
    Ok(match search(graph.graph(), &all_present(graph, roots)?, weight).map_err(named(graph))? {
        Outcome::Paths(_) | Outcome::Overflow => None,
        Outcome::NegativeCycle(edges) => {
            Some(Path { start: edges[0].from, edges }.named(graph.names()))
        }
    })
}

pub(super) enum Outcome<'g, E, W> {
    Paths(PathTree<'g, E, W>),
    NegativeCycle(Vec<Edge<&'g E>>),
    Overflow,
}

impl<'g, E, W> Outcome<'g, E, W> {
    pub fn into_paths(self) -> Result<PathTree<'g, E, W>, AlgoError> {
        match self {
            Self::Paths(tree) => Ok(tree),
            Self::NegativeCycle(edges) => {
                Err(AlgoError::NegativeCycle(edges.iter().map(|edge| edge.from).collect()))
            }
            Self::Overflow => Err(AlgoError::Overflow),
        }
    }
}

fn search<'g, N, E, K: Kind, W: Weight>(
    graph: &'g GenericGraph<N, E, K>,
    roots: &[Node],
    mut weight: impl FnMut(&E) -> W,
) -> Result<Outcome<'g, E, W>, AlgoError> {
    let mut has_met_negative = false;
    let outcome = relax(graph, roots, |label| {
        let length = weight(label);
        has_met_negative |= length < W::zero();
        length
    })?;
    let may_have_missed_one = match outcome {
        Outcome::Paths(_) => has_met_negative && !W::IS_EXACT,
        Outcome::NegativeCycle(_) => false,
        Outcome::Overflow => true,
    };
    let missed = if may_have_missed_one { hidden_cycle(graph, roots, weight)? } else { None };
    Ok(missed.map_or(outcome, Outcome::NegativeCycle))
}

/// The algorithm itself. Distances that are rounded or overflow can hide a negative cycle from it.
pub(super) fn relax<'g, N, E, K: Kind, W: Weight>(
    graph: &'g GenericGraph<N, E, K>,
    roots: &[Node],
    mut weight: impl FnMut(&E) -> W,
) -> Result<Outcome<'g, E, W>, AlgoError> {
    let (mut tree, mut too_far) = (BestTree::<E, W>::new(graph), Vec::new());
    roots.iter().for_each(|&root| tree.add_root(root));
    while let Some((node, distance)) = tree.next_to_scan() {
        for edge in graph.out_edges(node) {
            let length = weigh(edge, &mut weight)?;
            let total = distance.checked_sum(&length);
            let is_better = match &total {
                Some(total) => tree.is_improved(edge.to, total),
                None => length < W::zero(),
            };
            if is_better && let Some(cycle) = tree.cycle_closed_by(edge) {
                if sum_is_negative(cycle.iter().map(|edge| weight(edge.label)).collect()) {
                    return Ok(Outcome::NegativeCycle(cycle));
                }
                continue;
            }
            match total {
                Some(total) if is_better => tree.improve(edge, total),
                None if is_better => return Ok(Outcome::Overflow),
                None => too_far.push(edge.to),
                Some(_) => {}
            }
        }
    }
    let paths = tree.finish(graph);
    let overflows = too_far.iter().any(|&node| !paths.is_finite(node));
    Ok(if overflows { Outcome::Overflow } else { Outcome::Paths(paths) })
}

/// A negative cycle that the roots reach, found without regard to the way there.
fn hidden_cycle<'g, N, E, K: Kind, W: Weight>(
    graph: &'g GenericGraph<N, E, K>,
    roots: &[Node],
    mut weight: impl FnMut(&E) -> W,
) -> Result<Option<Vec<Edge<&'g E>>>, AlgoError> {
    let (mut edges, mut weights) = (Vec::new(), Vec::new());
    for edge in dfs(graph, roots.iter().copied()).flat_map(|node| graph.out_edges(node)) {
        let length = weigh(edge, &mut weight)?;
        if !is_infinite(&length) {
            edges.push(edge);
            weights.push(length);
        }
    }
    let cycles = edges_on_cycles(&Vec::from_iter(edges.iter().map(|edge| (edge.from, edge.to))));
    let found = match as_exact(&weights) {
        Some(exact) => cycle_from_anywhere(&cycles, &exact),
        None => cycle_from_anywhere(&cycles, &weights),
    };
    Ok(found?.map(|mut positions| {
        // It starts where the roots first come to it.
        let first = (0..positions.len()).min_by_key(|&at| positions[at]).unwrap_or(0);
        positions.rotate_left(first);
        positions.into_iter().map(|position| edges[position]).collect()
    }))
}

/// Those of the edges that lie on a cycle, each labelled with its position.
fn edges_on_cycles(edges: &[(Node, Node)]) -> Graph<(), usize> {
    let labeled = edges.iter().enumerate().map(|(position, &(from, to))| (from, to, position));
    let graph = Graph::from_edges(labeled).expect("a `Graph` takes any edge");
    graph.filter_edges(lies_on_cycle(&graph))
}

fn cycle_from_anywhere<W: Weight>(
    graph: &Graph<(), usize>,
    weights: &[W],
) -> Result<Option<Vec<usize>>, AlgoError> {
    match relax(graph, &Vec::from_iter(graph.nodes()), |&position| weights[position].clone())? {
        Outcome::NegativeCycle(edges) => Ok(Some(edges.iter().map(|edge| *edge.label).collect())),
        other => other.into_paths().map(|_| None),
    }
}
