//! Building a graph in bulk.

use super::sort::{sort_by_ends, sort_by_to, sort_nodes};
use crate::graph::kind::{Admits, Kind};
use crate::graph::parts::error::{check_edge, is_constrained};
use crate::graph::storage::hubs::find_hubs;
use crate::graph::storage::layout::{Storage, Tally};
use crate::graph::{Edge, GenericGraph, GraphError, Node};
use crate::store::{Adjacency, Labels, NodeSet};

/// # Building
///
/// These take O(n + m), and are much quicker than inserting one edge at a time. An edge is
/// `(from, to, label)`, or `(from, to)` when `E` is `()`, or a reference to either, or an [`Edge`].
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// The graph of these nodes and edges.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let g = Graph::from_parts([(1, "Bonn"), (2, "Köln")], [(1, 2, 28)])?;
    /// assert_eq!(g, graph! { 1: "Bonn", 2: "Köln"; 1 -[28]-> 2 });
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A node is listed twice, an edge names a node that is not listed, or the kind forbids an
    /// edge.
    #[doc(alias("mkGraph", "mkUGraph"))]
    pub fn from_parts(
        nodes: impl IntoIterator<Item = (Node, N)>,
        edges: impl IntoIterator<Item = impl Into<Edge<E>>>,
    ) -> Result<Self, GraphError>
    where
        K: Admits<E>,
    {
        Self::from_nodes(nodes)?.rewired(edges)
    }

    /// The graph of these nodes, without edges.
    ///
    /// # Errors
    ///
    /// A node is listed twice.
    pub fn from_nodes(nodes: impl IntoIterator<Item = (Node, N)>) -> Result<Self, GraphError> {
        sorted_nodes(Vec::from_iter(nodes)).map(Self::from_sorted_nodes)
    }

    /// The graph of these edges and their ends, which get the default label.
    ///
    /// # Errors
    ///
    /// The kind forbids an edge. [`Graph`](crate::Graph) and [`UnGraph`](crate::UnGraph) forbid
    /// none.
    pub fn from_edges(
        edges: impl IntoIterator<Item = impl Into<Edge<E>>>,
    ) -> Result<Self, GraphError>
    where
        N: Default,
        K: Admits<E>,
    {
        let wiring = Wiring::checked::<K>(edges.into_iter().map(Into::into).collect())?;
        let nodes = with_default_labels(wiring.ends_outside(&NodeSet::new()));
        Ok(Self::from_sorted_nodes(nodes).wired(wiring))
    }

    pub(in crate::graph) fn from_sorted_nodes(nodes: Vec<(Node, N)>) -> Self {
        let mut stored = Storage::EMPTY;
        stored.tally.nodes = nodes.len();
        stored.tally.next_id = nodes.last().map_or(0, |entry| u64::from(entry.0) + 1);
        stored.live = ids_of(&nodes);
        stored.labels = Labels::from_sorted(nodes.into_iter());
        Self::of_storage(stored)
    }
}

impl<N, E, K: Kind> GenericGraph<N, E, K> {
    /// The same nodes with these edges in place of their own, as a graph of any kind.
    ///
    /// The nodes are shared, so the cost follows the new edges alone.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    ///
    /// let g = graph! { 1: 'a', 2: 'b'; 1 --> 2 };
    /// assert_eq!(g.rewired([(2, 1, 0.5)])?, graph! { 1: 'a', 2: 'b'; 1 -[0.5]- 2 });
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// An edge names an absent node, or the new kind forbids it.
    pub fn rewired<F: Clone, L: Admits<F>>(
        &self,
        edges: impl IntoIterator<Item = impl Into<Edge<F>>>,
    ) -> Result<GenericGraph<N, F, L>, GraphError> {
        let wiring = Wiring::checked::<L>(edges.into_iter().map(Into::into).collect())?;
        match wiring.ends_outside(&self.stored.live).first() {
            Some(&end) => Err(GraphError::MissingNode(end)),
            None => Ok(self.wired(wiring)),
        }
    }

    /// As `rewired`, for edges known to fit the nodes and the kind.
    pub(in crate::graph) fn rewired_unchecked<F: Clone, L: Kind>(
        &self,
        mut edges: Vec<Edge<F>>,
    ) -> GenericGraph<N, F, L> {
        sort_edges::<F, L>(&mut edges);
        self.wired(Wiring::from_sorted(edges, L::DIRECTED))
    }

    fn wired<F, L>(&self, wiring: Wiring<F>) -> GenericGraph<N, F, L> {
        GenericGraph::of_storage(Storage {
            live: self.stored.live.clone(),
            labels: self.stored.labels.clone(),
            hubs: find_hubs(
                [&wiring.out, &wiring.into],
                self.stored.tally.nodes,
                wiring.edge_count,
            ),
            out: wiring.out,
            into: wiring.into,
            tally: Tally { edges: wiring.edge_count, stale_edges: 0, ..self.stored.tally },
        })
    }
}

fn ids_of<N>(sorted: &[(Node, N)]) -> NodeSet {
    let mut ids = NodeSet::new();
    ids.extend_sorted(sorted.iter().map(|entry| entry.0));
    ids
}

/// `ends` is two ascending runs.
fn with_default_labels<N: Default>(mut ends: Vec<Node>) -> Vec<(Node, N)> {
    #[expect(clippy::stable_sort_primitive, reason = "this sort merges the two runs")]
    ends.sort();
    ends.dedup();
    ends.into_iter().map(|node| (node, N::default())).collect()
}

/// The edges of a graph in their stored form.
struct Wiring<E> {
    out: Adjacency<E>,
    into: Adjacency<E>,
    edge_count: usize,
}

impl<E: Clone> Wiring<E> {
    fn checked<K: Admits<E>>(mut edges: Vec<Edge<E>>) -> Result<Self, GraphError> {
        sort_edges::<E, K>(&mut edges);
        check_sorted::<E, K>(&edges)?;
        Ok(Self::from_sorted(edges, K::DIRECTED))
    }

    fn from_sorted(mut edges: Vec<Edge<E>>, is_directed: bool) -> Self {
        let edge_count = edges.len();
        let mut out = Adjacency::new();
        if is_directed {
            out = Adjacency::from_sorted(edges.iter().map(|e| (e.from, e.to, e.label.clone())));
        } else {
            // With the mirror images last, one stable sort by `to` orders each list by `from`.
            edges.reserve_exact(edge_count);
            for index in 0..edge_count {
                if edges[index].from != edges[index].to {
                    edges.push(edges[index].clone().reversed());
                }
            }
        }
        sort_by_to(&mut edges);
        let into = Adjacency::from_sorted(edges.into_iter().map(|e| (e.to, e.from, e.label)));
        let (out, into) = if is_directed { (out, into) } else { (into, out) };
        Self { out, into, edge_count }
    }

    /// The nodes that have edges and are not `known`, in two ascending runs.
    fn ends_outside(&self, known: &NodeSet) -> Vec<Node> {
        let mut ends = Vec::new();
        self.out.for_each_owner_outside(known, |end| ends.push(end));
        self.into.for_each_owner_outside(known, |end| ends.push(end));
        ends
    }
}

pub(in crate::graph) fn sorted_nodes<N>(
    mut nodes: Vec<(Node, N)>,
) -> Result<Vec<(Node, N)>, GraphError> {
    sort_nodes(&mut nodes);
    match nodes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => Err(GraphError::DuplicateNode(pair[0].0)),
        None => Ok(nodes),
    }
}

/// Puts edges in the order of `edges()`, keeping that of parallel ones.
pub(in crate::graph) fn sort_edges<E, K: Kind>(edges: &mut [Edge<E>]) {
    if !K::DIRECTED {
        for edge in edges.iter_mut().filter(|edge| edge.from > edge.to) {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
    }
    sort_by_ends(edges);
}

pub(in crate::graph) fn check_sorted<E, K: Admits<E>>(edges: &[Edge<E>]) -> Result<(), GraphError> {
    if is_constrained::<E, K>() {
        for parallel in edges.chunk_by(|a, b| a.ends() == b.ends()) {
            for (index, edge) in parallel.iter().enumerate() {
                let earlier = parallel[..index].iter().map(|edge| &edge.label);
                check_edge::<E, K>((edge.from, edge.to, &edge.label), earlier)?;
            }
        }
    }
    Ok(())
}
