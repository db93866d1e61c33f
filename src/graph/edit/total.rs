//! Edits that are never refused.

use crate::graph::kind::{Admits, Kind, LoopRule, Multiplicity};
use crate::graph::{Edge, GenericGraph, Node};

/// What [`connect`](GenericGraph::connect) did; see there for an example.
///
/// `Id` is [`Node`], or the key of a [`KeyedGraph`](crate::KeyedGraph).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connection<E, Id = Node> {
    /// The edge was added.
    Added {
        /// The ends that were missing, and now have the default label.
        created: Vec<Id>,
    },
    /// The edge took the place of the one with this label, beside which it could not stand.
    Replaced(E),
    /// The kind forbids loops, so nothing changed.
    IgnoredLoop,
    /// The hyperedge's terminals do not suit the kind, so nothing changed.
    IgnoredMalformed,
}

/// # Edits that cannot fail
///
/// Each does what it can, keeps the kind true, and says what happened.
///
/// ```
/// use inductive_graph::Connection;
/// use inductive_graph::prelude::*;
///
/// let mut g = SimpleUnGraph::<(), char>::new();
/// assert_eq!(g.connect(1, 2, 'a'), Connection::Added { created: vec![1, 2] });
/// assert_eq!(g.connect(2, 1, 'b'), Connection::Replaced('a'));
/// assert_eq!(g.connect(3, 3, 'c'), Connection::IgnoredLoop);
/// ```
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Gives `node` this label, adding it if it is absent, and returns its old label.
    #[doc(alias = "addNode")]
    pub fn put_node(&mut self, node: Node, label: N) -> Option<N> {
        if self.contains_node(node) {
            return self.relabel(node, label);
        }
        self.insert_node(node, label).ok().and(None)
    }

    /// Gives `node` this label if it is present, and returns its old label.
    #[doc(alias = "nrelabel")]
    pub fn relabel(&mut self, node: Node, label: N) -> Option<N> {
        Some(std::mem::replace(self.label_mut(node)?, label))
    }

    /// Adds an edge: it creates missing ends, ignores a forbidden loop, and replaces the old edge
    /// where only one may stand.
    #[doc(alias("addEdge", "addUDEdge"))]
    #[expect(clippy::missing_panics_doc, reason = "every cause of refusal is removed first")]
    pub fn connect(&mut self, from: Node, to: Node, label: E) -> Connection<E>
    where
        N: Default,
        K: Admits<E>,
    {
        if from == to && !K::Loops::ALLOWED {
            return Connection::IgnoredLoop;
        }
        let created = [from, to]
            .into_iter()
            .filter(|&end| !self.contains_node(end) && self.insert_node(end, N::default()).is_ok());
        let mut outcome = Connection::Added { created: created.collect() };
        if !K::Multiplicity::UNLIMITED
            && let Some(nth) =
                { self.edges_between(from, to).position(|old| K::clash(old.label, &label)) }
        {
            self.stored.tally.edges -= 1;
            outcome = Connection::Replaced(self.unlink(from, to, nth));
        }
        self.insert_edge(from, to, label).expect("nothing forbids the edge");
        outcome
    }

    /// [`connect`](Self::connect) for each edge in turn, so of two that clash the later stands.
    #[doc(alias = "addEdges")]
    pub fn connect_all(
        &mut self,
        edges: impl IntoIterator<Item = impl Into<Edge<E>>>,
    ) -> Vec<Connection<E>>
    where
        N: Default,
        K: Admits<E>,
    {
        edges
            .into_iter()
            .map(Into::into)
            .map(|edge| self.connect(edge.from, edge.to, edge.label))
            .collect()
    }
}
