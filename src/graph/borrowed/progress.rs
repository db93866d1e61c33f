//! How far a borrowed graph has been taken apart.

use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed};
use std::sync::atomic::{AtomicU32, fence};

use crate::common::density::dense_span;
use crate::graph::kind::Kind;
use crate::graph::{GenericGraph, Node};
use crate::store::{Directory, Stamps, Untaken};

/// One remainder owns this and takes from it. The contexts that it has lent share it, and only read.
pub(super) struct Progress<'g, N, E, K, Names> {
    pub graph: &'g GenericGraph<N, E, K>,
    pub names: &'g Names,
    pub untaken: Untaken<'g>,
    /// Of the nodes that were taken while a context was alive.
    pub stamps: Stamps,
    pub out: Directory<'g, E>,
    pub into: Directory<'g, E>,
    /// Every node below it is taken.
    lowest: AtomicU32,
    span: Option<(Node, usize)>,
}

impl<'g, N, E, K: Kind, Names> Progress<'g, N, E, K, Names> {
    #[inline]
    pub fn start(graph: &'g GenericGraph<N, E, K>, names: &'g Names) -> Self {
        let (range, len) = (graph.node_range().unwrap_or(0..=0), graph.node_count());
        let span = dense_span(&range, len);
        Self::new(graph, names, Untaken::new(&graph.stored.live, len, range), span)
    }
}

impl<'g, N, E, K, Names> Progress<'g, N, E, K, Names> {
    #[inline]
    fn new(
        graph: &'g GenericGraph<N, E, K>,
        names: &'g Names,
        untaken: Untaken<'g>,
        span: Option<(Node, usize)>,
    ) -> Self {
        let out = Directory::new(&graph.stored.out, span);
        let into = Directory::new(&graph.stored.into, span);
        Self { graph, names, untaken, stamps: Stamps::new(span), out, into, lowest: 0.into(), span }
    }

    pub fn nodes_left(&self) -> impl Iterator<Item = Node> {
        let not_passed = self.graph.stored.live.iter_from(self.lowest.load(Relaxed));
        not_passed.filter(|&node| self.untaken.contains(node))
    }

    pub fn lowest_left(&self) -> Option<Node> {
        let lowest = self.nodes_left().next();
        self.lowest.store(lowest.unwrap_or(Node::MAX), Relaxed);
        lowest
    }

    /// Says whether `node` was there to take.
    #[inline(always)]
    pub fn take(self: &mut Arc<Self>, node: Node) -> bool {
        if self.out.is_due() || self.into.is_due() {
            self.flatten();
        }
        if Arc::strong_count(self) > 1 && self.untaken.contains(node) {
            self.stamps.stamp(node);
        }
        // A context that another thread has just dropped must not see this take.
        fence(Acquire);
        self.untaken.take(node).unwrap_or_else(|| self.list_and_take(node))
    }

    // If contexts are alive, these two leave them the old value. To those, all that is taken later is left.

    #[cold]
    fn list_and_take(self: &mut Arc<Self>, node: Node) -> bool {
        Arc::make_mut(self).untaken.list();
        self.untaken.take(node) == Some(true)
    }

    #[cold]
    fn flatten(self: &mut Arc<Self>) {
        let wanted = [&self.out, &self.into].map(Directory::is_flat_or_due);
        let Self { out, into, span, .. } = Arc::make_mut(self);
        for (directory, _) in [out, into].into_iter().zip(wanted).filter(|side| side.1) {
            directory.flatten(*span);
        }
    }
}

/// No context reads the clone yet, so it needs no stamps.
impl<N, E, K, Names> Clone for Progress<'_, N, E, K, Names> {
    fn clone(&self) -> Self {
        let lowest = self.lowest.load(Relaxed).into();
        Self { lowest, ..Self::new(self.graph, self.names, self.untaken.clone(), self.span) }
    }
}
