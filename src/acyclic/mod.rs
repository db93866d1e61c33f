//! Graphs without cycles. [`Acyclic`] refuses them, and keeps a topological order as it is edited.
//! [`Derived`] computes a value for each node along that order, and follows the graph from version to version.

mod classes;
mod derived;
mod edit;
mod error;
mod in_order;
mod order;
mod shift;
mod transform;

use std::fmt::{self, Debug};
use std::ops::Deref;

use derive_where::derive_where;

pub use derived::{Derived, DerivedError, Site};
pub use error::AcyclicError;
use order::Order;
pub use order::Position;

use crate::common::copy_on_write::CopyOnWrite;
use crate::kind::{Directed, Kind};
use crate::naming::{AsGraph, Known, Name};
use crate::{GenericGraph, KeyedGraph};

/// A persistent directed graph without a cycle. `G` is a directed [`GenericGraph`]
/// or [`KeyedGraph`].
///
/// It derefs to `G` for all that only reads. Every edit, match and `&` gives an `Acyclic`, and
/// [`into_inner`](Self::into_inner) gives the bare graph. The common edits in place are its own, and
/// [`edit`](Self::edit) runs any other. It works with all of [`version`](crate::version): a merge whose
/// sides close a cycle together has a conflict.
///
/// | Operation | Cost, on top of that in `G` |
/// |---|---|
/// | `clone`, `position`, `precedes`, an edit of one node or label, an edge in order | O(1) |
/// | an edge against the order | as a rule the smaller of two parts between its ends: what its target reaches, and what reaches its source |
/// | `path`, and an edge that is refused | what its start reaches between its ends |
/// | `reversed`, and what filters nodes | O(n) |
/// | `topological_order`, `contexts_in_order` | O(n log n) |
/// | `descendants`, `ancestors` | the edges of the k nodes that they list, and O(k log k) |
/// | `try_from`, and what may change any edge | O(n + m) |
///
/// The order depends on the edits that led to the graph. `==`, `Hash` and serialisation ignore it.
///
/// ```
/// use inductive_graph::acyclic::{Acyclic, AcyclicError};
/// use inductive_graph::prelude::*;
///
/// let mut plan = Acyclic::try_from(graph! { 1, 2, 3; 1 --> 2 })?;
/// plan.insert_edge(3, 1, ())?;
/// assert_eq!(plan.topological_order(), [3, 1, 2]);
/// assert_eq!(plan.insert_edge(2, 3, ()), Err(AcyclicError::Cycle(vec![3, 1, 2])));
/// # Ok::<(), AcyclicError>(())
/// ```
#[doc(alias("Dag", "DAG"))]
#[derive(Clone)]
#[derive_where(PartialEq, Eq, Hash; G)]
pub struct Acyclic<G> {
    graph: G,
    #[derive_where(skip)]
    order: CopyOnWrite<Order>,
}

impl<G> Acyclic<G> {
    /// The graph beneath, without the order.
    #[must_use]
    pub fn into_inner(self) -> G {
        self.graph
    }
}

impl<G: AsGraph> Acyclic<G> {
    fn ordered(graph: G) -> Result<Self, AcyclicError<G::Id>> {
        let order = Order::of(graph.graph()).map_err(|ids| AcyclicError::cycle(&graph, ids))?;
        Ok(Self { graph, order: order.into() })
    }

    /// The nodes, as the graph beneath lists them.
    #[must_use]
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Name<'_, G>> + Clone {
        self.graph().nodes().map(|node| self.names().known(node))
    }
}

impl<N, E, K: Kind<Direction = Directed>> TryFrom<GenericGraph<N, E, K>>
    for Acyclic<GenericGraph<N, E, K>>
{
    type Error = AcyclicError;

    fn try_from(graph: GenericGraph<N, E, K>) -> Result<Self, AcyclicError> {
        Self::ordered(graph)
    }
}

impl<Key: Ord + Clone, N, E, K: Kind<Direction = Directed>> TryFrom<KeyedGraph<Key, N, E, K>>
    for Acyclic<KeyedGraph<Key, N, E, K>>
{
    type Error = AcyclicError<Key>;

    fn try_from(graph: KeyedGraph<Key, N, E, K>) -> Result<Self, AcyclicError<Key>> {
        Self::ordered(graph)
    }
}

impl<G: AsGraph<Kind: Kind<Direction = Directed>> + Default> Default for Acyclic<G> {
    fn default() -> Self {
        Self { graph: G::default(), order: CopyOnWrite::default() }
    }
}

impl<G> Deref for Acyclic<G> {
    type Target = G;

    fn deref(&self) -> &G {
        &self.graph
    }
}

impl<G: Debug> Debug for Acyclic<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Acyclic").field(&self.graph).finish()
    }
}
