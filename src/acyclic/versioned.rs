//! Any edit of an acyclic graph, and its diffs, patches and merges.

use super::order::Order;
use super::{Acyclic, AcyclicError};
use crate::kind::{Directed, Kind};
use crate::version::versioned::{Keys, Plain, sealed};
use crate::version::{PatchError, Versioned};
use crate::{Graph, GraphError, Node, OriginGraph};

/// # Any other edit
impl<G: Versioned> Acyclic<G> {
    /// Runs `edit` on the graph beneath, and keeps the result if it returns `Ok` and has no cycle. It
    /// also costs the [`diff`](crate::version::diff), and the mending of the order.
    ///
    /// ```
    /// use inductive_graph::acyclic::{Acyclic, AcyclicError};
    /// use inductive_graph::prelude::*;
    ///
    /// let mut plan = Acyclic::try_from(graph! { 1 --> 2, 2 --> 3 })?;
    /// assert!(plan.edit(|g| g.replace_node(3, 1)).is_err());
    /// plan.edit(|g| Ok(g.retain_nodes(|node, ()| node > 1)))?;
    /// assert_eq!(plan.topological_order(), [2, 3]);
    /// # Ok::<(), AcyclicError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever `edit` returns, or a cycle.
    pub fn edit<T>(
        &mut self,
        edit: impl FnOnce(&mut G) -> Result<T, GraphError<G::Id>>,
    ) -> Result<T, AcyclicError<G::Id>> {
        let mut graph = self.graph.clone();
        let outcome = edit(&mut graph)?;
        let order = self.order.updated(self.graph.plain(), graph.plain());
        self.order = order.map_err(|cycle| AcyclicError::Cycle(named(&graph, cycle)))?;
        self.graph = graph;
        Ok(outcome)
    }
}

fn named<G: Versioned>(graph: &G, nodes: Vec<Node>) -> Vec<G::Id> {
    nodes.into_iter().filter_map(|node| graph.id_of(node)).collect()
}

impl<G> sealed::Sealed for Acyclic<G> {}

impl<G: Versioned<Kind: Kind<Direction = Directed>>> Versioned for Acyclic<G> {
    type Id = G::Id;
    type NodeLabel = G::NodeLabel;
    type EdgeLabel = G::EdgeLabel;
    type Kind = G::Kind;

    const HAS_KEYS: bool = G::HAS_KEYS;

    fn plain(&self) -> &Plain<G> {
        self.graph.plain()
    }
    fn key_graph(&self) -> Option<&Graph<G::Id, ()>> {
        self.graph.key_graph()
    }
    fn origin_graph(&self) -> Option<&OriginGraph<G::Id>> {
        self.graph.origin_graph()
    }
    fn empty() -> Self {
        Self { graph: G::empty(), order: Order::default() }
    }
    fn with_parts(&self, plain: Plain<G>, keys: Keys<G::Id>) -> Result<Self, PatchError> {
        let order = self.order.updated(self.plain(), &plain).map_err(PatchError::Cycle)?;
        Ok(Self { graph: self.graph.with_parts(plain, keys)?, order })
    }
    fn node_of(&self, id: &G::Id) -> Option<Node> {
        self.graph.node_of(id)
    }
    fn id_of(&self, node: Node) -> Option<G::Id> {
        self.graph.id_of(node)
    }
    fn put_node(&mut self, id: G::Id, label: G::NodeLabel) {
        self.graph.put_node(id.clone(), label);
        self.node_of(&id).into_iter().for_each(|node| self.order.ensure(node));
    }
    fn drop_node(&mut self, id: &G::Id) {
        self.node_of(id).into_iter().for_each(|node| self.order.remove(node));
        self.graph.drop_node(id);
    }
    fn put_edge(
        &mut self,
        from: &G::Id,
        to: &G::Id,
        label: G::EdgeLabel,
    ) -> Result<(), PatchError<G::Id>> {
        if let Some((source, target)) = self.node_of(from).zip(self.node_of(to)) {
            (self.order.make_room(self.graph.plain(), source, target))
                .map_err(|cycle| PatchError::Cycle(named(&self.graph, cycle)))?;
        }
        self.graph.put_edge(from, to, label)
    }
    fn drop_edge(&mut self, from: &G::Id, to: &G::Id, label: &G::EdgeLabel) -> bool {
        self.graph.drop_edge(from, to, label)
    }
    fn drop_edges(&mut self, from: &G::Id, to: &G::Id) {
        self.graph.drop_edges(from, to);
    }
    fn descend_from(&mut self, other: &Self) {
        self.graph.descend_from(&other.graph);
    }
}
