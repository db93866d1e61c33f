//! What differs between two versions, found without visiting what they share.

use std::ops::ControlFlow;

use crate::common::bag::is_same_multiset;
use crate::graph::kind::Kind;
use crate::graph::{GenericGraph, Node};

/// # Comparing versions
///
/// Between related versions these cost about the size of the change; between unrelated graphs,
/// O(n + m). Like `==`, they take a shared label to equal itself, even a NaN. For k parallel edges
/// in another order they take O(k log k) if the labels are numbers, `char`s or `String`s, and
/// otherwise up to O(k²); see [`diff_by`](crate::version::diff_by).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let old = graph! { 1 --> 2, 2 --> 3, 3 --> 4 };
/// let new = old.with_edge(4, 2, ())?;
/// assert_eq!(Graph::changed_nodes(&old, &new), [2, 4]);
/// assert_eq!(Graph::changed_edges(&old, &new), [(4, 2)]);
/// # Ok::<(), GraphError>(())
/// ```
impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// Whether the two are one version, in O(1). Equal graphs need not be.
    #[must_use]
    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.stored.live.ptr_eq(&other.stored.live)
            && self.stored.labels.ptr_eq(&other.stored.labels)
            && self.stored.out.ptr_eq(&other.stored.out)
            && self.stored.into.ptr_eq(&other.stored.into)
    }

    /// The nodes whose context differs, ascending: those added, removed or relabelled, and the ends
    /// of every edge added or removed.
    #[must_use]
    pub fn changed_nodes(&self, new: &Self) -> Vec<Node>
    where
        N: PartialEq,
        E: PartialEq,
    {
        let mut nodes = self.changed_labels(new);
        let rewired =
            self.changed_edges(new).into_iter().filter(|&ends| !self.has_same_edges(new, ends));
        nodes.extend(rewired.flat_map(<[Node; 2]>::from));
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The nodes added, removed or relabelled, ascending.
    #[must_use]
    pub fn changed_labels(&self, new: &Self) -> Vec<Node>
    where
        N: PartialEq,
    {
        self.changed_labels_by(new, &N::eq)
    }

    /// The pairs `(from, to)` for which [`edges_between`](Self::edges_between) differs, if only in
    /// the order of parallel edges. They come in the order of [`edges`](Self::edges).
    #[must_use]
    pub fn changed_edges(&self, new: &Self) -> Vec<(Node, Node)>
    where
        E: PartialEq,
    {
        self.changed_edges_by(new, &E::eq)
    }

    pub(crate) fn changed_labels_by(
        &self,
        new: &Self,
        is_same: &impl Fn(&N, &N) -> bool,
    ) -> Vec<Node> {
        let mut nodes = gather(|visit| self.visit_changed_labels(new, is_same, visit));
        nodes.sort_unstable();
        nodes
    }

    pub(crate) fn changed_edges_by(
        &self,
        new: &Self,
        is_same: &impl Fn(&E, &E) -> bool,
    ) -> Vec<(Node, Node)> {
        let mut pairs = gather(|visit| self.visit_rewired_pairs(new, is_same, visit));
        for node in gather(|visit| self.stored.live.differences(&new.stored.live, visit)) {
            let holder = if self.contains_node(node) { self } else { new };
            let edges = holder.out_edges(node).chain(holder.in_edges(node));
            pairs.extend(edges.filter(|e| K::DIRECTED || e.from <= e.to).map(|edge| edge.ends()));
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// Visits the nodes added, removed or relabelled.
    pub(in crate::graph) fn visit_changed_labels(
        &self,
        new: &Self,
        is_same: &impl Fn(&N, &N) -> bool,
        visit: Visit<'_, Node>,
    ) -> ControlFlow<()> {
        self.stored.live.differences(&new.stored.live, &mut *visit)?;
        self.stored.labels.unshared(&new.stored.labels, &mut |node, before, after| {
            if self.contains_node(node) && new.contains_node(node) && !is_same(before, after) {
                visit(node)?;
            }
            ControlFlow::Continue(())
        })
    }

    /// Visits the changed pairs, except perhaps those with an end that only one version has.
    pub(in crate::graph) fn visit_rewired_pairs(
        &self,
        new: &Self,
        is_same: &impl Fn(&E, &E) -> bool,
        visit: Visit<'_, (Node, Node)>,
    ) -> ControlFlow<()> {
        let is_in_both = |node| self.contains_node(node) && new.contains_node(node);
        let is_shown = |from, to| (K::DIRECTED || from <= to) && is_in_both(from) && is_in_both(to);
        let is_changed = |from, to| {
            let (before, after) = (self.edges_between(from, to), new.edges_between(from, to));
            before.len() != after.len()
                || before.zip(after).any(|(a, b)| !is_same(a.label, b.label))
        };
        self.stored.out.differences(&new.stored.out, is_same, &mut |from, to| {
            if is_shown(from, to) && is_changed(from, to) {
                visit((from, to))?;
            }
            ControlFlow::Continue(())
        })
    }

    /// Whether the two graphs have the same multiset of edges from one node to another.
    pub(in crate::graph) fn has_same_edges(&self, other: &Self, (from, to): (Node, Node)) -> bool
    where
        E: PartialEq,
    {
        is_same_multiset(&self.labels_between(from, to), &other.labels_between(from, to))
    }
}

pub(in crate::graph) type Visit<'a, T> = &'a mut dyn FnMut(T) -> ControlFlow<()>;

pub(in crate::graph) fn gather<T>(walk: impl FnOnce(Visit<'_, T>) -> ControlFlow<()>) -> Vec<T> {
    let mut items = Vec::new();
    let _ = walk(&mut |item| {
        items.push(item);
        ControlFlow::Continue(())
    });
    items
}
