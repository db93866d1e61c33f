//! A plan to move one node past another in a topological order, with all that is in its way.
//!
//! The nodes that it reaches are taken in order, until the next lies far enough beyond the other node to
//! leave room for them. "Far enough" is the square of their number, as in Dietz and Sleator's order
//! maintenance, so that a crowded stretch is spread out seldom.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algo::Follow;
use crate::kind::Kind;
use crate::{GenericGraph, Graph, Node};

/// Lower places come first. No run of edits can use up 128 bits.
pub type Place = i128;
/// The gap that is left between places where there is room. It is at least the number of nodes.
pub const SPACING: Place = 1 << 32;

pub enum Progress {
    Unfinished,
    Complete,
    /// The node reaches the one that it is to pass.
    Cycle,
}

pub struct Shift<'g, N, E, K> {
    graph: &'g GenericGraph<N, E, K>,
    places: &'g Graph<Place, ()>,
    /// Forward moves nodes later, and backward earlier.
    follow: Follow,
    /// The node to pass, and its place.
    anchor: (Node, Place),
    /// Each with how far it lies beyond the anchor. A node may be here many times.
    frontier: BinaryHeap<Reverse<(Place, Node)>>,
    taken: Vec<Node>,
    edges_read: usize,
}

impl<'g, N, E, K: Kind> Shift<'g, N, E, K> {
    pub fn new(
        graph: &'g GenericGraph<N, E, K>,
        places: &'g Graph<Place, ()>,
        follow: Follow,
        start: Node,
        anchor: Node,
    ) -> Self {
        let (anchor, frontier) = ((anchor, places[anchor]), BinaryHeap::new());
        let mut shift =
            Self { graph, places, follow, anchor, frontier, taken: Vec::new(), edges_read: 0 };
        shift.frontier.push(Reverse((shift.beyond(start), start)));
        shift
    }

    /// The work so far and that of the next step, so that a node with many edges waits its turn.
    pub fn cost(&self) -> usize {
        let degree = |(_, node)| match self.follow {
            Follow::Forward => self.graph.out_degree(node),
            _ => self.graph.in_degree(node),
        };
        self.edges_read + self.next_in_the_way().map_or(0, degree)
    }

    pub fn advance(&mut self) -> Progress {
        let Some(next @ (distance, node)) = self.next_in_the_way() else {
            return Progress::Complete;
        };
        if node == self.anchor.0 {
            return Progress::Cycle;
        }
        while self.frontier.peek() == Some(&Reverse(next)) {
            self.frontier.pop();
        }
        self.taken.push(node);
        let neighbors = match self.follow {
            Follow::Forward => self.graph.successors(node),
            _ => self.graph.predecessors(node),
        };
        for other in neighbors {
            self.edges_read += 1;
            // During a batch, an edge that is not in order yet does not count.
            let farther = Some(self.beyond(other)).filter(|&farther| farther > distance);
            self.frontier.extend(farther.map(|farther| Reverse((farther, other))));
        }
        Progress::Unfinished
    }

    /// The new places of a complete plan: evenly spaced, between the anchor and the frontier.
    pub fn moves(&self) -> Vec<(Node, Place)> {
        let room = self.frontier.peek().map_or(Place::MAX, |nearest| nearest.0.0);
        let step = self.sign() * SPACING.min(room / self.gaps());
        self.taken
            .iter()
            .zip(1..)
            .map(|(&node, rank)| (node, self.anchor.1 + rank * step))
            .collect()
    }

    fn next_in_the_way(&self) -> Option<(Place, Node)> {
        let nearest = self.frontier.peek()?.0;
        (nearest.0 <= self.gaps() * self.gaps()).then_some(nearest)
    }

    fn gaps(&self) -> Place {
        self.taken.len() as Place + 1
    }

    fn sign(&self) -> Place {
        if self.follow == Follow::Forward { 1 } else { -1 }
    }

    fn beyond(&self, node: Node) -> Place {
        self.sign() * (self.places[node] - self.anchor.1)
    }
}
