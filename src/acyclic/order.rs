//! A topological order that is mended as edges come.
//!
//! An edge against the order is mended by moving its target later, with the descendants that are in the
//! way, or its source earlier, with such ancestors. Both are planned in turns, and the first plan to be
//! complete is carried out.

use foldhash::HashMap;

use super::shift::{Place, Progress, SPACING, Shift};
use crate::algo::{AlgoError, Follow, topological_order};
use crate::kind::Kind;
use crate::{GenericGraph, Graph, Node};

/// Where a node stands in the order of an [`Acyclic`](super::Acyclic) graph; see
/// [`position`](super::Acyclic::position). Earlier nodes have lesser positions, and no two have the same.
///
/// An edit may move nodes, so compare only positions from one version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    place: Place,
    node: Node,
}

impl Position {
    /// One that compares the other way round.
    pub(super) fn mirrored(self) -> Self {
        Self { place: -self.place, node: !self.node }
    }
}

#[derive(Clone, Default)]
pub(super) struct Order {
    /// An edgeless graph serves as the map from node to place. Nodes that share a place have no edge
    /// between them, and go by id.
    places: Graph<Place, ()>,
    /// No place is later.
    last: Place,
}

impl Order {
    /// An order for `graph`, or one of its cycles.
    pub fn of<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Result<Self, Vec<Node>> {
        let nodes = topological_order(graph).map_err(|error| match error {
            AlgoError::Cycle(cycle) => cycle,
            other => unreachable!("only a cycle prevents an order, not {other}"),
        })?;
        let places = nodes.into_iter().zip(0..).map(|(node, rank)| (node, rank * SPACING));
        Ok(Self::from_places(Graph::from_nodes(places).expect("each node comes once")))
    }

    fn from_places(places: Graph<Place, ()>) -> Self {
        let last = places.labeled_nodes().map(|(_, &place)| place).max().unwrap_or(0);
        Self { places, last }
    }

    pub fn reversed(&self) -> Self {
        Self::from_places(self.places.map_nodes(|_, place| -place))
    }

    /// The order of just these nodes.
    pub fn among(&self, nodes: impl Iterator<Item = Node>) -> Self {
        Self { places: self.places.subgraph(nodes), last: self.last }
    }

    #[inline]
    fn place(&self, node: Node) -> Option<Place> {
        self.places.label(node).copied()
    }

    #[inline]
    pub fn position(&self, node: Node) -> Option<Position> {
        Some(Position { place: self.place(node)?, node })
    }

    pub fn path<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        from: Node,
        to: Node,
    ) -> Option<Vec<Node>> {
        let limit = self.place(to)?;
        self.place(from).filter(|&start| start <= limit)?;
        let (mut came_from, mut found, mut done) = (HashMap::default(), vec![from], 0);
        while let Some(&node) = found.get(done).filter(|&&node| node != to) {
            // During a batch, an edge that is not in order yet does not count.
            let ahead = self.places[node] + 1..=limit;
            for next in graph.successors(node).filter(|&next| ahead.contains(&self.places[next])) {
                came_from.entry(next).or_insert_with(|| {
                    found.push(next);
                    node
                });
            }
            done += 1;
        }
        let back = std::iter::successors(Some(*found.get(done)?), |it| came_from.get(it).copied());
        Some(Vec::from_iter(back).into_iter().rev().collect())
    }

    pub fn nodes(&self) -> Vec<Node> {
        let mut placed = Vec::from_iter(self.places.labeled_nodes().map(|(node, &at)| (at, node)));
        // The sort is stable, so nodes that share a place stay in order of id.
        radsort::sort_by_key(&mut placed, |&(at, _)| at);
        placed.into_iter().map(|(_, node)| node).collect()
    }

    /// Going backward, the last comes first.
    pub fn nodes_along(&self, follow: Follow) -> Vec<Node> {
        let mut nodes = self.nodes();
        if follow == Follow::Backward {
            nodes.reverse();
        }
        nodes
    }

    /// Gives the node a place, unless it has one.
    pub fn ensure(&mut self, node: Node) {
        if !self.places.contains_node(node) {
            self.put_last(node);
        }
    }

    pub fn put_last(&mut self, node: Node) {
        self.last += SPACING;
        self.places.put_node(node, self.last);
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
        let mut later = Shift::new(graph, &self.places, Follow::Forward, to, from);
        let mut earlier = Shift::new(graph, &self.places, Follow::Backward, from, to);
        let moves = loop {
            let shift = if later.cost() < earlier.cost() { &mut later } else { &mut earlier };
            match shift.advance() {
                Progress::Unfinished => {}
                Progress::Complete => break shift.moves(),
                Progress::Cycle => return Err(self.path(graph, to, from).expect("one was found")),
            }
        };
        for &(node, place) in &moves {
            (self.places[node], self.last) = (place, self.last.max(place));
        }
        Ok(moves.len())
    }

    /// The order for `graph`, which has gained these edges and any of these nodes, or one of its cycles.
    pub fn extended<N, E, K: Kind>(
        mut self,
        graph: &GenericGraph<N, E, K>,
        nodes: impl IntoIterator<Item = Node>,
        edges: impl IntoIterator<Item = (Node, Node)>,
    ) -> Result<Self, Vec<Node>> {
        nodes.into_iter().for_each(|node| self.ensure(node));
        let mut moved = 0;
        for (from, to) in edges {
            moved += self.make_room(graph, from, to)?;
            if moved > graph.node_count() {
                // Sorting afresh is now the cheaper, and keeps a large batch linear.
                return Self::of(graph);
            }
        }
        Ok(self)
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
        let (mut order, mut nodes) = (self.clone(), old.changed_labels(new));
        nodes.extract_if(.., |node| !new.contains_node(*node)).for_each(|node| order.remove(node));
        let edges = old.changed_edges(new).into_iter().filter(|e| new.contains_edge(e.0, e.1));
        order.extended(new, nodes, edges)
    }
}
