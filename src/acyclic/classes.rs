//! The acyclic graph, as an instance of the classes.

use std::any::Any;
use std::fmt::Debug;

use super::order::Order;
use super::{Acyclic, AcyclicError};
use crate::kind::{Admits, Directed, Kind};
use crate::naming::{AsGraph, ById, Edit, Keys, Known, Lookup, Naming};
use crate::pattern::Rewritable;
use crate::{
    Compose, Context, Decompose, Edge, Finite, GenericGraph, GraphError, KeyLabels, KeyedContext,
    KeyedGraph, Matched, Node, Rebuilt, join_to_reference,
};

impl<G: Decompose + AsGraph<Id = G::Node>> Decompose for Acyclic<G> {
    type Node = G::Node;
    type NodeLabel = <G as Decompose>::NodeLabel;
    type EdgeLabel = <G as Decompose>::EdgeLabel;
    type Context = G::Context;

    fn take(&mut self, id: &G::Node) -> Option<G::Context> {
        self.order.remove(self.graph.names().node(id)?);
        self.graph.take(id)
    }

    fn contains(&self, id: &G::Node) -> bool {
        self.graph.contains(id)
    }
}

impl<G: Finite + AsGraph<Id = G::Node>> Finite for Acyclic<G> {
    type Names = <G as Finite>::Names;
    type Direction = Directed;

    fn nodes(&self) -> impl Iterator<Item = G::Node> {
        self.graph.nodes()
    }

    fn rebuilt<N: Clone, E: Clone, K: Admits<E>>(
        &self,
        nodes: impl IntoIterator<Item = (G::Node, N)>,
        edges: impl IntoIterator<Item = Edge<E, G::Node>>,
    ) -> Result<Rebuilt<G, N, E, K>, GraphError<G::Node>> {
        self.graph.rebuilt(nodes, edges)
    }
}

/// `&` panics if the context would close a cycle.
impl<N: Clone, E: Clone, K: Admits<E, Direction = Directed>> Compose
    for Acyclic<GenericGraph<N, E, K>>
{
    type Error = AcyclicError;

    fn insert_context(&mut self, context: Self::Context) -> Result<(), Self::Error> {
        self.insert_context(context)
    }
}

/// `&` panics if the context would close a cycle.
impl<Key: Ord + Clone + Debug, N: Clone, E: Clone, K: Admits<E, Direction = Directed>> Compose
    for Acyclic<KeyedGraph<Key, N, E, K>>
{
    type Error = AcyclicError<Key>;

    fn insert_context(&mut self, context: Self::Context) -> Result<(), Self::Error> {
        self.insert_context(context)
    }
}

join_to_reference!(<N, E, G> Context<N, E>, Acyclic<G>);
join_to_reference!(<Key, N, E, G> KeyedContext<Key, N, E>, Acyclic<G>);

/// # Matching and joining
///
/// [`Finite`] has the other ways to match. The rest is always an `Acyclic`.
///
/// ```
/// use inductive_graph::acyclic::{Acyclic, AcyclicError};
/// use inductive_graph::prelude::*;
///
/// let plan = Acyclic::try_from(graph! { 1 --> 2, 2 --> 3 })?;
/// let (context, rest) = plan.clone().match_node(2);
/// assert_eq!(context.unwrap() & rest, plan);
/// let closing = Context::new([((), 3)], 4, (), [((), 1)]);
/// assert!(matches!(plan.with_context(closing), Err(AcyclicError::Cycle(_))));
/// # Ok::<(), AcyclicError>(())
/// ```
impl<G: Finite + AsGraph<Id = G::Node>> Acyclic<G> {
    /// Splits the graph into the context of a node and the rest. If the node is absent, the rest is the
    /// whole graph.
    #[must_use]
    pub fn match_node<Q>(mut self, node: Q) -> (Option<G::Context>, Self)
    where
        <G as AsGraph>::Names: Lookup<Q>,
    {
        (self.take(node), self)
    }

    /// [`match_node`](Self::match_node) in place.
    pub fn take<Q>(&mut self, node: Q) -> Option<G::Context>
    where
        <G as AsGraph>::Names: Lookup<Q>,
    {
        let names = self.graph.names();
        Decompose::take(self, &names.known_id(names.find(node)?))
    }

    /// Adds a node with its edges: `&` in place.
    ///
    /// # Errors
    ///
    /// The graph beneath refuses the context, or it would close a cycle.
    pub fn insert_context(&mut self, context: G::Context) -> Result<(), AcyclicError<G::Node>>
    where
        G: Compose<Error = GraphError<<G as Decompose>::Node>>,
    {
        self.with_context(context).map(|next| *self = next)
    }

    /// `context & self`, without the panic.
    ///
    /// # Errors
    ///
    /// As for [`insert_context`](Self::insert_context).
    pub fn with_context(&self, context: G::Context) -> Result<Self, AcyclicError<G::Node>>
    where
        G: Compose<Error = GraphError<<G as Decompose>::Node>>,
    {
        let (id, pairs) = (context.node(), Vec::from_iter(context.edges().map(|it| it.ends())));
        let mut graph = self.graph.clone();
        graph.insert_context(context)?;
        let node = |id: &G::Node| graph.names().node(id);
        let pairs = pairs.iter().filter_map(|(from, to)| node(from).zip(node(to)));
        let order = Order::clone(&self.order).extended(graph.graph(), node(&id), pairs);
        Ok(Self { order: order.map_err(|ids| AcyclicError::cycle(&graph, ids))?.into(), graph })
    }
}

impl<G: Rewritable> Rewritable for Acyclic<G> {
    type Error = AcyclicError<G::Id>;
}

impl<G: Edit<Kind: Kind<Direction = Directed>>> Edit for Acyclic<G> {
    const HAS_KEYS: bool = G::HAS_KEYS;

    fn keys(&self) -> Option<&Keys<G::Id>> {
        self.graph.keys()
    }

    fn graph_mut(&mut self) -> &mut ById<G> {
        self.graph.graph_mut()
    }

    fn add(&mut self, id: G::Id, label: G::NodeLabel) -> Result<Node, GraphError<G::Id>> {
        self.graph.add(id, label).inspect(|&node| self.order.put_last(node))
    }

    fn remove(&mut self, node: Node) -> Option<G::NodeLabel> {
        self.order.remove(node);
        self.graph.remove(node)
    }

    fn kept_order(&self) -> Option<&dyn Any> {
        Some(&*self.order)
    }

    #[inline]
    fn make_room(&mut self, from: Node, to: Node) -> Result<(), Vec<Node>> {
        self.order.make_room(self.graph.graph(), from, to).map(drop)
    }

    fn with_parts(&self, graph: ById<G>, keys: KeyLabels<G::Id>) -> Result<Self, GraphError> {
        self.graph.with_parts(graph, keys).map(|graph| self.over_same_nodes(graph))
    }

    fn make_room_since(&mut self, old: &Self) -> Result<(), Vec<Node>>
    where
        Self: AsGraph<NodeLabel: PartialEq, EdgeLabel: PartialEq>,
    {
        old.order
            .updated(AsGraph::graph(old), AsGraph::graph(self))
            .map(|order| self.order = order.into())
    }
}
