//! Shortest paths where weights may be negative.

use std::collections::{BTreeMap, VecDeque};

use super::error::present;
use super::node_table::NodeTable;
use super::path::Growing;
use super::weight::weigh;
use super::{AlgoError, PathTree, Weight, dijkstra};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// The shortest path to every node from the nearest of `roots`, where weights may be negative.
///
/// O(nm) at worst and far less as a rule: with Tarjan's subtree disassembly, it follows no distance
/// that it knows to be outdated, and finds a negative cycle as soon as one closes.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[2]-> 2, 1 -[3]-> 3, 3 -[-2]-> 2 };
/// assert_eq!(algo::bellman_ford(&g, [1], |&w| w)?.distance(2), Some(1));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::NegativeCycle`] if the roots reach one; a negative undirected edge is one. Also if
/// a root is absent, a weight is NaN, or a distance overflows.
pub fn bellman_ford<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    roots: impl IntoIterator<Item = Node>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<PathTree<'_, E, W>, AlgoError> {
    let mut search =
        Search { slots: NodeTable::new(graph, 0), places: Vec::new(), queue: VecDeque::new() };
    search.add_place(0, W::zero());
    for root in roots {
        if search.slots[present(graph, root)?] == 0 {
            search.hang(root, W::zero(), 0, None);
        }
    }
    let mut too_far = Vec::new();
    while let Some(slot) = search.queue.pop_front() {
        let place = &mut search.places[slot];
        place.is_queued = false;
        if place.depth == 0 {
            continue;
        }
        let distance = place.distance.clone();
        for edge in graph.out_edges(place.node) {
            let length = weigh(edge, &mut weight)?;
            let target = search.slots[edge.to];
            match distance.checked_sum(&length) {
                Some(total) if search.is_improved(target, &total) => {
                    search.uproot(slot, target)?;
                    search.hang(edge.to, total, slot, Some(edge));
                }
                Some(_) => {}
                None if length < W::zero() => {
                    search.uproot(slot, target)?;
                    return Err(AlgoError::Overflow);
                }
                None => too_far.push(edge.to),
            }
        }
    }
    if too_far.iter().any(|&node| search.slots[node] == 0) {
        return Err(AlgoError::Overflow);
    }
    let (mut tree, mut slot) = (Growing::new(), search.places[0].next);
    while slot != 0 {
        let place = &search.places[slot];
        tree.push(place.node, place.distance.clone(), place.edge);
        slot = place.next;
    }
    Ok(tree.finish(graph, false))
}

/// The tree of best paths so far, as a circular list in preorder. Slot 0 stands above the roots.
struct Search<'g, E, W> {
    slots: NodeTable<usize>,
    places: Vec<Place<'g, E, W>>,
    queue: VecDeque<usize>,
}

struct Place<'g, E, W> {
    node: Node,
    distance: W,
    edge: Option<Edge<&'g E>>,
    /// 0 while the node is out of the tree.
    depth: usize,
    previous: usize,
    next: usize,
    is_queued: bool,
}

impl<'g, E, W: Weight> Search<'g, E, W> {
    fn add_place(&mut self, node: Node, distance: W) -> usize {
        self.places.push(Place {
            node,
            distance,
            edge: None,
            depth: 0,
            previous: 0,
            next: 0,
            is_queued: false,
        });
        self.places.len() - 1
    }

    /// A tie is enough to rejoin the tree: rounding may swallow the gain that took a node out.
    fn is_improved(&self, slot: usize, total: &W) -> bool {
        let place = &self.places[slot];
        slot == 0 || *total < place.distance || (place.depth == 0 && *total == place.distance)
    }

    /// Takes the subtree at `target` out of the tree. If `source` is in it, an edge from `source`
    /// that improves `target` closes a negative cycle.
    fn uproot(&mut self, source: usize, target: usize) -> Result<(), AlgoError> {
        let Place { depth, previous, .. } = self.places[target];
        let mut slot = target;
        while depth > 0 && (slot == target || self.places[slot].depth > depth) {
            if slot == source {
                let parent = |&slot: &usize| {
                    self.places[slot]
                        .edge
                        .filter(|_| slot != target)
                        .map(|edge| self.slots[edge.from])
                };
                let mut cycle: Vec<_> = std::iter::successors(Some(source), parent)
                    .map(|slot| self.places[slot].node)
                    .collect();
                cycle.reverse();
                return Err(AlgoError::NegativeCycle(cycle));
            }
            self.places[slot].depth = 0;
            slot = self.places[slot].next;
            self.link(previous, slot);
        }
        Ok(())
    }

    fn hang(&mut self, node: Node, distance: W, parent: usize, edge: Option<Edge<&'g E>>) {
        if self.slots[node] == 0 {
            self.slots[node] = self.add_place(node, distance.clone());
        }
        let (slot, depth) = (self.slots[node], self.places[parent].depth + 1);
        self.link(slot, self.places[parent].next);
        self.link(parent, slot);
        let place = &mut self.places[slot];
        (place.distance, place.edge, place.depth) = (distance, edge, depth);
        if !std::mem::replace(&mut place.is_queued, true) {
            self.queue.push_back(slot);
        }
    }

    fn link(&mut self, first: usize, second: usize) {
        self.places[first].next = second;
        self.places[second].previous = first;
    }
}

/// The distance for every pair `(from, to)` that a path joins.
///
/// It runs [`dijkstra`] from each node, or [`bellman_ford`] if some weight is negative, and holds
/// one entry per pair. To stream the rows, call those yourself.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let distances = algo::all_pairs_distances(&graph! { 1 -[2]-> 2, 2 -[3]-> 3 }, |&w| w)?;
/// assert_eq!((distances.get(&(1, 3)), distances.get(&(3, 1))), (Some(&5), None));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// There is a negative cycle, a weight is NaN, or a distance overflows.
pub fn all_pairs_distances<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<BTreeMap<(Node, Node), W>, AlgoError> {
    let any_negative = graph.edges().any(|edge| weight(edge.label) < W::zero());
    let mut pairs = Vec::new();
    for from in graph.nodes() {
        let tree = if any_negative {
            bellman_ford(graph, [from], &mut weight)
        } else {
            dijkstra(graph, [from], &mut weight)
        };
        pairs.extend(tree?.distances().map(|(to, distance)| ((from, to), distance)));
    }
    Ok(pairs.into_iter().collect())
}
