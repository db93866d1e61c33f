//! Maps over the whole graph.

use foldhash::HashSet;

use crate::graph::kind::{Admits, Kind, Relabeled};
use crate::graph::storage::layout::{Storage, Tally};
use crate::graph::{Context, Edge, GenericGraph, GraphError, Node};
use crate::store::Labels;

/// # Maps
///
/// Each takes O(n + m) unless it says otherwise, and calls its closure once for each node or edge,
/// in order. A node that is dropped takes its edges with it. To change a few labels and share the
/// rest, see [`relabel_nodes`](Self::relabel_nodes).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: 'a', 2: 'b', 3: 'c'; 1 -[10]-> 2, 2 -[20]-> 3 };
/// let h = g.filter_nodes(|_, &name| name != 'a').map_edges(|edge| edge.label + 1).reversed();
/// assert_eq!(h, graph! { 2: 'b', 3: 'c'; 3 -[21]-> 2 });
/// ```
impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The graph with every edge turned round, in O(1).
    #[doc(alias = "grev")]
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut next = self.clone();
        if K::DIRECTED {
            let Storage { out, into, .. } = &mut *next.stored;
            std::mem::swap(out, into);
        }
        next
    }

    /// The graph with new node labels. It shares the edges, and so takes O(n) unless matched nodes
    /// linger.
    #[doc(alias("nmap", "nemap"))]
    #[must_use]
    pub fn map_nodes<M: Clone>(&self, mut map: impl FnMut(Node, &N) -> M) -> GenericGraph<M, E, K>
    where
        E: Clone,
    {
        if self.stored.tally.stale_edges > 0 {
            return self.filter_map_nodes(|node, label| Some(map(node, label)));
        }
        let labels = self.labeled_nodes().map(|(node, label)| (node, map(node, label)));
        GenericGraph::of_storage(Storage {
            live: self.stored.live.clone(),
            labels: Labels::from_sorted(labels),
            out: self.stored.out.clone(),
            into: self.stored.into.clone(),
            hubs: self.stored.hubs.clone(),
            tally: Tally { stale_nodes: 0, ..self.stored.tally },
        })
    }

    /// The graph with new edge labels. The kind stays, except that one edge per label cannot be
    /// promised: for that, see [`try_map_edges`](Self::try_map_edges).
    #[doc(alias("emap", "unlab"))]
    #[must_use]
    pub fn map_edges<F: Clone>(
        &self,
        mut map: impl FnMut(Edge<&E>) -> F,
    ) -> GenericGraph<N, F, Relabeled<K>> {
        self.filter_map_edges(|edge| Some(map(edge)))
    }

    /// The graph with new edge labels and the same kind.
    ///
    /// # Errors
    ///
    /// The kind allows one edge per label, and two parallel edges got the same one.
    pub fn try_map_edges<F: Clone>(
        &self,
        mut map: impl FnMut(Edge<&E>) -> F,
    ) -> Result<GenericGraph<N, F, K>, GraphError>
    where
        K: Admits<F>,
    {
        self.rewired(self.edges().map(|edge| (edge.from, edge.to, map(edge))))
    }

    /// The nodes to which `map` gives a new label, and the edges among them.
    #[must_use]
    pub fn filter_map_nodes<M: Clone>(
        &self,
        map: impl FnMut(Node, &N) -> Option<M>,
    ) -> GenericGraph<M, E, K>
    where
        E: Clone,
    {
        self.edges_within(&self.nodes_mapped(map))
    }

    /// All the nodes, and the edges to which `map` gives a new label. The kind is as for
    /// [`map_edges`](Self::map_edges).
    #[must_use]
    pub fn filter_map_edges<F: Clone>(
        &self,
        mut map: impl FnMut(Edge<&E>) -> Option<F>,
    ) -> GenericGraph<N, F, Relabeled<K>> {
        let edges = self.edges().filter_map(|edge| Some((edge.from, edge.to, map(edge)?).into()));
        self.rewired_unchecked(edges.collect())
    }

    /// These nodes and the edges among them; absent nodes are skipped. The cost follows the given
    /// nodes and their edges.
    #[doc(alias = "projectG")]
    #[must_use]
    pub fn subgraph(&self, nodes: impl IntoIterator<Item = Node>) -> Self
    where
        N: Clone,
        E: Clone,
    {
        let mut nodes: Vec<_> = nodes.into_iter().collect();
        nodes.sort_unstable();
        nodes.dedup();
        let labeled = nodes.into_iter().filter_map(|node| Some((node, self.label(node)?.clone())));
        self.edges_within(&self.descendant(GenericGraph::from_sorted_nodes(labeled.collect())))
    }

    /// Maps each context of the [decomposition](Self::into_contexts), in which each edge appears
    /// once, and joins the results.
    ///
    /// # Errors
    ///
    /// The new contexts repeat a node, name a node that none of them is, or break the kind.
    #[doc(alias = "gmap")]
    pub fn map_contexts<M: Clone, F: Clone>(
        &self,
        mut map: impl FnMut(Context<N, E>) -> Context<M, F>,
    ) -> Result<GenericGraph<M, F, K>, GraphError>
    where
        N: Clone,
        E: Clone,
        K: Admits<F>,
    {
        self.filter_map_contexts(|context| Some(map(context)))
    }

    /// As [`map_contexts`](Self::map_contexts), dropping each node for which `map` gives `None`,
    /// with all its edges.
    ///
    /// # Errors
    ///
    /// As for [`map_contexts`](Self::map_contexts).
    #[doc(alias = "gfiltermap")]
    pub fn filter_map_contexts<M: Clone, F: Clone>(
        &self,
        mut map: impl FnMut(Context<N, E>) -> Option<Context<M, F>>,
    ) -> Result<GenericGraph<M, F, K>, GraphError>
    where
        N: Clone,
        E: Clone,
        K: Admits<F>,
    {
        let (mut nodes, mut edges, mut dropped) = (Vec::new(), Vec::new(), HashSet::default());
        for context in self.clone().into_contexts() {
            let node = context.node;
            if let Some((labeled, own_edges)) = map(context).map(Context::into_parts) {
                nodes.push(labeled);
                edges.extend(own_edges);
            } else {
                dropped.insert(node);
            }
        }
        let kept = self.descendant(GenericGraph::<M, F, K>::from_nodes(nodes)?);
        let is_gone = |node| dropped.contains(&node) && !kept.contains_node(node);
        edges.retain(|edge| !is_gone(edge.from) && !is_gone(edge.to));
        kept.rewired(edges)
    }

    /// The nodes to which `map` gives a new label, without edges.
    pub(in crate::graph) fn nodes_mapped<M: Clone>(
        &self,
        mut map: impl FnMut(Node, &N) -> Option<M>,
    ) -> GenericGraph<M, E, K>
    where
        E: Clone,
    {
        let nodes = self.labeled_nodes().filter_map(|(node, old)| Some((node, map(node, old)?)));
        self.descendant(GenericGraph::from_sorted_nodes(nodes.collect()))
    }

    /// `part` with the edges that this graph has among its nodes.
    fn edges_within<M>(&self, part: &GenericGraph<M, E, K>) -> GenericGraph<M, E, K>
    where
        E: Clone,
    {
        let mut within = Vec::new();
        for node in part.nodes() {
            for edge in self.out_edges(node) {
                if (K::DIRECTED || edge.from <= edge.to) && part.contains_node(edge.to) {
                    within.push(edge.cloned());
                }
            }
        }
        part.rewired_unchecked(within)
    }

    /// Passes on the fresh-id counter.
    pub(in crate::graph) fn descendant<M, F, L>(
        &self,
        mut next: GenericGraph<M, F, L>,
    ) -> GenericGraph<M, F, L> {
        next.raise_next_id(self.next_id());
        next
    }
}
