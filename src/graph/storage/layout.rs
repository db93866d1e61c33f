//! What a graph stores, behind the one pointer that a recursion passes around.

use std::ops::{Deref, DerefMut};

use derive_where::derive_where;
use triomphe::Arc;

use crate::store::{Adjacency, Labels, Node, NodeSet};

/// `labels`, `out` and `into` form a whole graph, of which the visible one is the part within `live`.
#[derive_where(Clone)]
pub(in crate::graph) struct Storage<N, E> {
    pub live: NodeSet,
    pub labels: Labels<N>,
    pub out: Adjacency<E>,
    /// Empty in an undirected graph, where `out` lists an edge at both ends and a loop once.
    pub into: Adjacency<E>,
    /// Nodes with a long list. While one is live, neither of its lists has a stale entry.
    pub hubs: NodeSet,
    pub tally: Tally,
}

#[derive(Clone, Copy)]
pub(in crate::graph) struct Tally {
    pub nodes: usize,
    pub edges: usize,
    pub stale_nodes: usize,
    pub stale_edges: usize,
    /// Above every id that this graph or an ancestor has held.
    pub next_id: u64,
    /// Where the search for stale entries goes on.
    pub sweep_from: Node,
}

impl<N, E> Storage<N, E> {
    pub const EMPTY: Self = Self {
        live: NodeSet::new(),
        labels: Labels::new(),
        out: Adjacency::new(),
        into: Adjacency::new(),
        hubs: NodeSet::new(),
        tally: Tally {
            nodes: 0,
            edges: 0,
            stale_nodes: 0,
            stale_edges: 0,
            next_id: 0,
            sweep_from: 0,
        },
    };
}

/// Storage that is copied when it is written, if another version shares it. The empty graph has none
/// yet, so that it can be made in a `const`.
#[derive_where(Clone)]
pub(in crate::graph) struct SharedStorage<N, E>(Option<Arc<Storage<N, E>>>);

impl<N, E> SharedStorage<N, E> {
    pub const EMPTY: Self = Self(None);

    #[inline(never)]
    fn unshare(&mut self) {
        *self = Storage::clone(self).into();
    }
}

impl<N, E> From<Storage<N, E>> for SharedStorage<N, E> {
    fn from(storage: Storage<N, E>) -> Self {
        Self(Some(Arc::new(storage)))
    }
}

impl<N, E> Deref for SharedStorage<N, E> {
    type Target = Storage<N, E>;

    #[inline(always)]
    fn deref(&self) -> &Storage<N, E> {
        self.0.as_deref().unwrap_or(const { &Storage::EMPTY })
    }
}

impl<N, E> DerefMut for SharedStorage<N, E> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Storage<N, E> {
        if !self.0.as_ref().is_some_and(Arc::is_unique) {
            self.unshare();
        }
        self.0.as_mut().and_then(Arc::get_mut).expect("no other version shares it")
    }
}
