//! What is connected to what.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::{Hypergraph, Role};
use crate::{Node, algo};

/// # Connectivity
///
/// Each takes linear time. See [`Hypergraph`] for an example.
impl<V, E, K> Hypergraph<V, E, K> {
    /// The vertices of each connected component, direction ignored.
    #[must_use]
    pub fn components(&self) -> Vec<Vec<Node>> {
        let mut components = algo::components(&self.graph);
        components.iter_mut().for_each(|ids| ids.retain(|&id| self.vertex_label(id).is_some()));
        components.retain(|vertices| !vertices.is_empty());
        components
    }

    /// Whether there is at most one component.
    #[must_use]
    pub fn is_connected(&self) -> bool {
        self.components().len() <= 1
    }

    /// The vertices that `starts` reach, themselves included, in the order reached.
    ///
    /// An edge fires once all its `From` vertices are reached, and then reaches its other vertices.
    /// An edge without one fires when any of its undirected vertices is reached, or at once if it
    /// has none of those either.
    #[must_use]
    pub fn reachable(&self, starts: impl IntoIterator<Item = Node>) -> Vec<Node> {
        let count =
            |edge, role| self.graph.out_edges(edge).filter(|link| link.label.role == role).count();
        let outputs = |edge| {
            self.graph
                .out_edges(edge)
                .filter(|link| link.label.role != Role::From)
                .map(|link| link.to)
        };
        let mut todo: VecDeque<_> =
            starts.into_iter().filter(|&start| self.vertex_label(start).is_some()).collect();
        // For each edge, the role that it waits for, and for how many terminals.
        let mut waiting = HashMap::default();
        for (edge, _) in self.labeled_edges() {
            match (count(edge, Role::From), count(edge, Role::Undirected)) {
                (0, 0) => todo.extend(outputs(edge)),
                (0, _) => drop(waiting.insert(edge, (Role::Undirected, 1))),
                (sources, _) => drop(waiting.insert(edge, (Role::From, sources))),
            }
        }
        let (mut rest, mut reached) = (self.graph.remainder(), Vec::new());
        while let Some(vertex) = todo.pop_front() {
            let Some(taken) = rest.take(vertex) else { continue };
            reached.push(vertex);
            for (link, edge) in taken.preds() {
                if let Some((_, left)) =
                    waiting.get_mut(&edge).filter(|(role, left)| *role == link.role && *left > 0)
                {
                    *left -= 1;
                    if *left == 0 {
                        todo.extend(outputs(edge));
                    }
                }
            }
        }
        reached
    }
}
