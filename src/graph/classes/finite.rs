//! The rest of FGL's class `Graph`.

use super::decompose::Decompose;
use super::matched::{Matched, TwoSided};
use crate::graph::kind::{Admits, Direction, Unconstrained};
use crate::graph::naming::Naming;
use crate::graph::{Edge, GraphError};

/// The graph of ours that names its nodes as `G` does, with labels `N` and `E` and the kind `K`.
///
/// Generic code can pass it to [`algo`](crate::algo). To take it apart, ask for `Rebuilt<...>: Finite`.
pub type Rebuilt<G, N, E, K> = <<G as Finite>::Names as Naming>::Graph<N, E, K>;

/// A graph that can list its nodes, and whose contexts know their predecessors.
///
/// # Law
///
/// A context has the edges between its node and the nodes that are left, and its loops. So as the
/// graph is taken apart, each edge is in exactly one context. An undirected graph lists each in `succs`, as
/// [`KeyedContext::undirected`](crate::KeyedContext::undirected) does.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// fn edge_count<G: Finite>(g: G) -> usize {
///     g.fold(0, |context, count| context.edges().count() + count)
/// }
/// assert_eq!(edge_count(graph! { "a" -- "b", "b" -- "b" }), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph that can list its nodes and their predecessors",
    note = "a graph is passed by value: for a reference `g`, pass `g.clone()` or `g.remainder()`",
    note = "for a graph of petgraph's, pass `interop::petgraph::Borrowed::new(&g)`",
    note = "an `Implicit` graph may be infinite; its `subgraph` is finite"
)]
pub trait Finite: Decompose<Node: Ord, Context: TwoSided> + Clone {
    /// How a graph that is built from this one names its nodes: [`Ids`](crate::naming::Ids) if they
    /// are [`Node`](crate::Node)s, and otherwise [`Keys`](crate::naming::Keys).
    type Names: Naming<Id = Self::Node>;
    /// [`Directed`](crate::kind::Directed) or [`Undirected`](crate::kind::Undirected).
    type Direction: Direction;

    /// The nodes, in a fixed order.
    fn nodes(&self) -> impl Iterator<Item = Self::Node>;

    /// [`match_any`](Self::match_any) in place. Write your own if finding the first node is slow.
    fn take_any(&mut self) -> Option<Self::Context> {
        let first = self.nodes().next()?;
        self.take(&first)
    }

    /// Splits the graph into the context of its first node and the rest, unless it is empty.
    #[must_use]
    fn match_any(mut self) -> Option<(Self::Context, Self)> {
        Some((self.take_any()?, self))
    }

    /// The decomposition: the contexts that repeated [`match_any`](Self::match_any) gives.
    fn into_contexts(mut self) -> impl Iterator<Item = Self::Context> {
        std::iter::from_fn(move || self.take_any())
    }

    /// Replaces each `&` of the decomposition by `join`, and the empty graph by `empty`. The last node
    /// is so joined first. It takes O(n + m), and no call stack.
    fn fold<T>(&self, empty: T, mut join: impl FnMut(Self::Context, T) -> T) -> T {
        let contexts = Vec::from_iter(self.clone().into_contexts());
        contexts.into_iter().rfold(empty, |rest, context| join(context, rest))
    }

    /// A copy as a graph of ours, which every function of [`algo`](crate::algo) takes. O(n + m), and a
    /// search of the keys for each edge.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// fn cycle_count<G: Finite<NodeLabel: Clone, EdgeLabel: Clone>>(g: &G) -> usize {
    ///     algo::cycles(&g.to_graph(), None).count()
    /// }
    /// assert_eq!(cycle_count(&graph! { "a" --> "b", "b" --> "a" }.remainder()), 1);
    /// ```
    ///
    /// # Panics
    ///
    /// If the graph breaks the law of this class, so that an edge names a node that is not listed.
    fn to_graph(
        &self,
    ) -> Rebuilt<Self, Self::NodeLabel, Self::EdgeLabel, Unconstrained<Self::Direction>>
    where
        Self::NodeLabel: Clone,
        Self::EdgeLabel: Clone,
    {
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for context in self.clone().into_contexts() {
            nodes.push((context.node(), context.label().clone()));
            edges.extend(context.edges().map(Edge::cloned));
        }
        self.rebuilt(nodes, edges).ok().expect("the edges of a finite graph join its nodes")
    }

    /// A graph of ours with these nodes and edges. If this is a graph by id, the new one gives no
    /// fresh id that this one has used.
    ///
    /// # Errors
    ///
    /// A node is listed twice, an edge names one that is not listed, or the kind forbids an edge.
    fn rebuilt<N: Clone, E: Clone, K: Admits<E>>(
        &self,
        nodes: impl IntoIterator<Item = (Self::Node, N)>,
        edges: impl IntoIterator<Item = Edge<E, Self::Node>>,
    ) -> Result<Rebuilt<Self, N, E, K>, GraphError<Self::Node>> {
        Self::Names::build(nodes, edges)
    }
}
