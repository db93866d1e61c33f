//! Where a graph comes apart, by Hopcroft and Tarjan's low points. Direction is ignored.

use crate::algo::Follow;
use crate::algo::error::FITS;
use crate::algo::traverse::numbering::Numbering;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::{Edge, GenericGraph, Node};

/// The forest, and for each node the lowest number that one back edge from its subtree reaches.
fn low_points<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> (Numbering, Vec<u32>) {
    let forest = Numbering::new(graph, graph.nodes(), Follow::Either);
    let mut low: Vec<_> =
        forest.all().map(|v| forest.beyond_parent(graph, v).fold(v, u32::min)).collect();
    for v in (0..low.len()).rev() {
        let parent = forest.parents[v] as usize;
        low[parent] = low[parent].min(low[v]);
    }
    (forest, low)
}

/// The largest sets of two or more nodes that stay connected when any one node is removed,
/// direction ignored. Each is ascending, and so is the list. O(n + m), and the sorting.
///
/// Every edge but a loop lies in exactly one. For one as a graph, use
/// [`subgraph`](GenericGraph::subgraph).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 2 -- 3, 3 -- 1, 3 -- 4 };
/// assert_eq!(algo::biconnected_components(&g), [vec![1, 2, 3], vec![3, 4]]);
/// ```
#[doc(alias = "bcc")]
#[must_use]
pub fn biconnected_components<G: AsGraph>(graph: &G) -> Vec<Vec<Name<'_, G>>> {
    blocks(graph.graph()).into_iter().map(|nodes| graph.names().all_known(nodes)).collect()
}

/// The forest; for each node but a root, the block that has the edge to its parent; and the number of blocks.
fn block_numbers<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> (Numbering, Vec<usize>, usize) {
    let (forest, low) = low_points(graph);
    let (mut block_of, mut count) = (vec![0; low.len()], 0);
    for v in forest.all() {
        let Some(parent) = forest.parent(v) else { continue };
        let is_new = low[v as usize] >= parent;
        block_of[v as usize] = if is_new { count } else { block_of[parent as usize] };
        count += usize::from(is_new);
    }
    (forest, block_of, count)
}

/// The ends of the edges in each block of a graph without loops.
pub(in crate::algo) fn edges_by_block<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Vec<Vec<(Node, Node)>> {
    let (forest, block_of, count) = block_numbers(graph);
    let mut blocks = vec![Vec::new(); count];
    graph.edges().for_each(|edge| {
        let deeper = forest.number(edge.from).max(forest.number(edge.to)).expect(FITS);
        blocks[block_of[deeper as usize]].push(edge.ends());
    });
    blocks
}

fn blocks<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Vec<Node>> {
    let (forest, block_of, count) = block_numbers(graph);
    let mut blocks = vec![Vec::new(); count];
    for v in forest.all() {
        let Some(parent) = forest.parent(v) else { continue };
        let block = &mut blocks[block_of[v as usize]];
        if block.is_empty() {
            block.push(forest.node(parent));
        }
        block.push(forest.node(v));
    }
    blocks.iter_mut().for_each(|block| block.sort_unstable());
    blocks.sort_unstable();
    blocks
}

/// The nodes whose removal leaves more components, direction ignored, ascending. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::articulation_points(&graph! { 1 -- 2, 2 -- 3 }), [2]);
/// ```
#[doc(alias("ap", "cut vertices"))]
#[must_use]
pub fn articulation_points<G: AsGraph>(graph: &G) -> Vec<Name<'_, G>> {
    graph.names().all_known(cut_nodes(graph.graph()))
}

fn cut_nodes<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Node> {
    let (forest, low) = low_points(graph);
    let cut_above = |v: u32| {
        let parent = forest.parent(v)?;
        let is_first_child_of_root = forest.parent(parent).is_none() && v == parent + 1;
        (low[v as usize] >= parent && !is_first_child_of_root).then(|| forest.node(parent))
    };
    let mut points: Vec<_> = forest.all().filter_map(cut_above).collect();
    points.sort_unstable();
    points.dedup();
    points
}

/// The edges whose removal leaves more components, direction ignored, in the order of
/// [`edges`](GenericGraph::edges). O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 1 -- 2, 2 -- 3 };
/// assert_eq!(algo::bridges(&g), [Edge::from((2, 3, &()))]);
/// ```
#[must_use]
pub fn bridges<G: AsGraph>(graph: &G) -> Vec<Edge<&G::EdgeLabel, Name<'_, G>>> {
    graph.names().all_known_ends(cut_edges(graph.graph()))
}

fn cut_edges<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Edge<&E>> {
    let (forest, low) = low_points(graph);
    let bridge_above = |v: u32| {
        let (a, b) =
            (forest.node(forest.parent(v).filter(|_| low[v as usize] == v)?), forest.node(v));
        let (low_end, high_end) = (a.min(b), a.max(b));
        graph.edges_between(low_end, high_end).chain(graph.edges_between(high_end, low_end)).next()
    };
    let mut bridges: Vec<_> = forest.all().filter_map(bridge_above).collect();
    bridges.sort_unstable_by_key(Edge::ends);
    bridges
}
