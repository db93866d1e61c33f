//! Many edits in one call.

use crate::graph::build::bulk::{check_sorted, sort_edges, sorted_nodes};
use crate::graph::build::sort::sort_by_to;
use crate::graph::kind::{Admits, Direction, Kind, Unconstrained};
use crate::graph::parts::error::{check_edge, is_constrained};
use crate::graph::storage::hubs::LEAST_HUB_LEN;
use crate::graph::{Edge, GenericGraph, GraphError, Node};

/// # Batches
///
/// A batch gives the graph that its single edits would, nodes first. It copies each page of storage
/// that it touches once, and a refused batch changes nothing. Pass `[]` for no nodes, and
/// `None::<Edge<_>>` for no edges.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { 1 --> 2 };
/// g.insert_all([(3, ()), (4, ())], [(2, 3), (3, 4)])?;
/// assert_eq!(g.insert_all([(5, ())], [(5, 6)]), Err(GraphError::MissingNode(6)));
/// assert_eq!(g.without_all([1], [(3, 4)]), graph! { 2, 3, 4; 2 --> 3 });
/// # Ok::<(), GraphError>(())
/// ```
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// Adds all these nodes and edges, or none.
    ///
    /// # Errors
    ///
    /// A node is present or listed twice, an end is absent, or the kind forbids an edge.
    #[doc(alias("insNodes", "insEdges"))]
    pub fn insert_all(
        &mut self,
        nodes: impl IntoIterator<Item = (Node, N)>,
        edges: impl IntoIterator<Item = impl Into<Edge<E>>>,
    ) -> Result<(), GraphError>
    where
        K: Admits<E>,
    {
        let nodes = sorted_nodes(Vec::from_iter(nodes))?;
        let mut edges = Vec::from_iter(edges.into_iter().map(Into::into));
        self.check_batch(&nodes, &mut edges)?;
        let entries_made = nodes.len() + edges.len();
        nodes.into_iter().for_each(|(node, label)| self.place_node(node, label));
        self.link_sorted(edges);
        self.sweep(entries_made);
        Ok(())
    }

    /// Removes these nodes with their edges, and every edge between these pairs. What is absent is
    /// skipped.
    #[doc(alias("delNodes", "delEdges"))]
    pub fn remove_all(
        &mut self,
        nodes: impl IntoIterator<Item = Node>,
        pairs: impl IntoIterator<Item = (Node, Node)>,
    ) {
        nodes.into_iter().for_each(|node| drop(self.remove_node(node)));
        pairs.into_iter().for_each(|(from, to)| _ = self.remove_edges(from, to));
    }

    /// Also sorts the edges. The nodes must be sorted.
    fn check_batch(&self, nodes: &[(Node, N)], edges: &mut [Edge<E>]) -> Result<(), GraphError>
    where
        K: Admits<E>,
    {
        nodes.iter().try_for_each(|entry| self.check_absent(entry.0))?;
        let is_new = |end: &Node| nodes.binary_search_by_key(end, |entry| entry.0).is_ok();
        let mut ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        if let Some(end) = ends.find(|end| !self.contains_node(*end) && !is_new(end)) {
            return Err(GraphError::MissingNode(end));
        }
        sort_edges::<E, K>(edges);
        check_sorted::<E, K>(edges)?;
        edges.iter().filter(|_| is_constrained::<E, K>()).try_for_each(|edge| {
            let standing = self.edges_between(edge.from, edge.to).map(|other| other.label);
            check_edge::<E, K>((edge.from, edge.to, &edge.label), standing)
        })
    }

    /// Adds edges that fit, and that `sort_edges` has ordered.
    fn link_sorted(&mut self, mut edges: Vec<Edge<E>>) {
        self.stored.tally.edges += edges.len();
        let mut long_lists = Vec::new();
        let mut note =
            |owner, len| long_lists.extend((len > LEAST_HUB_LEN).then_some((owner, len)));
        self.stored.out.extend_sorted(&edges, |e| e.from, |e| (e.to, e.label.clone()), &mut note);
        edges.retain(|edge| K::DIRECTED || edge.from != edge.to);
        sort_by_to(&mut edges);
        self.incoming_mut().extend_sorted(
            &edges,
            |e| e.to,
            |e| (e.from, e.label.clone()),
            &mut note,
        );
        long_lists.into_iter().for_each(|(owner, len)| self.note_growth(owner, len));
    }
}

/// Adds edges as one batch. An absent end is created, with the default label.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g: Graph<(), ()> = [(1, 2)].into_iter().collect();
/// g.extend([(2, 3), (3, 1)]);
/// assert_eq!(g, graph! { 1 --> 2, 2 --> 3, 3 --> 1 });
/// ```
impl<N: Clone + Default, E: Clone, D: Direction, T: Into<Edge<E>>> Extend<T>
    for GenericGraph<N, E, Unconstrained<D>>
{
    fn extend<I: IntoIterator<Item = T>>(&mut self, edges: I) {
        let edges: Vec<Edge<E>> = edges.into_iter().map(Into::into).collect();
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let mut absent = Vec::from_iter(ends.filter(|&end| !self.contains_node(end)));
        absent.sort_unstable();
        absent.dedup();
        let nodes = absent.into_iter().map(|node| (node, N::default()));
        self.insert_all(nodes, edges).expect("this kind forbids no edge");
    }
}

/// As [`from_edges`](GenericGraph::from_edges).
impl<N: Clone + Default, E: Clone, D: Direction, T: Into<Edge<E>>> FromIterator<T>
    for GenericGraph<N, E, Unconstrained<D>>
{
    fn from_iter<I: IntoIterator<Item = T>>(edges: I) -> Self {
        Self::from_edges(edges).expect("this kind forbids no edge")
    }
}
