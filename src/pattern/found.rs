//! One match of a pattern.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// The nodes and edges that a pattern was given in a graph.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -['x']-> 2, 3 -['y']-> 4 };
/// let found = find!(&g, (a) -['x']-> (b)).next().unwrap();
/// assert_eq!((found.node("b"), found.edge(0)), (Some(2), Some((1, 2, &'x').into())));
/// assert_eq!(found.rest(), graph! { 3 -['y']-> 4 });
/// ```
pub struct Match<'g, N, E, K> {
    pub(super) graph: &'g GenericGraph<N, E, K>,
    pub(super) names: Arc<Vec<String>>,
    pub(super) nodes: SmallVec<[Node; 8]>,
    /// For each link.
    pub(super) edges: SmallVec<[Option<Edge<&'g E>>; 8]>,
}

impl<'g, N, E, K: Kind> Match<'g, N, E, K> {
    /// The graph that was searched.
    #[must_use]
    pub fn graph(&self) -> &'g GenericGraph<N, E, K> {
        self.graph
    }

    /// The node for each name, in the order of first mention.
    #[inline]
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The node for `name`, if the pattern has that name.
    #[must_use]
    pub fn node(&self, name: &str) -> Option<Node> {
        Some(self.nodes[self.names.iter().position(|other| other == name)?])
    }

    /// The label of the node for `name`.
    #[must_use]
    pub fn label(&self, name: &str) -> Option<&'g N> {
        self.graph.label(self.node(name)?)
    }

    /// The edge for the pattern's link number `link`, counted from 0, unless that is a path or an
    /// absent link.
    #[inline]
    #[must_use]
    pub fn edge(&self, link: usize) -> Option<Edge<&'g E>> {
        *self.edges.get(link)?
    }

    /// The matched edges, in the order of their links.
    pub fn edges(&self) -> impl Iterator<Item = Edge<&'g E>> + Clone {
        self.edges.iter().flatten().copied()
    }

    /// The graph without the matched nodes, at the cost of their degrees.
    #[must_use]
    pub fn rest(&self) -> GenericGraph<N, E, K>
    where
        N: Clone,
        E: Clone,
    {
        self.nodes.iter().fold(self.graph.clone(), |rest, &node| rest.match_node(node).1)
    }
}

impl<N, E, K> Clone for Match<'_, N, E, K> {
    fn clone(&self) -> Self {
        let (nodes, edges) = (SmallVec::from_slice(&self.nodes), SmallVec::from_slice(&self.edges));
        Self { graph: self.graph, names: Arc::clone(&self.names), nodes, edges }
    }
}

impl<N, E, K> fmt::Debug for Match<'_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.names.iter().zip(&self.nodes)).finish()
    }
}
