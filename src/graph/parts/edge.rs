//! One edge, apart from any graph.

use crate::graph::Node;

/// An edge and its label. A graph lends its edges as `Edge<&E>`. `Id` is [`Node`] or a key.
///
/// ```
/// use inductive_graph::Edge;
///
/// assert_eq!(Edge::from((1, 2, "road")), Edge { from: 1, to: 2, label: "road" });
/// assert_eq!(Edge::from((1, 2)).ends(), (1, 2));
/// ```
#[doc(alias = "LEdge")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge<E, Id = Node> {
    /// Where the edge starts.
    pub from: Id,
    /// Where the edge ends.
    pub to: Id,
    /// What the edge carries.
    #[doc(alias = "edgeLabel")]
    pub label: E,
}

impl<E, Id> Edge<E, Id> {
    /// `(from, to)`.
    #[doc(alias = "toEdge")]
    #[must_use]
    pub fn ends(&self) -> (Id, Id)
    where
        Id: Clone,
    {
        (self.from.clone(), self.to.clone())
    }

    /// The same ends with another label.
    #[doc(alias = "toLEdge")]
    #[must_use]
    pub fn map_label<F>(self, map: impl FnOnce(E) -> F) -> Edge<F, Id> {
        Edge { from: self.from, to: self.to, label: map(self.label) }
    }

    #[inline]
    pub(crate) fn map_ends<Name>(self, mut name: impl FnMut(Id) -> Name) -> Edge<E, Name> {
        Edge { from: name(self.from), to: name(self.to), label: self.label }
    }

    /// The edge the other way round.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, label: self.label }
    }

    /// The edge with its lower end first, as an undirected graph lists it.
    ///
    /// `==` and `Hash` heed which end is `from`, and a path turns an undirected edge the way it is
    /// walked. To compare or hash undirected edges, normalize them first.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let g = graph! { 1 -[5]- 2 };
    /// let (_, path) = algo::shortest_path(&g, 2, 1, |&w| w)?.unwrap();
    /// let forest = algo::minimum_spanning_forest(&g, |&w| w)?;
    /// assert_ne!(path.edges()[0], forest.edges()[0]);
    /// assert_eq!(path.edges()[0].normalized(), forest.edges()[0].normalized());
    /// # Ok::<(), AlgoError>(())
    /// ```
    #[doc(alias("undirected", "canonical", "unordered"))]
    #[must_use]
    pub fn normalized(self) -> Self
    where
        Id: Ord,
    {
        if self.from <= self.to { self } else { self.reversed() }
    }
}

impl<E: Clone, Id> Edge<&E, Id> {
    /// The edge with a label of its own.
    #[must_use]
    pub fn cloned(self) -> Edge<E, Id> {
        self.map_label(E::clone)
    }
}

impl<E, Id> From<(Id, Id, E)> for Edge<E, Id> {
    fn from((from, to, label): (Id, Id, E)) -> Self {
        Self { from, to, label }
    }
}

impl<E: Clone> From<&(Node, Node, E)> for Edge<E> {
    fn from(edge: &(Node, Node, E)) -> Self {
        edge.clone().into()
    }
}

impl From<(Node, Node)> for Edge<()> {
    fn from((from, to): (Node, Node)) -> Self {
        Self { from, to, label: () }
    }
}

impl From<&(Node, Node)> for Edge<()> {
    fn from(ends: &(Node, Node)) -> Self {
        (*ends).into()
    }
}

impl<E: Clone> From<&Edge<E>> for Edge<E> {
    fn from(edge: &Edge<E>) -> Self {
        edge.clone()
    }
}

impl<E, Id> From<Edge<E, Id>> for (Id, Id, E) {
    fn from(edge: Edge<E, Id>) -> Self {
        (edge.from, edge.to, edge.label)
    }
}
