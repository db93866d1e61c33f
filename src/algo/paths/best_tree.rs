//! The tree of the best paths that Bellman-Ford has found so far, with Tarjan's subtree disassembly:
//! when a node's distance improves, its descendants leave the tree, since theirs are then outdated.

use std::collections::VecDeque;

use super::path::{PathTree, PathTreeBuilder};
use crate::algo::Weight;
use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// The slot that stands above the roots. It is also the slot of each node that is not reached.
const TOP: usize = 0;

/// The entries in the tree form a circular list in preorder, so a subtree is a stretch of it.
pub(super) struct BestTree<'g, E, W> {
    slots: NodeTable<usize>,
    entries: Vec<Entry<'g, E, W>>,
    /// The slots whose edges are yet to be scanned.
    queue: VecDeque<usize>,
}

struct Entry<'g, E, W> {
    node: Node,
    distance: W,
    edge: Option<Edge<&'g E>>,
    /// 1 at a root, and 0 while the node is out of the tree.
    depth: usize,
    previous: usize,
    next: usize,
    is_queued: bool,
}

impl<E, W: Weight> Entry<'_, E, W> {
    fn new(node: Node) -> Self {
        let distance = W::zero();
        Self { node, distance, edge: None, depth: 0, previous: TOP, next: TOP, is_queued: false }
    }
}

impl<'g, E, W: Weight> BestTree<'g, E, W> {
    pub fn new<N, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let (slots, entries) = (NodeTable::new(graph, TOP), vec![Entry::new(0)]);
        Self { slots, entries, queue: VecDeque::new() }
    }

    fn has_reached(&self, node: Node) -> bool {
        self.slots[node] != TOP
    }

    pub fn add_root(&mut self, root: Node) {
        if !self.has_reached(root) {
            self.hang(root, W::zero(), TOP, None);
        }
    }

    pub fn next_to_scan(&mut self) -> Option<(Node, W)> {
        loop {
            let entry = &mut self.entries[self.queue.pop_front()?];
            entry.is_queued = false;
            if entry.depth > 0 {
                return Some((entry.node, entry.distance.clone()));
            }
        }
    }

    /// An equal distance is enough to rejoin: rounding may swallow the gain that took a node out.
    pub fn is_improved(&self, node: Node, total: &W) -> bool {
        let Entry { distance, depth, .. } = &self.entries[self.slots[node]];
        !self.has_reached(node) || total < distance || (*depth == 0 && total == distance)
    }

    /// If `edge` leads to an ancestor of its start: the path down from there, and then `edge`.
    pub fn cycle_closed_by(&self, edge: Edge<&'g E>) -> Option<Vec<Edge<&'g E>>> {
        let [from, to] = [edge.from, edge.to].map(|node| self.slots[node]);
        let climb = self.entries[from].depth.checked_sub(self.entries[to].depth)?;
        // Climbing then costs no more than the subtree, which `improve` takes out if it follows.
        self.subtree(to).nth(climb)?;
        let upward =
            std::iter::successors(Some(edge), |edge| self.entries[self.slots[edge.from]].edge);
        let mut cycle = Vec::from_iter(upward.take(climb + 1));
        cycle.reverse();
        (cycle[0].from == edge.to).then_some(cycle)
    }

    /// Hangs the end of `edge`, which closes no cycle, below its start.
    pub fn improve(&mut self, edge: Edge<&'g E>, distance: W) {
        let top = self.slots[edge.to];
        let (previous, mut slot) = (self.entries[top].previous, top);
        for _ in 0..self.subtree(top).count() {
            self.entries[slot].depth = 0;
            slot = self.entries[slot].next;
            self.link(previous, slot);
        }
        self.hang(edge.to, distance, self.slots[edge.from], Some(edge));
    }

    pub fn finish<N, K: Kind>(self, graph: &GenericGraph<N, E, K>) -> PathTree<'g, E, W> {
        let (mut tree, mut slot) = (PathTreeBuilder::new(), self.entries[TOP].next);
        while slot != TOP {
            let entry = &self.entries[slot];
            tree.push(entry.node, entry.distance.clone(), entry.edge);
            slot = entry.next;
        }
        tree.finish(graph, false)
    }

    /// `top` and its descendants, or nothing if it is out of the tree.
    fn subtree(&self, top: usize) -> impl Iterator<Item = usize> {
        let depth = self.entries[top].depth;
        std::iter::successors((depth > 0).then_some(top), move |&slot| {
            Some(self.entries[slot].next).filter(|&next| self.entries[next].depth > depth)
        })
    }

    fn hang(&mut self, node: Node, distance: W, parent: usize, edge: Option<Edge<&'g E>>) {
        if !self.has_reached(node) {
            self.slots[node] = self.entries.len();
            self.entries.push(Entry::new(node));
        }
        let (slot, depth) = (self.slots[node], self.entries[parent].depth + 1);
        self.link(slot, self.entries[parent].next);
        self.link(parent, slot);
        let entry = &mut self.entries[slot];
        (entry.distance, entry.edge, entry.depth) = (distance, edge, depth);
        if !std::mem::replace(&mut entry.is_queued, true) {
            self.queue.push_back(slot);
        }
    }

    fn link(&mut self, first: usize, second: usize) {
        self.entries[first].next = second;
        self.entries[second].previous = first;
    }
}
