//! Nodes that go by their ids.

use super::as_graph::{AsGraph, Naming, Sealed};
use crate::graph::kind::{Admits, Kind};
use crate::graph::{ContextRef, Edge, GenericGraph, GraphError, Node};

/// The names of a [`GenericGraph`], in which each node's name is its id.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ids;

impl<N, E, K: Kind> AsGraph for GenericGraph<N, E, K> {
    type Id = Node;
    type Names = Ids;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;

    fn graph(&self) -> &Self {
        self
    }

    fn names(&self) -> &Ids {
        &Ids
    }
}

impl Sealed for Ids {}

impl Naming for Ids {
    type Id = Node;
    type Name<'g> = Node;
    type View<'g, N: 'g, E: 'g, K: Kind> = ContextRef<'g, N, E, K>;
    type Graph<N, E, K: Kind> = GenericGraph<N, E, K>;

    #[inline]
    fn node(&self, node: &Node) -> Option<Node> {
        Some(*node)
    }

    #[inline]
    fn name(&self, node: Node) -> Option<Node> {
        Some(node)
    }

    fn lend(node: &Node) -> Node {
        *node
    }

    fn view<'g, N, E, K: Kind>(
        &'g self,
        context: ContextRef<'g, N, E, K>,
    ) -> Option<ContextRef<'g, N, E, K>> {
        Some(context)
    }

    fn insert<N: Clone, E: Clone, K: Kind>(
        &mut self,
        graph: &mut GenericGraph<N, E, K>,
        node: Node,
        label: N,
    ) -> Result<Node, GraphError> {
        graph.insert_node(node, label).map(|()| node)
    }

    fn on<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
    ) -> Result<GenericGraph<N, E, K>, GraphError> {
        Ok(graph)
    }

    fn on_all_but<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
        _: &[Node],
    ) -> GenericGraph<N, E, K> {
        graph
    }

    fn renamed(&self, _: &Self) -> Vec<Node> {
        Vec::new()
    }

    fn build<N: Clone, E: Clone, K: Admits<E>>(
        nodes: impl IntoIterator<Item = (Node, N)>,
        edges: impl IntoIterator<Item = Edge<E>>,
    ) -> Result<GenericGraph<N, E, K>, GraphError> {
        GenericGraph::from_parts(nodes, edges)
    }
}
