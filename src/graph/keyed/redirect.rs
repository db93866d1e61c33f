//! Moving a node's edges to another node, by key.

use super::KeyedGraph;
use crate::graph::kind::Admits;
use crate::graph::naming::{Keys, Known, Require};
use crate::graph::{GenericGraph, GraphError, Node};

/// # Redirecting edges
///
/// These mirror [those by id](GenericGraph#redirecting-edges).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { "app" --> "ssl", "web" --> "tls" };
/// g.replace_node("ssl", "tls")?;
/// assert_eq!(g, graph! { "app" --> "tls", "web" --> "tls" });
/// # Ok::<(), GraphError<&str>>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "they are those of the namesakes")]
impl<Key: Ord + Clone, N: Clone, E: Clone, K: Admits<E>> KeyedGraph<Key, N, E, K> {
    /// Makes the edges that leave `old` leave `new` instead.
    pub fn redirect_out_edges<Q>(&mut self, old: Q, new: Q) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        self.redirect([old, new], GenericGraph::redirect_out_edges)
    }

    /// Makes the edges that arrive at `old` arrive at `new` instead.
    pub fn redirect_in_edges<Q>(&mut self, old: Q, new: Q) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        self.redirect([old, new], GenericGraph::redirect_in_edges)
    }

    /// Gives all the edges of `old` to `new`, and removes `old`.
    pub fn replace_node<Q>(&mut self, old: Q, new: Q) -> Result<(), GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        self.redirect([old, new], GenericGraph::replace_node)
    }

    /// Makes one node of two, and returns the key of the one that stays.
    pub fn fuse_nodes<Q>(&mut self, one: Q, other: Q) -> Result<Key, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        let fused = self.redirect([one, other], GenericGraph::fuse_nodes)?;
        Ok(self.known_key(fused).clone())
    }

    /// Runs an edit by id that may remove one of its two nodes.
    fn redirect<Q, T>(
        &mut self,
        [one, other]: [Q; 2],
        edit: fn(&mut GenericGraph<N, E, K>, Node, Node) -> Result<T, GraphError>,
    ) -> Result<T, GraphError<Key>>
    where
        Keys<Key>: Require<Q, Id = Key>,
    {
        let (one, other) = (self.keys.require(one)?, self.keys.require(other)?);
        let outcome = edit(&mut self.graph, one, other).map_err(|it| self.keys.known_error(it))?;
        let gone = [one, other].into_iter().filter(|&node| !self.graph.contains_node(node));
        gone.for_each(|node| self.keys.forget(node));
        Ok(outcome)
    }
}
