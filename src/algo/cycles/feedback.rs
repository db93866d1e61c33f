//! Eades, Lin and Smyth, "A fast and effective heuristic for the feedback arc set problem" (1993): put the
//! nodes in a row from both ends, and cut the edges that point back.

use crate::algo::bare::bare;
use crate::algo::connectivity::components::lies_on_cycle;
use crate::algo::error::FITS;
use crate::kind::{Directed, Kind};
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::{BucketQueue, NodeTable};
use crate::{Edge, Graph};

/// Few edges whose removal leaves a directed graph acyclic, in the order of
/// [`edges`](crate::GenericGraph::edges). They need not be the fewest. O(n + m).
///
/// The set has every loop, at most half of the other edges, and none that lies on no cycle. Parallel edges
/// each count, and are cut together. For an undirected graph, cut all but a
/// [spanning forest](crate::algo::minimum_spanning_forest).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3, 2 --> 3, 3 --> 1 };
/// assert_eq!(algo::feedback_arc_set(&g), [Edge::from((3, 1, &()))]);
/// ```
#[doc(alias = "greedy_feedback_arc_set")]
#[must_use]
pub fn feedback_arc_set<G: AsGraph<Kind: Kind<Direction = Directed>>>(
    graph: &G,
) -> Vec<Edge<&G::EdgeLabel, Name<'_, G>>> {
    let (names, graph) = (graph.names(), graph.graph());
    let is_on_cycle = lies_on_cycle(graph);
    let cyclic = graph.edges().filter(|&edge| is_on_cycle(edge));
    let links = cyclic.clone().map(|edge| edge.ends()).filter(|(from, to)| from != to);
    let place = places_in_row(&bare(graph, links));
    names.all_known_ends(cyclic.filter(|edge| place[edge.from] >= place[edge.to]).collect())
}

/// A sink goes to the back and a source to the front. If there is neither, the front gets the node with the
/// most edges out, less those in.
fn places_in_row(graph: &Graph<(), ()>) -> NodeTable<usize> {
    let (mut ins, mut outs) = (NodeTable::new(graph, 0), NodeTable::new(graph, 0));
    graph.nodes().for_each(|v| (ins[v], outs[v]) = (graph.in_degree(v), graph.out_degree(v)));
    let most_out = graph.nodes().map(|v| outs[v]).max().unwrap_or(0);
    let mut by_surplus = BucketQueue::new(graph, |v| most_out + ins[v] - outs[v]);
    let mut ends = Vec::from_iter(graph.sinks().chain(graph.sources()));
    let (mut rest, mut free) = (graph.remainder(), 0..graph.node_count());
    let mut places = NodeTable::new(graph, 0);
    while let Some(node) = ends.pop().or_else(|| by_surplus.pop()) {
        let Some(taken) = rest.take(node) else { continue };
        places[node] = if outs[node] == 0 { free.next_back() } else { free.next() }.expect(FITS);
        for ((), next) in taken.succs() {
            ins[next] -= 1;
            by_surplus.lower(next);
            ends.extend((ins[next] == 0).then_some(next));
        }
        for ((), earlier) in taken.preds() {
            outs[earlier] -= 1;
            by_surplus.raise(earlier);
            ends.extend((outs[earlier] == 0).then_some(earlier));
        }
    }
    places
}
