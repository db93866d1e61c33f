//! Moving a node's edges to another node.

use super::kind::Admits;
use super::{Edge, GenericGraph, GraphError, Node};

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
#[expect(clippy::missing_errors_doc, reason = "the section says it for all three")]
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

    fn redirect(
        &mut self,
        nodes: [Node; 2],
        edges: Vec<Edge<E>>,
        moved: impl Fn((Node, Node)) -> (Node, Node),
    ) -> Result<(), GraphError> {
        nodes.into_iter().try_for_each(|node| self.check_present(node))?;
        let mut next = self.clone();
        for edge in &edges {
            next.remove_edges(edge.from, edge.to);
        }
        for edge in edges {
            let (from, to) = moved(edge.ends());
            next.insert_edge(from, to, edge.label)?;
        }
        *self = next;
        Ok(())
    }
}
