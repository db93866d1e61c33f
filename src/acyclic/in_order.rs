//! Reading an acyclic graph in its order.

use super::{Acyclic, Position};
use crate::Node;
use crate::algo::{Follow, dfs_along};
use crate::naming::{AsGraph, Known, Lookup, Name, Naming, View};

/// # The order
///
/// A node goes by its id or its key, as in the graph beneath.
///
/// ```
/// use inductive_graph::acyclic::Acyclic;
/// use inductive_graph::prelude::*;
///
/// let plan = Acyclic::try_from(graph! { "dig" --> "build", "build" --> "paint", "paint" --> "sell" })?;
/// assert_eq!(plan.descendants(["paint"]), [&"paint", &"sell"]);
/// assert_eq!(plan.ancestors(["build"]), [&"dig", &"build"]);
///
/// let mut late = ["sell", "dig", "paint"];
/// late.sort_by_cached_key(|task| plan.position(task));
/// assert_eq!(late, ["dig", "paint", "sell"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<G: AsGraph> Acyclic<G> {
    /// The nodes, each before its successors.
    #[must_use]
    pub fn topological_order(&self) -> Vec<Name<'_, G>> {
        self.names().all_known(self.order.nodes())
    }

    /// The whole context of each node, in the order. That is a [`ContextRef`](crate::ContextRef), or by
    /// key a [`KeyedContext`](crate::KeyedContext) of references. No key is looked up.
    #[expect(clippy::missing_panics_doc, reason = "the order has just the nodes of the graph")]
    #[must_use]
    pub fn contexts_in_order(
        &self,
    ) -> impl DoubleEndedIterator<Item = View<'_, G>> + ExactSizeIterator {
        let view = |node| self.names().view(self.graph().context(node)?);
        self.order.nodes().into_iter().map(move |node| view(node).expect("the node is present"))
    }

    /// Where a node stands in the order, if it is present. Positions compare as numbers do, so use them
    /// to sort nodes or to keep them in a heap.
    #[must_use]
    pub fn position<Q>(&self, node: Q) -> Option<Position>
    where
        G::Names: Lookup<Q>,
    {
        self.order.position(self.names().find(node)?)
    }

    /// Whether both nodes are present, and `a` comes before `b` in the order.
    #[must_use]
    pub fn precedes<Q>(&self, a: Q, b: Q) -> bool
    where
        G::Names: Lookup<Q>,
    {
        self.position(a).zip(self.position(b)).is_some_and(|(a, b)| a < b)
    }

    /// These nodes and all that they lead to, in the order. Absent nodes are skipped.
    #[must_use]
    pub fn descendants<Q>(&self, nodes: impl IntoIterator<Item = Q>) -> Vec<Name<'_, G>>
    where
        G::Names: Lookup<Q>,
    {
        self.reached(self.names().find_all(nodes), Follow::Forward)
    }

    /// These nodes and all that lead to them, in the order. Absent nodes are skipped.
    #[must_use]
    pub fn ancestors<Q>(&self, nodes: impl IntoIterator<Item = Q>) -> Vec<Name<'_, G>>
    where
        G::Names: Lookup<Q>,
    {
        self.reached(self.names().find_all(nodes), Follow::Backward)
    }

    /// The nodes of a path with the fewest edges, if there is one. It is the cycle that an edge back
    /// from `to` to `from` would close.
    #[doc(alias = "is_valid_edge")]
    #[must_use]
    pub fn path<Q>(&self, from: Q, to: Q) -> Option<Vec<Name<'_, G>>>
    where
        G::Names: Lookup<Q>,
    {
        let path = self.order.path(self.graph(), self.names().find(from)?, self.names().find(to)?);
        Some(self.names().all_known(path?))
    }

    fn reached(&self, starts: impl Iterator<Item = Node>, follow: Follow) -> Vec<Name<'_, G>> {
        let mut nodes = Vec::from_iter(dfs_along(self.graph(), starts, follow));
        nodes.sort_by_cached_key(|&node| self.order.position(node));
        self.names().all_known(nodes)
    }
}
