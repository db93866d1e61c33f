//! Questions that neither change nor allocate.

use std::ops::RangeInclusive;

use crate::graph::iter::{Adjacent, Ends, Neighbors, Nodes};
use crate::graph::kind::Kind;
use crate::graph::storage::hubs::LEAST_HUB_LEN;
use crate::graph::{ContextRef, Edge, GenericGraph, Node};
use crate::store::{Adjacency, Entries};

/// # Reading
///
/// Nodes and neighbours come in ascending id, and parallel edges in the order of insertion. An
/// absent node has no edges.
impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The number of nodes.
    #[doc(alias("noNodes", "order"))]
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.stored.tally.nodes
    }

    /// The number of edges. A loop or an undirected edge counts once.
    #[doc(alias = "size")]
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.stored.tally.edges
    }

    /// Whether there is no node.
    #[doc(alias = "isEmpty")]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.stored.tally.nodes == 0
    }

    /// Whether `node` is in the graph.
    #[doc(alias = "gelem")]
    #[inline]
    #[must_use]
    pub fn contains_node(&self, node: Node) -> bool {
        if self.has_no_gaps() {
            u64::from(node) < self.stored.tally.next_id
        } else {
            self.stored.live.contains(node)
        }
    }

    /// Whether an edge leads from `from` to `to`.
    #[doc(alias = "hasEdge")]
    #[inline]
    #[must_use]
    pub fn contains_edge(&self, from: Node, to: Node) -> bool {
        self.stored_between(from, to).len() > 0
    }

    /// Whether an edge joins the two nodes, in either direction.
    #[doc(alias = "hasNeighbor")]
    #[must_use]
    pub fn is_adjacent(&self, a: Node, b: Node) -> bool {
        self.contains_edge(a, b) || (K::DIRECTED && self.contains_edge(b, a))
    }

    /// The label of `node`.
    #[doc(alias = "lab")]
    #[inline]
    #[must_use]
    pub fn label(&self, node: Node) -> Option<&N> {
        self.stored.labels.get(node).filter(|_| !self.is_hidden(node))
    }

    /// The nodes.
    pub fn nodes(&self) -> Nodes<'_> {
        Nodes { members: self.stored.live.iter(), left: self.stored.tally.nodes }
    }

    /// The nodes with their labels.
    #[doc(alias = "labNodes")]
    #[must_use]
    pub fn labeled_nodes(&self) -> impl ExactSizeIterator<Item = (Node, &N)> + Clone {
        self.nodes().map(|node| (node, self.stored_label(node)))
    }

    /// The nodes at which no edge arrives.
    #[doc(alias = "externals")]
    pub fn sources(&self) -> impl Iterator<Item = Node> + Clone {
        self.nodes().filter(|&node| !self.has_predecessors(node))
    }

    /// The nodes that no edge leaves.
    pub fn sinks(&self) -> impl Iterator<Item = Node> + Clone {
        self.nodes().filter(|&node| !self.has_successors(node))
    }

    /// The lowest and the highest id, or `None` for the empty graph.
    #[doc(alias = "nodeRange")]
    #[must_use]
    pub fn node_range(&self) -> Option<RangeInclusive<Node>> {
        if self.has_no_gaps() {
            return Some(0..=Node::try_from(self.stored.tally.next_id.checked_sub(1)?).ok()?);
        }
        Some(self.stored.live.first_from(0)?..=self.stored.live.last()?)
    }

    /// The nodes that edges from `node` lead to, one entry per edge.
    #[doc(alias = "suc")]
    #[inline]
    pub fn successors(&self, node: Node) -> Ends<'_, E> {
        Ends(self.adjacent(&self.stored.out, node))
    }

    /// The nodes that edges to `node` come from, one entry per edge. In an undirected graph these
    /// are the successors.
    #[doc(alias = "pre")]
    #[inline]
    pub fn predecessors(&self, node: Node) -> Ends<'_, E> {
        Ends(self.adjacent(self.incoming(), node))
    }

    /// The far end of every edge at `node`: predecessors, then successors. A loop or an undirected
    /// edge gives one entry, among the successors.
    pub fn neighbors(&self, node: Node) -> Neighbors<'_, E> {
        let preds = Ends(self.adjacent(&self.stored.into, node));
        Neighbors { node, preds, succs: self.successors(node) }
    }

    /// Whether an edge leaves `node`.
    #[must_use]
    pub fn has_successors(&self, node: Node) -> bool {
        self.adjacent(&self.stored.out, node).next().is_some()
    }

    /// Whether an edge arrives at `node`.
    #[must_use]
    pub fn has_predecessors(&self, node: Node) -> bool {
        self.adjacent(self.incoming(), node).next().is_some()
    }

    /// The edges that leave `node`, each with `from == node`.
    #[doc(alias = "out")]
    #[inline]
    #[must_use]
    pub fn out_edges(&self, node: Node) -> impl DoubleEndedIterator<Item = Edge<&E>> + Clone {
        self.adjacent(&self.stored.out, node).map(move |(label, to)| Edge { from: node, to, label })
    }

    /// The edges that arrive at `node`, each with `to == node`.
    #[doc(alias = "inn")]
    #[inline]
    #[must_use]
    pub fn in_edges(&self, node: Node) -> impl DoubleEndedIterator<Item = Edge<&E>> + Clone {
        self.adjacent(self.incoming(), node).map(move |(label, from)| Edge {
            from,
            to: node,
            label,
        })
    }

    /// The edges from `from` to `to`.
    #[doc(alias("hasLEdge", "hasNeighborAdj"))]
    #[inline]
    #[must_use]
    pub fn edges_between(
        &self,
        from: Node,
        to: Node,
    ) -> impl DoubleEndedIterator<Item = Edge<&E>> + ExactSizeIterator + Clone {
        self.stored_between(from, to).map(move |(label, _)| Edge { from, to, label })
    }

    /// The number of edges that leave `node`.
    #[doc(alias = "outdeg")]
    #[inline]
    #[must_use]
    pub fn out_degree(&self, node: Node) -> usize {
        self.successors(node).count()
    }

    /// The number of edges that arrive at `node`.
    #[doc(alias = "indeg")]
    #[inline]
    #[must_use]
    pub fn in_degree(&self, node: Node) -> usize {
        self.predecessors(node).count()
    }

    /// The number of edge ends at `node`. A loop has two.
    ///
    /// Each degree takes O(1), but after [matches](Self#matched-nodes-linger) it is counted from the
    /// node's list, unless that is a hub's. To peel a dense graph, keep the degrees in its labels.
    #[doc(alias = "deg")]
    #[must_use]
    pub fn degree(&self, node: Node) -> usize {
        let other_ends =
            if K::DIRECTED { self.in_degree(node) } else { self.stored_between(node, node).len() };
        self.out_degree(node) + other_ends
    }

    /// The whole context of `node`, borrowed.
    #[inline]
    #[must_use]
    pub fn context(&self, node: Node) -> Option<ContextRef<'_, N, E, K>> {
        self.contains_node(node).then_some(ContextRef { graph: self, node })
    }

    /// The whole context of every node, so each edge is seen from both ends. To see each edge
    /// once, use [`into_contexts`](Self::into_contexts).
    #[doc(alias = "gsel")]
    #[must_use]
    pub fn contexts(&self) -> impl ExactSizeIterator<Item = ContextRef<'_, N, E, K>> + Clone {
        self.nodes().map(|node| ContextRef { graph: self, node })
    }

    /// Whether the nodes are all the ids below the next fresh one, as they are in most graphs.
    #[inline]
    fn has_no_gaps(&self) -> bool {
        self.stored.tally.nodes as u64 == self.stored.tally.next_id
    }

    /// Whether what is stored under `node`, if anything, must not be shown.
    #[inline]
    fn is_hidden(&self, node: Node) -> bool {
        self.stored.tally.stale_nodes > 0 && !self.stored.live.contains(node)
    }

    #[inline]
    pub(in crate::graph) fn stored_label(&self, node: Node) -> &N {
        self.stored.labels.get(node).expect("the node is present")
    }

    #[inline]
    pub(in crate::graph) fn visible<'g>(
        &'g self,
        node: Node,
        entries: Entries<'g, E>,
    ) -> Adjacent<'g, E> {
        let is_clean = self.stored.tally.stale_edges == 0
            || (entries.len() > LEAST_HUB_LEN && self.stored.hubs.contains(node));
        Adjacent { entries, live: (!is_clean).then_some(&self.stored.live) }
    }

    #[inline]
    fn adjacent<'g>(&'g self, side: &'g Adjacency<E>, node: Node) -> Adjacent<'g, E> {
        self.shown(node, side.list(node))
    }

    /// As `visible`, for the list of a node that may not be live.
    #[inline]
    pub(in crate::graph) fn shown<'g>(
        &'g self,
        node: Node,
        entries: Entries<'g, E>,
    ) -> Adjacent<'g, E> {
        self.visible(node, if self.is_hidden(node) { Entries::empty() } else { entries })
    }

    #[inline]
    fn stored_between(&self, from: Node, to: Node) -> Entries<'_, E> {
        if self.is_hidden(from) || self.is_hidden(to) {
            return Entries::empty();
        }
        self.stored.out.list(from).leading_to(to)
    }

    /// The labels of [`edges_between`](Self::edges_between).
    pub(crate) fn labels_between(&self, from: Node, to: Node) -> Vec<&E> {
        self.stored_between(from, to).into_labels()
    }
}
