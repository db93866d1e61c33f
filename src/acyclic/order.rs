//! A topological order that is mended as edges come.
//!
//! This is the algorithm of Pearce and Kelly. An edge against the order disturbs only the nodes between
//! its ends that its target reaches, and those that reach its source. The second group moves before
//! the first, into the places that the two held.

use foldhash::{HashMap, HashSet};

use crate::algo::{AlgoError, topological_order};
use crate::kind::Kind;
use crate::{GenericGraph, Graph, Node};

/// Lower places come first. There may be gaps.
type Place = i64;

#[derive(Clone, Default)]
pub(super) struct Order {
    /// An edgeless graph serves as the map from node to place.
    places: Graph<Place, ()>,
    /// Every place lies in `start..end`.
    start: Place,
    end: Place,
}

impl Order {
    /// An order for `graph`, or one of its cycles.
    pub fn of<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Result<Self, Vec<Node>> {
        let nodes = topological_order(graph).map_err(|error| match error {
            AlgoError::Cycle(cycle) => cycle,
            other => unreachable!("only a cycle prevents an order, not {other}"),
        })?;
        let end = Place::try_from(nodes.len()).expect("there are at most 2^32 nodes");
        let places = Graph::from_nodes(nodes.into_iter().zip(0..)).expect("each node comes once");
        Ok(Self { places, start: 0, end })
    }

    #[inline]
    fn place(&self, node: Node) -> Option<Place> {
        self.places.label(node).copied()
    }

    pub fn precedes(&self, a: Node, b: Node) -> bool {
        self.place(a).zip(self.place(b)).is_some_and(|(a, b)| a < b)
    }

    pub fn path<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        from: Node,
        to: Node,
    ) -> Option<Vec<Node>> {
        (self.place(from)? <= self.place(to)?).then(|| self.descendants(graph, from, to).err())?
    }

    pub fn nodes(&self) -> Vec<Node> {
        let mut placed = Vec::from_iter(self.places.labeled_nodes().map(|(node, &at)| (at, node)));
        placed.sort_unstable();
        placed.into_iter().map(|(_, node)| node).collect()
    }

    /// Gives the node a place, unless it has one.
    pub fn ensure(&mut self, node: Node) {
        if !self.places.contains_node(node) {
            self.put_last(node);
        }
    }

    pub fn put_last(&mut self, node: Node) {
        self.places.put_node(node, self.end);
        self.end += 1;
    }

    fn put_first(&mut self, node: Node) {
        self.start -= 1;
        self.places.put_node(node, self.start);
    }

    pub fn remove(&mut self, node: Node) {
        self.places.remove_node(node);
    }

    /// Puts `from` before `to`, keeping each edge of `graph` that is in order so. Returns how many
    /// nodes moved, or the path from `to` to `from` that forbids it. Absent nodes need no room.
    #[inline]
    pub fn make_room<N, E, K: Kind>(
        &mut self,
        graph: &GenericGraph<N, E, K>,
        from: Node,
        to: Node,
    ) -> Result<usize, Vec<Node>> {
        match self.place(from).zip(self.place(to)) {
            Some((source, target)) if source >= target => self.reorder(graph, from, to),
            _ => Ok(0),
        }
    }

    fn reorder<N, E, K: Kind>(
        &mut self,
        graph: &GenericGraph<N, E, K>,
        from: Node,
        to: Node,
    ) -> Result<usize, Vec<Node>> {
        // Without these two cases, a chain that grows at the wrong end would be quadratic.
        if from != to && !graph.has_predecessors(from) {
            self.put_first(from);
            return Ok(1);
        }
        if from != to && !graph.has_successors(to) {
            self.put_last(to);
            return Ok(1);
        }
        let mut later = self.descendants(graph, to, from)?;
        let mut earlier = self.ancestors(graph, from, to);
        earlier.sort_unstable();
        later.sort_unstable();
        let moved = [earlier, later].concat();
        let mut places = Vec::from_iter(moved.iter().map(|&(place, _)| place));
        places.sort_unstable();
        for (&(_, node), place) in moved.iter().zip(places) {
            self.places[node] = place;
        }
        Ok(moved.len())
    }

    /// What `start` reaches before the place of `bound`, or else a shortest path to `bound`.
    fn descendants<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        start: Node,
        bound: Node,
    ) -> Result<Vec<(Place, Node)>, Vec<Node>> {
        let (limit, mut came_from) = (self.places[bound], HashMap::default());
        let (mut found, mut done) = (vec![(self.places[start], start)], 0);
        while let Some(&(place, node)) = found.get(done) {
            if node == bound {
                let back = std::iter::successors(Some(node), |node| came_from.get(node).copied());
                return Err(Vec::from_iter(back).into_iter().rev().collect());
            }
            for next in graph.successors(node) {
                let next_place = self.places[next];
                if place < next_place && next_place <= limit {
                    came_from.entry(next).or_insert_with(|| {
                        found.push((next_place, next));
                        node
                    });
                }
            }
            done += 1;
        }
        Ok(found)
    }

    /// What reaches `start` after the place of `bound`.
    fn ancestors<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        start: Node,
        bound: Node,
    ) -> Vec<(Place, Node)> {
        let (limit, mut seen) = (self.places[bound], HashSet::default());
        let (mut found, mut done) = (vec![(self.places[start], start)], 0);
        while let Some(&(place, node)) = found.get(done) {
            for next in graph.predecessors(node) {
                let next_place = self.places[next];
                if limit < next_place && next_place < place && seen.insert(next) {
                    found.push((next_place, next));
                }
            }
            done += 1;
        }
        found
    }

    /// The order for `new`, given that this is one for `old`, or a cycle of `new`.
    pub fn updated<N: PartialEq, E: PartialEq, K: Kind>(
        &self,
        old: &GenericGraph<N, E, K>,
        new: &GenericGraph<N, E, K>,
    ) -> Result<Self, Vec<Node>> {
        if old.is_empty() {
            return Self::of(new);
        }
        let mut order = self.clone();
        for node in old.changed_labels(new) {
            if !new.contains_node(node) {
                order.remove(node);
            } else if !old.contains_node(node) {
                order.put_last(node);
            }
        }
        let mut moved = 0;
        for (from, to) in old.changed_edges(new).into_iter().filter(|e| new.contains_edge(e.0, e.1))
        {
            moved += order.make_room(new, from, to)?;
            if moved > new.node_count() {
                // Sorting afresh is now the cheaper, and keeps a large batch linear.
                return Self::of(new);
            }
        }
        Ok(order)
    }
}
