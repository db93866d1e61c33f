//! The search of Johnson, "Finding all the elementary circuits of a directed graph" (1975): extend a
//! path in every way, but enter no dead end again until a node that it waits for is free.
//!
//! What the search learns of dead ends must outlive the choice that led there. So it keeps a table, where
//! other searches keep versions.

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
        let mut marks = NodeTable::new(graph, Mark::default());
        marks[source].is_on_path = source != target;
        let max_edges = max_edges.filter(|&most| most < graph.node_count());
        let (waiting, path, untried) = (NodeTable::new(graph, Vec::new()), Vec::new(), Vec::new());
        Self { target, max_edges, marks, waiting, path, untried, fruitful: 0 }
    }

    /// Spares the search a node from which the target is too far.
    pub fn set_distance(&mut self, node: Node, edges: usize) {
        self.marks[node].distance = edges;
    }

    /// Adds ways to go on from the end of the path.
    pub fn offer(&mut self, edges: impl DoubleEndedIterator<Item = Edge<L>>) {
        edges.rev().for_each(|edge| self.untried.push(edge));
    }

    /// The next path. Between two calls the graph may lose edges, but gain none.
    pub fn next<Edges: DoubleEndedIterator<Item = Edge<L>>, F: Fn(Node) -> Edges>(
        &mut self,
        out_edges: F,
    ) -> Option<impl Iterator<Item = Edge<L>> + use<'_, L, Edges, F>> {
        loop {
            if let Some(&(Edge { to: node, .. }, base)) = self.path.last()
                && base == self.untried.len()
            {
                if self.fruitful < self.path.len() {
                    self.block(node, out_edges(node));
                } else {
                    self.unblock(node);
                }
                self.marks[node].is_on_path = false;
                self.path.pop();
                self.fruitful = self.fruitful.min(self.path.len());
                continue;
            }
            let edge = self.untried.pop()?;
            let mark = self.marks[edge.to];
            if mark.is_on_path || mark.distance.max(mark.detour) >= self.edges_left() {
                continue;
            }
            if edge.to == self.target {
                self.fruitful = self.path.len();
                return Some(self.path.iter().map(|&(edge, _)| edge).chain([edge]));
            }
            self.marks[edge.to] = Mark { detour: 0, is_on_path: true, ..mark };
            self.path.push((edge, self.untried.len()));
            self.offer(out_edges(edge.to));
        }
    }

    fn edges_left(&self) -> usize {
        self.max_edges.map_or(NEVER, |most| most - self.path.len())
    }

    fn block(&mut self, node: Node, out_edges: impl Iterator<Item = Edge<L>>) {
        self.marks[node].detour = self.edges_left().saturating_add(1);
        out_edges.for_each(|edge| push_to_set(&mut self.waiting[edge.to], node));
    }

    /// Frees the dead ends that wait for `node`, those that wait for them, and so on.
    fn unblock(&mut self, node: Node) {
        let mut todo = Vec::new();
        todo.append(&mut self.waiting[node]);
        while let Some(node) = todo.pop() {
            if std::mem::take(&mut self.marks[node].detour) > 0 {
                todo.append(&mut self.waiting[node]);
            }
        }
    }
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
        for (max_edges, passes) in [(None, 1), (Some(20), 20)] {
            let (mut search, reads) = (PathSearch::new(&graph, (0, 0), max_edges), Cell::new(0));
            let out_edges = |node| {
                reads.set(reads.get() + 1);
                assert!(reads.get() <= 2 * passes * graph.node_count());
                graph.out_edges(node)
            };
            search.offer(graph.out_edges(0));
            let lengths = std::iter::from_fn(|| Some(search.next(out_edges)?.count()));
            assert!(lengths.eq([2; 10]));
        }
    }
}
