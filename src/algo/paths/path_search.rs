//! The search of Johnson, "Finding all the elementary circuits of a directed graph" (1975): extend a
//! path in every way, but enter no dead end again until a node that it waits for is free.
//!
//! What the search learns of dead ends must outlive the choice that led there. So it keeps a table, where
//! other searches keep versions.

use crate::algo::levels;
use crate::kind::Kind;
use crate::scratch::{NodeTable, push_to_set};
use crate::{Edge, GenericGraph, Node};

const NEVER: usize = usize::MAX;

/// Lists the simple paths to a target, depth first. It borrows no graph, and `L` is what it keeps of an
/// edge's label.
pub(in crate::algo) struct PathSearch<L> {
    target: Node,
    max_edges: Option<usize>,
    marks: NodeTable<Mark>,
    /// For each node, the dead ends that have an edge to it.
    waiting: NodeTable<Vec<Node>>,
    /// The work list of `unblock`, kept for its room.
    freed: Vec<Node>,
    /// Each edge with the length that `untried` had when it was taken.
    path: Vec<(Edge<L>, usize)>,
    untried: Vec<Edge<L>>,
    /// How many of the first edges lie on a path that was found.
    fruitful: usize,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// No way to the target has fewer edges.
    distance: usize,
    /// For a dead end: no way that avoids the path has fewer edges. Otherwise 0.
    detour: usize,
    is_on_path: bool,
}

impl<L: Copy> PathSearch<L> {
    /// The paths are cycles if `source` is `target`. Their first edges are still to be offered.
    pub fn new<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        (source, target): (Node, Node),
        max_edges: Option<usize>,
    ) -> Self {
        let max_edges = max_edges.filter(|&most| most < graph.node_count());
        // A search for cycles is one of many, and costs least if it meets what is known halfway.
        let radius = max_edges.map(|most| if source == target { most / 2 } else { most });
        let mut marks = marks_within(graph, target, radius);
        marks[source].is_on_path = source != target;
        let waiting = NodeTable::new(graph, Vec::new());
        let (freed, path, untried, fruitful) = Default::default();
        Self { target, max_edges, marks, waiting, freed, path, untried, fruitful }
    }

    /// Adds ways to go on from the end of the path.
    #[inline]
    pub fn offer(&mut self, edges: impl DoubleEndedIterator<Item = Edge<L>>) {
        edges.rev().for_each(|edge| {
            if self.is_open(edge.to) {
                self.untried.push(edge);
            }
        });
    }

    /// The next path, with what `report` makes of each edge. Between two calls the graph may lose edges, but
    /// gain none.
    pub fn next<'g, N, E, K: Kind, T>(
        &mut self,
        graph: &'g GenericGraph<N, E, K>,
        keep: impl Fn(&'g E) -> L,
        report: impl Fn(Edge<L>) -> T,
    ) -> Option<Vec<T>> {
        loop {
            while let Some((last, _)) = self.path.pop_if(|(_, base)| *base == self.untried.len()) {
                self.leave(last.to, graph);
            }
            let edge = self.untried.pop()?;
            if !self.is_open(edge.to) {
                continue;
            }
            if edge.to == self.target {
                self.fruitful = self.path.len();
                let edges = self.path.iter().map(|&(edge, _)| edge).chain([edge]);
                return Some(edges.map(report).collect());
            }
            let mark = &mut self.marks[edge.to];
            (mark.detour, mark.is_on_path) = (0, true);
            self.path.push((edge, self.untried.len()));
            if self.edges_left() == 1 {
                self.offer(graph.edges_between(edge.to, self.target).map(|e| e.map_label(&keep)));
            } else {
                self.offer(graph.out_edges(edge.to).map(|e| e.map_label(&keep)));
            }
        }
    }

    #[inline]
    fn is_open(&self, node: Node) -> bool {
        let mark = &self.marks[node];
        !mark.is_on_path && mark.distance.max(mark.detour) < self.edges_left()
    }

    #[inline]
    fn edges_left(&self) -> usize {
        self.max_edges.map_or(NEVER, |most| most - self.path.len())
    }

    /// `node` has just come off the path.
    fn leave<N, E, K: Kind>(&mut self, node: Node, graph: &GenericGraph<N, E, K>) {
        self.marks[node].is_on_path = false;
        if self.fruitful > self.path.len() {
            self.fruitful = self.path.len();
            self.unblock(node);
        } else if self.edges_left() <= 2 {
            // It lacks an edge to the target, whatever the path.
            self.marks[node].distance = 2;
        } else {
            self.marks[node].detour = self.edges_left();
            graph.successors(node).for_each(|next| push_to_set(&mut self.waiting[next], node));
        }
    }

    /// Frees the dead ends that wait for `node`, those that wait for them, and so on.
    fn unblock(&mut self, node: Node) {
        self.freed.append(&mut self.waiting[node]);
        while let Some(node) = self.freed.pop() {
            if std::mem::take(&mut self.marks[node].detour) > 0 {
                self.freed.append(&mut self.waiting[node]);
            }
        }
    }
}

/// Marks that know the distances to `target` up to `radius`, if there is one.
fn marks_within<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    target: Node,
    radius: Option<usize>,
) -> NodeTable<Mark> {
    let Some(radius) = radius else { return NodeTable::new(graph, Mark::default()) };
    let mut marks = NodeTable::new(graph, Mark { distance: radius + 1, ..Mark::default() });
    for (node, level) in levels(&graph.reversed(), [target]).take_while(|it| it.1 <= radius) {
        marks[node].distance = level;
    }
    marks
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::algo::generate;
    use crate::kind::Directed;

    /// Node 0 lies on ten cycles. From each, over 38! paths lead into a complete graph, and none comes back.
    #[test]
    fn a_dead_end_is_entered_once_or_once_for_each_length() {
        let mut graph = generate::complete::<Directed>(40).filter_edges(|e| e.from.min(e.to) > 0);
        graph.extend((100..110).flat_map(|v| [(0, v), (v, 1), (v, 0)]));
        // With this edge, the complete graph seems near until the search has looked.
        graph.insert_edge(39, 0, ()).unwrap();
        let without_way_back = graph.without_edge(39, 0, &());
        for (max_edges, passes) in [(None, 1), (Some(20), 20)] {
            let (mut search, reads) = (PathSearch::new(&graph, (0, 0), max_edges), Cell::new(0));
            let count = |(): &()| {
                reads.set(reads.get() + 1);
                assert!(reads.get() <= passes * graph.edge_count());
            };
            search.offer(graph.out_edges(0).map(Edge::cloned));
            let cycles = std::iter::from_fn(|| search.next(&without_way_back, count, |e| e.from));
            assert!(cycles.eq((100..110).map(|v| [0, v])));
        }
    }
}
