//! Decomposition that borrows.

use std::fmt;
use std::iter::FusedIterator;

use crate::common::density::dense_len;
use crate::graph::iter::{Adjacent, Nodes};
use crate::graph::kind::Kind;
use crate::graph::naming::{AsGraph, Ids, Known, Naming};
use crate::graph::{ContextRef, GenericGraph, Node};
use crate::store::{Directory, Entries, Untaken};

/// What is left of a borrowed graph while it is taken apart. It clones no label.
///
/// It is a [`Finite`](crate::Finite) graph, by id or by key, to pass to any definition. In a loop by id,
/// its own [`take`](Self::take) is quicker still: that is O(1) and allocates nothing. Scratch space
/// follows the nodes taken, not the size of the graph or its highest id, and so does the cost of `clone`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 3 --> 1, 4 --> 1 };
/// let (mut rest, mut todo, mut seen) = (g.remainder(), vec![1], vec![]);
/// while let Some(node) = todo.pop() {
///     if let Some(taken) = rest.take(node) {
///         seen.push(node);
///         todo.extend(taken.succs().map(|(_, next)| next));
///     }
/// }
/// assert_eq!(seen, [1, 2, 3]);
/// assert!(rest.contains(4));
/// ```
#[must_use]
pub struct Remainder<'g, N, E, K, Names = Ids> {
    pub(crate) graph: &'g GenericGraph<N, E, K>,
    pub(crate) names: &'g Names,
    untaken: Untaken<'g>,
    /// Every node that it has passed is taken.
    upcoming: Nodes<'g>,
    out: Directory<'g, E>,
    into: Directory<'g, E>,
    /// Counts down the nodes taken from `takes_before_flattening`.
    until_flat: usize,
}

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The whole graph, ready to be taken apart without cloning; see [`Remainder`].
    pub fn remainder(&self) -> Remainder<'_, N, E, K> {
        self.into()
    }
}

impl<'g, G: AsGraph> From<&'g G> for Remainder<'g, G::NodeLabel, G::EdgeLabel, G::Kind, G::Names> {
    fn from(whole: &'g G) -> Self {
        let graph = whole.graph();
        let range = graph.node_range().unwrap_or(0..=0);
        let untaken = Untaken::new(&graph.live, graph.tally.nodes, range);
        Self::new(graph, whole.names(), untaken, graph.nodes())
    }
}

impl<N, E, K, Names> From<&Self> for Remainder<'_, N, E, K, Names> {
    fn from(rest: &Self) -> Self {
        rest.clone()
    }
}

impl<'g, N, E, K: Kind> Remainder<'g, N, E, K> {
    /// The edges that arrive at `node` in the whole graph, taken or not.
    #[inline(always)]
    pub fn whole_preds(&self, node: Node) -> Adjacent<'g, E> {
        self.graph.shown(node, if K::DIRECTED { &self.into } else { &self.out }.list(node))
    }

    /// The edges that leave `node` in the whole graph, taken or not. A long traversal finds them
    /// sooner here than in the graph, and may take more nodes while it reads them.
    #[inline(always)]
    pub fn whole_succs(&self, node: Node) -> Adjacent<'g, E> {
        self.graph.shown(node, self.out.list(node))
    }

    /// Takes `node` out, unless it is absent or already taken.
    #[inline]
    pub fn take<'r>(&'r mut self, node: Node) -> Option<Taken<'g, 'r, N, E, K>> {
        self.mark_taken(node).then_some(Taken { rest: self, node })
    }

    /// Takes the lowest node that is left.
    pub fn take_any<'r>(&'r mut self) -> Option<Taken<'g, 'r, N, E, K>> {
        let node = self.pass_lowest()?;
        self.take(node)
    }

    /// Whether `node` is in the graph and not yet taken.
    #[inline]
    #[must_use]
    pub fn contains(&self, node: Node) -> bool {
        self.untaken.contains(node)
    }
}

impl<N, E, K: Kind, Names> Remainder<'_, N, E, K, Names> {
    /// What is left, as a graph of its own. O(n), and the edges of what was taken.
    #[must_use]
    pub fn to_graph(&self) -> Names::Graph<N, E, K>
    where
        N: Clone,
        E: Clone,
        Names: Naming,
    {
        let mut left = self.graph.clone();
        if !self.untaken.is_untouched() {
            left.retain_nodes(|node, _| self.is_left(node));
        }
        self.names.on_known(left)
    }

    #[inline]
    pub(crate) fn is_left(&self, node: Node) -> bool {
        self.untaken.contains(node)
    }

    pub(crate) fn ids_left(&self) -> impl Iterator<Item = Node> {
        self.upcoming.clone().filter(|&node| self.is_left(node))
    }

    /// The lowest node that is left, which the caller must take.
    pub(super) fn pass_lowest(&mut self) -> Option<Node> {
        self.upcoming.find(|&node| self.untaken.contains(node))
    }

    /// Says whether `node` was there to take.
    #[inline]
    pub(super) fn mark_taken(&mut self, node: Node) -> bool {
        let was_there = self.untaken.take(node);
        self.until_flat -= usize::from(was_there);
        if self.until_flat == 0 {
            self.flatten();
        }
        was_there
    }

    #[cold]
    fn flatten(&mut self) {
        // It comes again, for a direction that is first read later.
        self.until_flat = takes_before_flattening(self.graph);
        if let Some(range) = self.graph.node_range()
            && dense_len(&range, self.graph.node_count()).is_some()
        {
            let (first, last) = range.into_inner();
            self.out.flatten(first, last);
            self.into.flatten(first, last);
        }
    }
}

impl<'g, N, E, K, Names> Remainder<'g, N, E, K, Names> {
    fn new(
        graph: &'g GenericGraph<N, E, K>,
        names: &'g Names,
        untaken: Untaken<'g>,
        upcoming: Nodes<'g>,
    ) -> Self {
        let (out, into) = (Directory::new(&graph.out), Directory::new(&graph.into));
        let until_flat = takes_before_flattening(graph);
        Self { graph, names, untaken, upcoming, out, into, until_flat }
    }
}

/// How many nodes must be taken to pay for flat directories.
fn takes_before_flattening<N, E, K>(graph: &GenericGraph<N, E, K>) -> usize {
    16 + graph.tally.nodes / 64
}

impl<N, E, K, Names> Clone for Remainder<'_, N, E, K, Names> {
    fn clone(&self) -> Self {
        Self::new(self.graph, self.names, self.untaken.clone(), self.upcoming.clone())
    }
}

impl<N, E, K: Kind, Names: Naming<Id: fmt::Debug>> fmt::Debug for Remainder<'_, N, E, K, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ids_left().map(|node| self.names.known_id(node))).finish()
    }
}

/// A node just taken from a [`Remainder`]: the [`Context`](crate::Context) that a match would give,
/// borrowed. See there for an example.
pub struct Taken<'g, 'r, N, E, K> {
    rest: &'r Remainder<'g, N, E, K>,
    node: Node,
}

impl<'g, 'r, N, E, K: Kind> Taken<'g, 'r, N, E, K> {
    /// The node's id.
    #[inline]
    #[must_use]
    pub fn node(&self) -> Node {
        self.node
    }

    /// The node's label.
    #[inline]
    #[must_use]
    pub fn label(&self) -> &'g N {
        self.whole().label()
    }

    /// The edges from nodes that are left, as `(label, neighbour)`. As in a matched context, loops
    /// and the edges of an undirected graph are in [`succs`](Self::succs) alone.
    #[inline]
    pub fn preds(&self) -> Remaining<'g, 'r, E> {
        let entries = self.rest.into.list(self.node);
        Remaining { entries, untaken: &self.rest.untaken, loop_end: None }
    }

    /// The edges to nodes that are left, and the node's loops, as `(label, neighbour)`.
    #[inline]
    pub fn succs(&self) -> Remaining<'g, 'r, E> {
        let entries = self.rest.out.list(self.node);
        Remaining { entries, untaken: &self.rest.untaken, loop_end: Some(self.node) }
    }

    /// What is left without this node.
    #[inline]
    pub fn rest(&self) -> &'r Remainder<'g, N, E, K> {
        self.rest
    }

    /// The node's context in the whole graph. It does not borrow the remainder, so its iterators
    /// can wait on a stack while more nodes are taken.
    #[inline]
    #[must_use]
    pub fn whole(&self) -> ContextRef<'g, N, E, K> {
        ContextRef { graph: self.rest.graph, node: self.node }
    }
}

impl<N: fmt::Debug, E: fmt::Debug, K: Kind> fmt::Debug for Taken<'_, '_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Taken");
        tuple
            .field(&self.preds())
            .field(&self.node)
            .field(self.label())
            .field(&self.succs())
            .finish()
    }
}

/// The edges on one side of a [`Taken`] node, as `(label, neighbour)`, by ascending neighbour.
#[must_use]
pub struct Remaining<'g, 'r, E> {
    entries: Entries<'g, E>,
    untaken: &'r Untaken<'g>,
    /// The taken node itself, on the side that lists its loops.
    loop_end: Option<Node>,
}

impl<'g, 'r, E> Remaining<'g, 'r, E> {
    #[inline]
    fn is_left(&self) -> impl Fn(&(&'g E, Node)) -> bool + use<'g, 'r, E> {
        let (untaken, loop_end) = (self.untaken, self.loop_end);
        move |&(_, node)| untaken.contains(node) || Some(node) == loop_end
    }
}

impl<'g, E> Iterator for Remaining<'g, '_, E> {
    type Item = (&'g E, Node);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let is_left = self.is_left();
        self.entries.find(is_left)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.entries.len()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let is_left = self.is_left();
        self.entries.filter(is_left).fold(start, step)
    }
}

impl<E> DoubleEndedIterator for Remaining<'_, '_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let is_left = self.is_left();
        self.entries.rfind(is_left)
    }

    #[inline]
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, step: F) -> B {
        let is_left = self.is_left();
        self.entries.filter(is_left).rfold(start, step)
    }
}

impl<E> FusedIterator for Remaining<'_, '_, E> {}

impl<E> Clone for Remaining<'_, '_, E> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<E: fmt::Debug> fmt::Debug for Remaining<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
