//! Moving a node's edges to another node.

use crate::graph::kind::Admits;
use crate::graph::parts::error::is_constrained;
use crate::graph::{Edge, GenericGraph, GraphError, Node};

/// # Redirecting edges
///
/// Each costs the edges that it moves. They are refused, and change nothing, if either node is
/// absent or the kind forbids a moved edge. Redirecting moves one end of a loop, in an undirected
/// graph too; replacing moves both.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { 1, 2, 3, 9; 1 --> 2, 2 --> 3 };
/// g.replace_node(2, 9)?;
/// assert_eq!(g, graph! { 1 --> 9, 9 --> 3 });
/// # Ok::<(), GraphError>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<N: Clone, E: Clone, K: Admits<E>> GenericGraph<N, E, K> {
    /// Makes the edges that leave `old` leave `new` instead.
    pub fn redirect_out_edges(&mut self, old: Node, new: Node) -> Result<(), GraphError> {
        let edges = self.out_edges(old).map(Edge::cloned).collect();
        self.redirect([old, new], edges, |(_, to)| (new, to))
    }

    /// Makes the edges that arrive at `old` arrive at `new` instead.
    pub fn redirect_in_edges(&mut self, old: Node, new: Node) -> Result<(), GraphError> {
        let edges = self.in_edges(old).map(Edge::cloned).collect();
        self.redirect([old, new], edges, |(from, _)| (from, new))
    }

    /// Gives all the edges of `old` to `new`, and removes `old`. Edges between the two become
    /// loops. Replacing a node by itself changes nothing.
    pub fn replace_node(&mut self, old: Node, new: Node) -> Result<(), GraphError> {
        let context = self.context(old).ok_or(GraphError::MissingNode(old))?.to_context();
        let moved = |node| if node == old { new } else { node };
        self.redirect([old, new], context.into_parts().1.collect(), |(from, to)| {
            (moved(from), moved(to))
        })?;
        if old != new {
            self.remove_node(old);
        }
        Ok(())
    }

    /// Makes one node of two, as [`replace_node`](Self::replace_node) does, and returns it. The one
    /// with fewer edges goes, or `other` on a tie, so a series of fusions moves each edge O(log m)
    /// times. The one that stays keeps its label.
    ///
    /// ```
    /// let mut g = inductive_graph::graph! { 1 --> 2, 3 --> 4, 3 --> 5 };
    /// assert_eq!(g.fuse_nodes(1, 3), Ok(3));
    /// assert!(g.successors(3).eq([2, 4, 5]));
    /// ```
    pub fn fuse_nodes(&mut self, one: Node, other: Node) -> Result<Node, GraphError> {
        let is_lighter = self.degree(one) < self.degree(other);
        let (old, new) = if is_lighter { (one, other) } else { (other, one) };
        self.replace_node(old, new).map(|()| new)
    }

    fn redirect(
        &mut self,
        nodes: [Node; 2],
        edges: Vec<Edge<E>>,
        moved: impl Fn((Node, Node)) -> (Node, Node),
    ) -> Result<(), GraphError> {
        nodes.into_iter().try_for_each(|node| self.check_present(node))?;
        // Only a constrained kind can refuse an edge, and a spare copy makes the edits copy pages.
        let before = is_constrained::<E, K>().then(|| self.clone());
        for edge in &edges {
            self.remove_edges(edge.from, edge.to);
        }
        let outcome = edges.into_iter().try_for_each(|edge| {
            let (from, to) = moved(edge.ends());
            self.insert_edge(from, to, edge.label)
        });
        if let Some(before) = before.filter(|_| outcome.is_err()) {
            *self = before;
        }
        outcome
    }
}
