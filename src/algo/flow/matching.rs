//! Bipartite matching, by Hopcroft and Karp's algorithm: Dinic's, on a network of unit capacities.

use std::collections::VecDeque;

use super::network::Network;
use crate::algo::AlgoError;
use crate::algo::coloring::bipartite::sides;
use crate::algo::error::named;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph};

const UNREACHED: usize = usize::MAX;

/// As many edges as possible of which no two share a node, in the order of
/// [`edges`](GenericGraph::edges). O(m √n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let can_do = graph! { 1 -- 10, 1 -- 11, 2 -- 10 };
/// let jobs = algo::maximum_bipartite_matching(&can_do)?;
/// assert!(jobs.iter().map(Edge::ends).eq([(1, 11), (2, 10)]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`bipartition`](crate::algo::bipartition).
pub fn maximum_bipartite_matching<G: AsGraph>(
    graph: &G,
) -> Result<Vec<Edge<&G::EdgeLabel, Name<'_, G>>>, AlgoError<G::Id>> {
    Ok(graph.names().all_known_ends(hopcroft_karp(graph.graph()).map_err(named(graph))?))
}

fn hopcroft_karp<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Result<Vec<Edge<&E>>, AlgoError> {
    let (is_odd, index) = (sides(graph)?, NodeTable::positions(graph));
    let (source, sink) = (graph.node_count(), graph.node_count() + 1);
    let across = graph.edges().map(|e| if is_odd[e.from] { e.reversed() } else { e });
    let terminals =
        graph.nodes().map(|v| if is_odd[v] { (index[v], sink, 1) } else { (source, index[v], 1) });
    let links = across.map(|edge| (index[edge.from], index[edge.to], 1)).chain(terminals);
    let mut network = Network::new(sink + 1, &Vec::from_iter(links));
    while let Some(levels) = levels_up_to_sink(&network, source, sink) {
        fill_shortest_paths(&mut network, source, sink, levels)?;
    }
    let matched = graph.edges().enumerate().filter(|&(link, _)| network.flow(link, &1) == 1);
    Ok(matched.map(|(_, edge)| edge).collect())
}

/// The distances from the source over open arcs, unless the sink is out of reach.
fn levels_up_to_sink(network: &Network<u8>, source: usize, sink: usize) -> Option<Vec<usize>> {
    let (mut levels, mut queue) = (vec![UNREACHED; network.node_count()], VecDeque::from([source]));
    levels[source] = 0;
    while levels[sink] == UNREACHED {
        let node = queue.pop_front()?;
        for arc in network.open_arcs(node) {
            if levels[arc.to()] == UNREACHED {
                levels[arc.to()] = levels[node] + 1;
                queue.push_back(arc.to());
            }
        }
    }
    Some(levels)
}

/// Searches back from the sink, where no level is a dead end until an arc fills.
fn fill_shortest_paths(
    network: &mut Network<u8>,
    source: usize,
    sink: usize,
    mut levels: Vec<usize>,
) -> Result<(), AlgoError> {
    let (mut current_arcs, mut path) = (network.first_arcs(), Vec::<usize>::new());
    loop {
        let arcs = &network.arcs;
        let node = path.last().map_or(sink, |&arc| arcs[arc].to());
        if node == source {
            path.drain(..).try_for_each(|arc| network.send(network.arcs[arc].twin, &1))?;
            continue;
        }
        let usable = (current_arcs[node]..network.leaving(node).end)
            .find(|&a| levels[arcs[a].to()] == levels[node] - 1 && arcs[arcs[a].twin].is_open());
        if let Some(arc) = usable {
            current_arcs[node] = arc;
            path.push(arc);
        } else {
            levels[node] = UNREACHED;
            if path.pop().is_none() {
                return Ok(());
            }
        }
    }
}
