//! A directed graph that refuses cycles, and keeps a topological order as it is edited.

mod by_id;
mod by_key;
mod error;
mod order;
mod shadow;
mod shift;
mod versioned;
mod with_by_id;
mod with_by_key;

use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};
use std::ops::Deref;

pub use error::AcyclicError;
use order::Order;

/// A persistent directed graph without a cycle. `G` is a directed [`GenericGraph`](crate::GenericGraph)
/// or [`KeyedGraph`](crate::KeyedGraph).
///
/// It derefs to `G` for all that only reads. Every edit gives an `Acyclic`, and
/// [`into_inner`](Self::into_inner) gives the bare graph. The common edits in place are its own, and
/// [`edit`](Self::edit) runs any other. It works with all of [`version`](crate::version): a merge whose
/// sides close a cycle together has a conflict.
///
/// | Operation | Cost, on top of that in `G` |
/// |---|---|
/// | `clone`, `precedes`, an edit of one node or label, an edge in order | O(1) |
/// | an edge against the order | as a rule the smaller of two parts between its ends: what its target reaches, and what reaches its source |
/// | `path`, and an edge that is refused | what its start reaches between its ends |
/// | `reversed`, and what filters nodes | O(n) |
/// | `topological_order` | O(n log n) |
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
pub struct Acyclic<G> {
    graph: G,
    order: Order,
}

impl<G> Acyclic<G> {
    /// The graph beneath, without the order.
    #[must_use]
    pub fn into_inner(self) -> G {
        self.graph
    }
}

impl<G> Deref for Acyclic<G> {
    type Target = G;

    fn deref(&self) -> &G {
        &self.graph
    }
}

impl<G: PartialEq> PartialEq for Acyclic<G> {
    fn eq(&self, other: &Self) -> bool {
        self.graph == other.graph
    }
}

impl<G: Eq> Eq for Acyclic<G> {}

impl<G: Hash> Hash for Acyclic<G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.graph.hash(state);
    }
}

impl<G: Debug> Debug for Acyclic<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Acyclic").field(&self.graph).finish()
    }
}
