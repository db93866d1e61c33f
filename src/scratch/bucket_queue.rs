//! A priority queue for degrees, which are small and change by one.

use super::node_table::NodeTable;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// Gives the node of least priority first. A pop takes O(1), amortised over the changes by one.
pub(crate) struct BucketQueue {
    priorities: NodeTable<usize>,
    /// A node stays in the buckets of its former priorities, and is skipped there.
    buckets: Vec<Vec<Node>>,
    least: usize,
}

impl BucketQueue {
    /// All the nodes of `graph`.
    pub fn new<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        priority: impl Fn(Node) -> usize,
    ) -> Self {
        let mut queue =
            Self { priorities: NodeTable::new(graph, 0), buckets: Vec::new(), least: 0 };
        graph.nodes().for_each(|node| queue.set(node, priority(node)));
        queue.buckets.iter_mut().for_each(|bucket| bucket.reverse());
        queue
    }

    pub fn lower(&mut self, node: Node) {
        self.set(node, self.priorities[node] - 1);
    }

    pub fn raise(&mut self, node: Node) {
        self.set(node, self.priorities[node] + 1);
    }

    /// A node whose priority has come back to a former value may be given twice.
    pub fn pop(&mut self) -> Option<Node> {
        loop {
            match self.buckets.get_mut(self.least)?.pop() {
                Some(node) if self.priorities[node] == self.least => return Some(node),
                Some(_) => {}
                None => self.least += 1,
            }
        }
    }

    fn set(&mut self, node: Node, priority: usize) {
        if self.buckets.len() <= priority {
            self.buckets.resize_with(priority + 1, Vec::new);
        }
        self.buckets[priority].push(node);
        (self.priorities[node], self.least) = (priority, self.least.min(priority));
    }
}
