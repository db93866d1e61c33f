//! The classes, and the graphs that are their instances: by id, by key and borrowed.

mod borrowed;
mod build;
mod classes;
mod edit;
mod keyed;
pub mod kind;
mod mirror;
pub mod naming;
mod parts;
mod read;
mod storage;

use std::marker::PhantomData;

use derive_where::derive_where;

pub use borrowed::follow::Follow;
pub use borrowed::lent::Lent;
pub use borrowed::remainder::{Remainder, Taken};
pub(crate) use build::join::join_to_reference;
pub use build::join::{Chain, ChainOf, KeyedChain};
#[doc(hidden)]
pub use build::literal_support;
pub use classes::{Compose, Decompose, Finite, Matched, Rebuilt, TwoSided};
pub use edit::rekind::NarrowError;
pub use edit::total::Connection;
pub(crate) use keyed::{KeyLabels, Keys, Origin};
pub use keyed::{KeyedContext, KeyedDiGraph, KeyedGraph, KeyedUnGraph};
pub(crate) use mirror::{mirror, mirror_edits, mirror_kinds, mirror_maps, new_versions};
pub use parts::adj::Adj;
pub use parts::context::Context;
pub use parts::edge::Edge;
pub use parts::error::GraphError;
pub use read::context_ref::ContextRef;
pub use read::iter;

use crate::store::Adjacency;
pub use crate::store::Node;
use kind::{Directed, Kind, Loops, Of, OnePerPair, Simple, Unconstrained, Undirected};
use storage::layout::SharedStorage;

/// A persistent graph with node labels `N`, edge labels `E` and [kind](crate::kind) `K`: empty, or
/// a [`Context`] joined to a smaller graph. Most code names it as [`Graph`] or [`UnGraph`].
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `node_count`, `edge_count`, `reversed` | O(1) |
/// | `contains_node`, `label`, finding a node's edges | O(1): a trie at most eight deep |
/// | `contains_edge`, `insert_edge`, `remove_edge` | O(log d) |
/// | `match_node`, `match_any` | O(d), and O(log d') more for each edge to a hub |
/// | `&`, `remove_node` | O(d log d') |
/// | `from_parts`, maps, filters | O(n + m) |
///
/// Here d is the node's degree and d' that of a neighbour. An edit of a shared graph copies a few
/// small pages; a graph with one owner is edited in place, once it has its own copy of the page. The
/// graph itself is one pointer wide.
///
/// # Matched nodes linger
///
/// A match only marks its node as gone. Until later edits or [`compact`](Self::compact) clear
/// it, the node's label and edges take up memory, and d above counts those edges too. They are
/// never visible. A *hub* keeps no such edges, and so costs what is left of it. A node becomes one
/// when it has more than 256 edges on one side, and more than eight times the edges per node.
///
/// # Laws
///
/// - `c & rest == g` where `(Some(c), rest) = g.match_node(v)`
/// - `g.fold(Graph::new(), |c, rest| c & rest) == g`
///
/// # Example
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g: Graph<char, u32> = Context::new([], 1, 'a', [(350, 2)])
///     & Context::new([], 2, 'b', [])
///     & Graph::new();
/// let (context, rest) = g.clone().match_node(2);
/// assert_eq!(rest, Graph::from_nodes([(1, 'a')])?);
/// assert_eq!(context.unwrap() & rest, g);
/// # Ok::<(), GraphError>(())
/// ```
#[derive_where(Clone)]
pub struct GenericGraph<N, E, K> {
    stored: SharedStorage<N, E>,
    kind: PhantomData<fn() -> K>,
}

/// A directed graph that allows loops and parallel edges.
#[doc(alias("Gr", "fdirgraph"))]
pub type Graph<N, E> = GenericGraph<N, E, Unconstrained<Directed>>;

/// An undirected graph that allows loops and parallel edges.
#[doc(alias = "udgraph")]
pub type UnGraph<N, E> = GenericGraph<N, E, Unconstrained<Undirected>>;

/// A directed graph with at most one edge from a node to a node, which may be itself.
pub type Relation<N, E> = GenericGraph<N, E, Of<Directed, Loops, OnePerPair>>;

/// An undirected graph with at most one edge between two nodes, and at most one loop at each.
#[doc(alias = "udulgraph")]
pub type UnRelation<N, E> = GenericGraph<N, E, Of<Undirected, Loops, OnePerPair>>;

/// A directed graph without loops or parallel edges. It may have both a→b and b→a.
pub type SimpleGraph<N, E> = GenericGraph<N, E, Simple<Directed>>;

/// An undirected graph without loops or parallel edges.
#[doc(alias = "fsgraph")]
pub type SimpleUnGraph<N, E> = GenericGraph<N, E, Simple<Undirected>>;

impl<N, E, K> GenericGraph<N, E, K> {
    /// The empty graph.
    #[doc(alias = "empty")]
    #[must_use]
    pub const fn new() -> Self {
        Self { stored: SharedStorage::EMPTY, kind: PhantomData }
    }

    fn of_storage(stored: impl Into<SharedStorage<N, E>>) -> Self {
        Self { stored: stored.into(), kind: PhantomData }
    }
}

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The lists that hold each edge under its `to` end.
    #[inline]
    fn incoming(&self) -> &Adjacency<E> {
        if K::DIRECTED { &self.stored.into } else { &self.stored.out }
    }

    #[inline]
    fn incoming_mut(&mut self) -> &mut Adjacency<E> {
        if K::DIRECTED { &mut self.stored.into } else { &mut self.stored.out }
    }
}

impl<N, E, K> Default for GenericGraph<N, E, K> {
    fn default() -> Self {
        Self::new()
    }
}
