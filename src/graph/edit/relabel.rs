//! Changing labels without changing their type.

use std::ops::{Index, IndexMut};

use crate::graph::kind::{Admits, Kind, Relabeled};
use crate::graph::parts::error::check_edge;
use crate::graph::{Edge, GenericGraph, GraphError, Node};

/// # Changing labels
///
/// Unlike the maps, these keep the labels' type, and so can share all that they leave alone.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let mut g = graph! { 1: 10, 2: 20; 1 -['a']-> 2, 1 -['b']-> 2 };
/// g[1] += 1;
/// assert_eq!(g.replace_edge_label(1, 2, 0, 'z'), Ok('a'));
/// let capped = g.relabel_nodes(|_, &level| (level > 15).then_some(15));
/// assert_eq!(capped, graph! { 1: 11, 2: 15; 1 -['z']-> 2, 1 -['b']-> 2 });
/// ```
impl<N: Clone, E: Clone, K: Kind> GenericGraph<N, E, K> {
    /// The graph in which each node that `change` gives a label has that label. O(n).
    #[must_use]
    pub fn relabel_nodes(&self, mut change: impl FnMut(Node, &N) -> Option<N>) -> Self {
        let mut next = self.clone();
        for (node, old) in self.labeled_nodes() {
            if let Some(new) = change(node, old) {
                *next.stored.labels.get_mut(node) = new;
            }
        }
        next
    }

    /// The graph in which each edge that `change` gives a label has that label. The kind is as for
    /// [`map_edges`](Self::map_edges). O(n + m).
    #[must_use]
    pub fn relabel_edges(
        &self,
        change: impl FnMut(Edge<&E>) -> Option<E>,
    ) -> GenericGraph<N, E, Relabeled<K>> {
        let mut next = self.clone();
        for (edge, nth) in self.pick_edges(change) {
            next.set_stored_label(edge, nth);
        }
        next.with_kind_unchecked()
    }

    /// Changes every node's label in place, in order of id.
    #[doc(alias = "node_weights_mut")]
    pub fn update_labels(&mut self, mut change: impl FnMut(Node, &mut N)) {
        let stored = &mut *self.stored;
        stored.live.iter().for_each(|node| change(node, stored.labels.get_mut(node)));
    }

    /// Gives a new label to the `nth` of the [`edges_between`](Self::edges_between) two nodes, counted
    /// from 0, and returns the old one. The edge keeps its place among them.
    ///
    /// # Errors
    ///
    /// There is no such edge, or the kind allows one edge per label and another has this one.
    pub fn replace_edge_label(
        &mut self,
        from: Node,
        to: Node,
        nth: usize,
        label: E,
    ) -> Result<E, GraphError>
    where
        K: Admits<E>,
    {
        if nth >= self.edges_between(from, to).len() {
            return Err(GraphError::MissingEdge { from, to });
        }
        let others = self.edges_between(from, to).enumerate().filter(|other| other.0 != nth);
        check_edge::<E, K>((from, to, &label), others.map(|other| other.1.label))?;
        Ok(self.set_stored_label(Edge { from, to, label }, nth))
    }

    /// Writes the label at both ends of an edge that exists, and returns the old one.
    fn set_stored_label(&mut self, Edge { from, to, label }: Edge<E>, nth: usize) -> E {
        if K::DIRECTED || from != to {
            self.incoming_mut().label_mut(to, from, nth).clone_from(&label);
        }
        std::mem::replace(self.stored.out.label_mut(from, to, nth), label)
    }
}

/// The label of a node.
///
/// # Panics
///
/// If the node is absent; [`label`](GenericGraph::label) gives an `Option`.
impl<N, E, K: Kind> Index<Node> for GenericGraph<N, E, K> {
    type Output = N;

    #[inline]
    #[track_caller]
    fn index(&self, node: Node) -> &N {
        let Some(label) = self.label(node) else { absent(node) };
        label
    }
}

impl<N: Clone, E: Clone, K: Kind> IndexMut<Node> for GenericGraph<N, E, K> {
    #[track_caller]
    fn index_mut(&mut self, node: Node) -> &mut N {
        let Some(label) = self.label_mut(node) else { absent(node) };
        label
    }
}

#[cold]
#[track_caller]
fn absent(node: Node) -> ! {
    panic!("{}", GraphError::MissingNode(node))
}
