//! The fundamental cycles of a breadth-first forest.

use std::collections::VecDeque;

use crate::algo::error::FITS;
use crate::algo::paths::path::PathTreeBuilder;
use crate::algo::traverse::follow::incident;
use crate::algo::{Path, PathTree};
use crate::kind::Kind;
use crate::naming::{AsGraph, Name};
use crate::{Edge, GenericGraph};

/// Cycles of which every other is a sum, where an edge that is used twice cancels. Direction is ignored, so
/// an edge may point against its path.
///
/// Each edge outside a breadth-first forest gives one: a path that starts with that edge, and returns
/// through the forest. So there are m − n + c for c components, and each loop and each repeated edge has
/// its own. It takes O(n + m), and then the length of each cycle, lazily.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 1 -- 3, 1 -- 4, 2 -- 3, 3 -- 4 };
/// let basis = algo::cycle_basis(&g).map(|cycle| cycle.nodes().collect::<Vec<_>>());
/// assert!(basis.eq([[2, 3, 1, 2], [3, 4, 1, 3]]));
/// ```
#[doc(alias = "fundamental_cycles")]
#[expect(clippy::missing_panics_doc, reason = "the ends of an edge lie in one tree")]
pub fn cycle_basis<G: AsGraph>(
    graph: &G,
) -> impl ExactSizeIterator<Item = Path<'_, G::EdgeLabel, Name<'_, G>>> {
    let (forest, chords) = forest_and_chords(graph.graph());
    chords.into_iter().map(move |chord| {
        let mut edges = forest.path_between(chord.to, chord.from).expect(FITS).edges;
        edges.insert(0, chord);
        Path { start: chord.from, edges }.named(graph.names())
    })
}

/// As the graph is taken apart, each edge is in one context. It is a chord unless it finds a new node.
fn forest_and_chords<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> (PathTree<'_, E, ()>, Vec<Edge<&E>>) {
    let (mut rest, mut unfound) = (graph.remainder(), graph.remainder());
    let (mut forest, mut chords, mut queue) = (PathTreeBuilder::new(), Vec::new(), VecDeque::new());
    while let Some((node, way_in)) =
        queue.pop_front().or_else(|| Some((unfound.take_any()?.node(), None)))
    {
        forest.push(node, (), way_in);
        for (next, edge) in incident(&rest.take(node).expect(FITS)) {
            match unfound.take(next) {
                Some(_) => queue.push_back((next, Some(edge))),
                None => chords.push(edge),
            }
        }
    }
    (forest.finish(graph, false), chords)
}
