//! Edits in place.

use crate::graph::build::bulk::{check_sorted, sort_edges};
use crate::graph::kind::{Admits, Kind};
use crate::graph::parts::error::{check_edge, is_constrained};
use crate::graph::storage::layout::Storage;
use crate::graph::{Context, Edge, GenericGraph, GraphError, Node};
use crate::store::Adjacency;

/// # Editing in place
///
/// Clones of the graph do not change. A refused edit changes nothing.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = Graph::new();
/// let (a, b) = (g.add_node("a"), g.add_node("b"));
/// let before = g.clone();
/// g.insert_edge(a, b, 7)?;
/// assert_eq!((before.edge_count(), g.edge_count()), (0, 1));
/// # Ok::<(), GraphError>(())
/// ```
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Adds a node under a fresh id: 0 at first, and never one that this graph or an ancestor has
    /// held. Once `u32::MAX` has been used, it is the lowest free id.
    #[doc(alias = "newNodes")]
    pub fn add_node(&mut self, label: N) -> Node {
        let node = self.fresh_id();
        self.place_node(node, label);
        self.sweep(1);
        node
    }

    /// Adds a node under the id `node`.
    ///
    /// # Errors
    ///
    /// The node is present.
    #[doc(alias = "insNode")]
    pub fn insert_node(&mut self, node: Node, label: N) -> Result<(), GraphError> {
        self.check_absent(node)?;
        self.place_node(node, label);
        self.sweep(1);
        Ok(())
    }

    /// Adds an edge, after any parallel ones.
    ///
    /// # Errors
    ///
    /// An end is absent, or the kind forbids the edge.
    #[doc(alias = "insEdge")]
    pub fn insert_edge(&mut self, from: Node, to: Node, label: E) -> Result<(), GraphError>
    where
        K: Admits<E>,
    {
        self.check_present(from)?;
        self.check_present(to)?;
        if is_constrained::<E, K>() {
            let standing = self.edges_between(from, to).map(|edge| edge.label);
            check_edge::<E, K>((from, to, &label), standing)?;
        }
        self.link(Edge { from, to, label });
        self.sweep(1);
        Ok(())
    }

    /// Adds a node with its edges: `&` in place.
    ///
    /// # Errors
    ///
    /// The node is present, a neighbour is absent, or the kind forbids an edge.
    pub fn insert_context(&mut self, context: Context<N, E>) -> Result<(), GraphError>
    where
        K: Admits<E>,
    {
        self.check_absent(context.node)?;
        for neighbor in context.neighbors().filter(|&neighbor| neighbor != context.node) {
            self.check_present(neighbor)?;
        }
        if is_constrained::<E, K>() {
            let mut edges = Vec::from_iter(context.edges().map(Edge::cloned));
            sort_edges::<E, K>(&mut edges);
            check_sorted::<E, K>(&edges)?;
        }
        let entries_made = 1 + context.preds.len() + context.succs.len();
        let ((node, label), edges) = context.into_parts();
        self.place_node(node, label);
        edges.for_each(|edge| self.link(edge));
        self.sweep(entries_made);
        Ok(())
    }

    /// The label of `node`, to change.
    pub fn label_mut(&mut self, node: Node) -> Option<&mut N> {
        self.contains_node(node).then(|| self.stored.labels.get_mut(node))
    }

    /// Removes a node and its edges at once, and returns its label.
    #[doc(alias = "delNode")]
    pub fn remove_node(&mut self, node: Node) -> Option<N> {
        self.check_present(node).ok()?;
        self.hide(node, self.neighbors(node).count());
        Some(self.purge(node))
    }

    /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
    #[doc(alias = "delLEdge")]
    pub fn remove_edge(&mut self, from: Node, to: Node, label: &E) -> Option<E>
    where
        E: PartialEq,
    {
        let nth = self.edges_between(from, to).position(|edge| edge.label == label)?;
        Some(self.remove_nth_edge(from, to, nth))
    }

    /// The edge must exist.
    pub(crate) fn remove_nth_edge(&mut self, from: Node, to: Node, nth: usize) -> E {
        self.stored.tally.edges -= 1;
        self.unlink(from, to, nth)
    }

    /// Removes every edge from `from` to `to`, and returns how many there were.
    #[doc(alias = "delEdge")]
    pub fn remove_edges(&mut self, from: Node, to: Node) -> usize {
        let count = self.edges_between(from, to).len();
        for nth in (0..count).rev() {
            self.unlink(from, to, nth);
        }
        self.stored.tally.edges -= count;
        count
    }

    /// `node` must not be live.
    pub(in crate::graph) fn place_node(&mut self, node: Node, label: N) {
        if self.stored.tally.stale_nodes > 0 && self.stored.labels.get(node).is_some() {
            self.purge(node);
        }
        let Storage { labels, live, tally, .. } = &mut *self.stored;
        labels.insert(node, label);
        live.insert(node);
        tally.nodes += 1;
        tally.next_id = tally.next_id.max(u64::from(node) + 1);
    }

    #[inline]
    fn link(&mut self, Edge { from, to, label }: Edge<E>) {
        Adjacency::expect_insertions(
            (self.incoming(), to),
            (&self.stored.out, from),
            self.stored.tally.edges,
        );
        let Storage { out, into, tally, .. } = &mut *self.stored;
        let (incoming, has_two_entries) =
            if K::DIRECTED { (into, true) } else { (&mut *out, from != to) };
        let arriving = if has_two_entries { incoming.insert(to, from, label.clone()) } else { 0 };
        let leaving = out.insert(from, to, label);
        tally.edges += 1;
        self.note_growth(to, arriving);
        self.note_growth(from, leaving);
    }

    pub(in crate::graph) fn check_present(&self, node: Node) -> Result<(), GraphError> {
        if self.contains_node(node) { Ok(()) } else { Err(GraphError::MissingNode(node)) }
    }

    pub(in crate::graph) fn check_absent(&self, node: Node) -> Result<(), GraphError> {
        if self.contains_node(node) { Err(GraphError::DuplicateNode(node)) } else { Ok(()) }
    }
}

impl<N, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Removes a stored edge from both its ends. The caller keeps the tally.
    pub(in crate::graph) fn unlink(&mut self, from: Node, to: Node, nth: usize) -> E {
        if K::DIRECTED || from != to {
            self.incoming_mut().remove(to, from, nth);
        }
        self.stored.out.remove(from, to, nth)
    }
}

/// # Fresh ids
///
/// Maps and filters keep this counter, and `==` ignores it. Two versions that descend from one
/// graph may give the same id to different nodes.
impl<N, E, K> GenericGraph<N, E, K> {
    /// The id that [`add_node`](Self::add_node) gives next, or `None` once `u32::MAX` has been used.
    #[must_use]
    pub fn next_id(&self) -> Option<Node> {
        Node::try_from(self.stored.tally.next_id).ok()
    }

    /// The id that `add_node` would give.
    pub(crate) fn fresh_id(&self) -> Node {
        self.next_id().or_else(|| self.stored.live.first_absent()).expect("some id is free")
    }

    /// Raises the next fresh id to `next`, which is as [`next_id`](Self::next_id) gives it. It never
    /// goes down.
    pub fn raise_next_id(&mut self, next: Option<Node>) {
        let next = next.map_or(1 << Node::BITS, u64::from);
        if next > self.stored.tally.next_id {
            self.stored.tally.next_id = next;
        }
    }
}
