//! The graph by id, as an instance of the classes.

use super::{Compose, Decompose, Finite, Matched, TwoSided};
use crate::graph::kind::{Admits, Kind};
use crate::graph::naming::Ids;
use crate::graph::{Context, Edge, GenericGraph, GraphError, Node};

impl<N: Clone, E: Clone, K: Kind> Decompose for GenericGraph<N, E, K> {
    type Node = Node;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Context = Context<N, E>;

    #[inline(always)]
    fn take(&mut self, node: &Node) -> Option<Context<N, E>> {
        self.take(*node)
    }

    #[inline]
    fn contains(&self, node: &Node) -> bool {
        self.contains_node(*node)
    }
}

impl<N: Clone, E: Clone, K: Kind> Finite for GenericGraph<N, E, K> {
    type Names = Ids;
    type Direction = K::Direction;

    fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes()
    }

    fn rebuilt<M: Clone, F: Clone, L: Admits<F>>(
        &self,
        nodes: impl IntoIterator<Item = (Node, M)>,
        edges: impl IntoIterator<Item = Edge<F>>,
    ) -> Result<GenericGraph<M, F, L>, GraphError> {
        GenericGraph::from_parts(nodes, edges).map(|graph| self.descendant(graph))
    }
}

impl<N: Clone, E: Clone, K: Admits<E>> Compose for GenericGraph<N, E, K> {
    type Error = GraphError;

    fn insert_context(&mut self, context: Context<N, E>) -> Result<(), GraphError> {
        self.insert_context(context)
    }
}

impl<N, E> Matched for Context<N, E> {
    type Node = Node;
    type NodeLabel = N;
    type EdgeLabel = E;

    fn node(&self) -> Node {
        self.node
    }

    fn label(&self) -> &N {
        &self.label
    }

    #[inline]
    fn succs(&self) -> impl Iterator<Item = (&E, Node)> {
        self.succs.entries()
    }

    fn edges(&self) -> impl Iterator<Item = Edge<&E>> {
        self.edges()
    }

    #[inline]
    fn successors(&self) -> impl Iterator<Item = Node> {
        self.successors()
    }
}

impl<N, E> TwoSided for Context<N, E> {
    fn preds(&self) -> impl Iterator<Item = (&E, Node)> {
        self.preds.entries()
    }

    fn predecessors(&self) -> impl Iterator<Item = Node> {
        self.predecessors()
    }
}
