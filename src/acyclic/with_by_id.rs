//! New versions of an acyclic graph whose nodes go by id.

use super::order::Order;
use super::shadow::{new_order, reversed_order, same_order, same_order_if_ok, shadow};
use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind, Relabeled, Unconstrained, Within};
use crate::{Context, Edge, GenericGraph, GraphError, NarrowError, Node};

fn fewer_nodes<N, E, K: Kind>(
    order: &Order,
    graph: GenericGraph<N, E, K>,
) -> Acyclic<GenericGraph<N, E, K>> {
    Acyclic { order: order.among(graph.nodes()), graph }
}

/// # New versions by id
///
/// Each is that of [`GenericGraph`], and new edges are also refused if they would close a cycle.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<N: Clone, E: Clone, K: Kind<Direction = Directed>> Acyclic<GenericGraph<N, E, K>> {
    /// As [`GenericGraph::with_node`]. The node is last in the order.
    pub fn with_node(&self, node: Node, label: N) -> Result<Self, GraphError> {
        let mut next = same_order_if_ok(&self.order, self.graph.with_node(node, label))?;
        next.order.put_last(node);
        Ok(next)
    }

    /// As [`GenericGraph::with_edge`].
    pub fn with_edge(&self, from: Node, to: Node, label: E) -> Result<Self, AcyclicError>
    where
        K: Admits<E>,
    {
        let mut next = self.clone();
        next.insert_edge(from, to, label).map(|()| next)
    }

    /// As [`GenericGraph::with_context`].
    pub fn with_context(&self, context: Context<N, E>) -> Result<Self, AcyclicError>
    where
        K: Admits<E>,
    {
        let (node, pairs) = (context.node, Vec::from_iter(context.edges().map(|it| it.ends())));
        self.grown(self.graph.with_context(context)?, vec![node], pairs)
    }

    /// As [`GenericGraph::with_all`].
    pub fn with_all(
        &self,
        nodes: impl IntoIterator<Item = (Node, N)>,
        edges: impl IntoIterator<Item = impl Into<Edge<E>>>,
    ) -> Result<Self, AcyclicError>
    where
        K: Admits<E>,
    {
        let (mut ids, mut pairs) = (Vec::new(), Vec::new());
        let nodes = nodes.into_iter().inspect(|node| ids.push(node.0));
        let edges = edges.into_iter().map(Into::into).inspect(|it| pairs.push((it.from, it.to)));
        self.grown(self.graph.with_all(nodes, edges)?, ids, pairs)
    }

    fn grown(
        &self,
        graph: GenericGraph<N, E, K>,
        nodes: Vec<Node>,
        pairs: Vec<(Node, Node)>,
    ) -> Result<Self, AcyclicError> {
        let order = self.order.clone().extended(&graph, nodes, pairs);
        Ok(Self { graph, order: order.map_err(AcyclicError::Cycle)? })
    }

    /// As [`GenericGraph::without_node`].
    #[must_use]
    pub fn without_node(&self, node: Node) -> Self {
        let mut next = same_order(&self.order, self.graph.without_node(node));
        next.order.remove(node);
        next
    }

    /// As [`GenericGraph::without_all`].
    #[must_use]
    pub fn without_all(
        &self,
        nodes: impl IntoIterator<Item = Node>,
        pairs: impl IntoIterator<Item = (Node, Node)>,
    ) -> Self {
        let mut order = self.order.clone();
        let nodes = nodes.into_iter().inspect(|&node| order.remove(node));
        Self { graph: self.graph.without_all(nodes, pairs), order }
    }

    shadow! { GenericGraph:
        with_label(node: Node, label: N) -> Result<Self, GraphError> = same_order_if_ok;
        with_edge_label(from: Node, to: Node, nth: usize, label: E) -> Result<Self, GraphError>
            where [K: Admits<E>] = same_order_if_ok;
        #[must_use] without_edge(from: Node, to: Node, label: &E) -> Self where [E: PartialEq] = same_order;
        #[must_use] without_edges(from: Node, to: Node) -> Self = same_order;
        #[must_use] reversed() -> Self = reversed_order;

        #[must_use] subgraph(nodes: impl IntoIterator<Item = Node>) -> Self = fewer_nodes;
        #[must_use] filter_nodes(keep: impl FnMut(Node, &N) -> bool) -> Self = fewer_nodes;
        #[must_use] filter_edges(keep: impl FnMut(Edge<&E>) -> bool) -> Self = same_order;
        #[must_use] relabel_nodes(change: impl FnMut(Node, &N) -> Option<N>) -> Self = same_order;
        #[must_use] relabel_edges(change: impl FnMut(Edge<&E>) -> Option<E>)
            -> Acyclic<GenericGraph<N, E, Relabeled<K>>> = same_order;

        #[must_use] map_nodes[M: Clone](map: impl FnMut(Node, &N) -> M)
            -> Acyclic<GenericGraph<M, E, K>> = same_order;
        #[must_use] map_edges[F: Clone](map: impl FnMut(Edge<&E>) -> F)
            -> Acyclic<GenericGraph<N, F, Relabeled<K>>> = same_order;
        try_map_edges[F: Clone](map: impl FnMut(Edge<&E>) -> F)
            -> Result<Acyclic<GenericGraph<N, F, K>>, GraphError> where [K: Admits<F>] = same_order_if_ok;
        #[must_use] filter_map_nodes[M: Clone](map: impl FnMut(Node, &N) -> Option<M>)
            -> Acyclic<GenericGraph<M, E, K>> = fewer_nodes;
        #[must_use] filter_map_edges[F: Clone](map: impl FnMut(Edge<&E>) -> Option<F>)
            -> Acyclic<GenericGraph<N, F, Relabeled<K>>> = same_order;
        map_contexts[M: Clone, F: Clone](map: impl FnMut(Context<N, E>) -> Context<M, F>)
            -> Result<Acyclic<GenericGraph<M, F, K>>, AcyclicError> where [K: Admits<F>] = new_order;
        filter_map_contexts[M: Clone, F: Clone](map: impl FnMut(Context<N, E>) -> Option<Context<M, F>>)
            -> Result<Acyclic<GenericGraph<M, F, K>>, AcyclicError> where [K: Admits<F>] = new_order;
        rewired[F: Clone, L: Admits<F, Direction = Directed>](edges: impl IntoIterator<Item = impl Into<Edge<F>>>)
            -> Result<Acyclic<GenericGraph<N, F, L>>, AcyclicError> = new_order;

        #[cfg(feature = "rayon")]
        #[must_use] par_map_nodes[M: Clone + Send](map: impl Fn(Node, &N) -> M + Sync)
            -> Acyclic<GenericGraph<M, E, K>> where [N: Send + Sync, E: Send + Sync] = same_order;
        #[cfg(feature = "rayon")]
        #[must_use] par_map_edges[F: Clone + Send](map: impl Fn(Edge<&E>) -> F + Sync)
            -> Acyclic<GenericGraph<N, F, Relabeled<K>>> where [N: Send + Sync, E: Send + Sync] = same_order;

        #[must_use] widen[L: Kind]() -> Acyclic<GenericGraph<N, E, L>> where [K: Within<L>] = same_order;
        #[must_use] unconstrained() -> Acyclic<GenericGraph<N, E, Unconstrained<Directed>>> = same_order;
        narrow[L: Admits<E, Direction = Directed>]()
            -> Result<Acyclic<GenericGraph<N, E, L>>, NarrowError<E>> = same_order_if_ok;
        narrow_with[L: Admits<E, Direction = Directed>](combine: impl FnMut(E, E) -> E)
            -> Result<Acyclic<GenericGraph<N, E, L>>, NarrowError<E>> = same_order_if_ok;
    }
}
