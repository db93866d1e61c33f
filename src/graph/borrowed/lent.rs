//! A context that holds no edges, and reads them from the borrowed graph when it is asked.

use std::fmt;
use std::sync::Arc;

use super::progress::Progress;
use crate::graph::kind::Kind;
use crate::graph::naming::{Ids, Known, Naming};
use crate::graph::{Edge, Matched, Node, TwoSided};
use crate::store::{Entries, Time};

/// The context that a [`Remainder`](crate::Remainder) gives when it is passed by value, to be read
/// through [`Matched`] and [`TwoSided`].
///
/// It reads its edges from the graph when asked, and hides those of the nodes that were taken before its
/// own. So it stays the same while the rest is taken further apart.
pub struct Lent<'g, N, E, K, Names = Ids> {
    progress: Arc<Progress<'g, N, E, K, Names>>,
    node: Node,
    matched_at: Time,
}

impl<'g, N, E, K, Names> Lent<'g, N, E, K, Names> {
    /// `node` must be the last that was taken.
    #[inline(always)]
    pub(super) fn new(progress: &Arc<Progress<'g, N, E, K, Names>>, node: Node) -> Self {
        Self { progress: Arc::clone(progress), node, matched_at: progress.stamps.now() }
    }

    #[inline(always)]
    fn side<const LEAVING: bool>(&self) -> Side<'_, N, E, K, Names, LEAVING> {
        Side { context: self, passed: 0 }
    }

    /// Whether `other` was in the graph that the match took apart.
    #[inline(always)]
    fn knows(&self, other: Node) -> bool {
        self.progress.untaken.contains(other)
            || self.progress.stamps.is_later(other, self.matched_at)
            || other == self.node
    }
}

impl<N, E, K: Kind, Names: Naming> Matched for Lent<'_, N, E, K, Names> {
    type Node = Names::Id;
    type NodeLabel = N;
    type EdgeLabel = E;

    #[inline]
    fn node(&self) -> Names::Id {
        self.progress.names.known_id(self.node)
    }

    #[inline]
    fn label(&self) -> &N {
        self.progress.graph.stored_label(self.node)
    }

    #[inline(always)]
    fn succs(&self) -> impl Iterator<Item = (&E, Names::Id)> {
        self.side::<true>()
    }

    #[inline]
    fn edges(&self) -> impl Iterator<Item = Edge<&E, Names::Id>> {
        let arriving = self.preds().map(|(label, from)| Edge { from, to: self.node(), label });
        arriving.chain(self.succs().map(|(label, to)| Edge { from: self.node(), to, label }))
    }
}

impl<N, E, K: Kind, Names: Naming> TwoSided for Lent<'_, N, E, K, Names> {
    #[inline(always)]
    fn preds(&self) -> impl Iterator<Item = (&E, Names::Id)> {
        let arriving = self.progress.into.list(self.node);
        let shown = arriving.filter(|&(_, from)| from != self.node && self.knows(from));
        shown.map(|(label, from)| (label, self.progress.names.known_id(from)))
    }

    #[inline(always)]
    fn predecessors(&self) -> impl Iterator<Item = Names::Id> {
        self.side::<false>().map(|(_, from)| from)
    }
}

impl<N: fmt::Debug, E: fmt::Debug, K: Kind, Names: Naming<Id: fmt::Debug>> fmt::Debug
    for Lent<'_, N, E, K, Names>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (preds, succs) = (Vec::from_iter(self.preds()), Vec::from_iter(self.succs()));
        f.debug_tuple("Lent")
            .field(&preds)
            .field(&self.node())
            .field(self.label())
            .field(&succs)
            .finish()
    }
}

/// The edges that leave a context's node, or that arrive there, with its loops.
///
/// It finds the list anew for each step or fold. It so fits two registers, which keeps the frame of a
/// recursion small.
struct Side<'c, N, E, K, Names, const LEAVING: bool> {
    context: &'c Lent<'c, N, E, K, Names>,
    passed: usize,
}

impl<'c, N, E, K: Kind, Names, const LEAVING: bool> Side<'c, N, E, K, Names, LEAVING> {
    #[inline(always)]
    fn entries(&self) -> Entries<'c, E> {
        let Lent { progress, node, .. } = self.context;
        let lists = if LEAVING || !K::DIRECTED { &progress.out } else { &progress.into };
        lists.list(*node).without_first(self.passed)
    }
}

impl<'c, N, E, K: Kind, Names: Naming, const LEAVING: bool> Iterator
    for Side<'c, N, E, K, Names, LEAVING>
{
    type Item = (&'c E, Names::Id);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut entries = self.entries();
        let before = entries.len();
        let found = entries.find(|entry| self.context.knows(entry.1));
        self.passed += before - entries.len();
        found.map(|(label, other)| (label, self.context.progress.names.known_id(other)))
    }

    #[inline(always)]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut step: F) -> B {
        let (context, names) = (self.context, self.context.progress.names);
        self.entries().fold(start, |folded, (label, other)| {
            if context.knows(other) { step(folded, (label, names.known_id(other))) } else { folded }
        })
    }
}
