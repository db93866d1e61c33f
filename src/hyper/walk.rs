//! Walks, as lists of steps.

use foldhash::HashSet;

use super::{Hypergraph, Role};
use crate::Node;

/// One step of a walk: from a vertex, through an edge, to a vertex.
///
/// ```
/// use inductive_graph::hyper::{Hypergraph, Step};
///
/// let h = Hypergraph::from_graph(&inductive_graph::graph! { 1 -- 2 });
/// let there_and_back = [Step { from: 1, edge: 3, to: 2 }, Step { from: 2, edge: 3, to: 1 }];
/// assert!(h.is_walk(&there_and_back) && !h.is_trail(&there_and_back));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    /// The vertex left.
    pub from: Node,
    /// The edge passed.
    pub edge: Node,
    /// The vertex reached.
    pub to: Node,
}

fn all_differ(mut ids: impl Iterator<Item = Node>) -> bool {
    let mut seen = HashSet::default();
    ids.all(|id| seen.insert(id))
}

/// # Walks
///
/// The empty list is a walk, a trail and a path, but no cycle.
impl<V, E, K> Hypergraph<V, E, K> {
    /// Whether each step starts where the last one ended, and follows its edge: in by a `From` or
    /// undirected terminal, and out by a `To` or undirected one. It stays put only through a loop.
    #[must_use]
    pub fn is_walk(&self, steps: &[Step]) -> bool {
        let holds = |edge, vertex, barred| {
            self.graph.edges_between(edge, vertex).any(|link| link.label.role != barred)
        };
        let is_step = |&Step { from, edge, to }: &Step| {
            if from == to {
                self.loops_at(edge, from)
            } else {
                holds(edge, from, Role::To) && holds(edge, to, Role::From)
            }
        };
        steps.iter().all(is_step) && steps.windows(2).all(|pair| pair[0].to == pair[1].from)
    }

    /// Whether it is a walk that uses no edge twice.
    #[must_use]
    pub fn is_trail(&self, steps: &[Step]) -> bool {
        self.is_walk(steps) && all_differ(steps.iter().map(|step| step.edge))
    }

    /// Whether it is a trail that visits no vertex twice.
    #[must_use]
    pub fn is_path(&self, steps: &[Step]) -> bool {
        self.is_trail(steps)
            && all_differ(
                steps.iter().map(|step| step.from).chain(steps.last().map(|step| step.to)),
            )
    }

    /// Whether it is a trail that ends where it starts, and visits no other vertex twice.
    #[must_use]
    pub fn is_cycle(&self, steps: &[Step]) -> bool {
        let is_closed =
            steps.first().zip(steps.last()).is_some_and(|(first, last)| first.from == last.to);
        is_closed && self.is_trail(steps) && all_differ(steps.iter().map(|step| step.from))
    }
}
