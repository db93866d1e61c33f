//! The nodes that wait for a new value.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::acyclic::order::{Order, Position};
use crate::algo::Follow;
use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{GenericGraph, Node};

/// Gives each node that is added once, along the order or against it. A node may be added only if it comes
/// after the last that was taken.
///
/// It starts as a heap. When much of the graph has come, it walks the whole order instead.
pub(super) struct Agenda<'o> {
    order: &'o Order,
    follow: Follow,
    is_waiting: NodeTable<bool>,
    queue: Queue,
    additions_before_walk: usize,
}

enum Queue {
    /// Going backward, the positions are mirrored.
    Heap(BinaryHeap<Reverse<(Position, Node)>>),
    Walk(std::vec::IntoIter<Node>),
}

impl<'o> Agenda<'o> {
    pub fn new<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        order: &'o Order,
        follow: Follow,
    ) -> Self {
        Self {
            order,
            follow,
            is_waiting: NodeTable::new(graph, false),
            queue: Queue::Heap(BinaryHeap::new()),
            additions_before_walk: graph.node_count() / 16,
        }
    }

    #[inline]
    pub fn add(&mut self, node: Node) {
        let was_waiting = std::mem::replace(&mut self.is_waiting[node], true);
        if let (Queue::Heap(heap), false) = (&mut self.queue, was_waiting) {
            let position = self.order.position(node).expect("each node has a position");
            let is_forward = self.follow == Follow::Forward;
            heap.push(Reverse((if is_forward { position } else { position.mirrored() }, node)));
            match self.additions_before_walk.checked_sub(1) {
                Some(left) => self.additions_before_walk = left,
                None => self.queue = Queue::Walk(self.order.nodes_along(self.follow).into_iter()),
            }
        }
    }

    #[inline]
    pub fn take_next(&mut self) -> Option<Node> {
        let node = match &mut self.queue {
            Queue::Heap(heap) => heap.pop()?.0.1,
            Queue::Walk(nodes) => nodes.find(|&node| self.is_waiting[node])?,
        };
        self.is_waiting[node] = false;
        Some(node)
    }
}
