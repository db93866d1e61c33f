//! One match of a pattern.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use smallvec::{SmallVec, smallvec};

use crate::kind::Kind;
use crate::pattern::spec::{NodeView, Notes, Shape, Spec};
use crate::{Edge, GenericGraph, Node};

/// The nodes and edges that a pattern was given in a graph.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -['x']-> 2, 3 -['y']-> 4 };
/// let found = find!(&g, (a) -['x']-> (b)).next().unwrap();
/// assert_eq!((found.node("b"), found.edge(0)), (Some(2), Some((1, 2, &'x').into())));
/// assert_eq!(found.rest(), graph! { 3 -['y']-> 4 });
/// ```
pub struct Match<'g, N, E, K> {
    pub(crate) graph: &'g GenericGraph<N, E, K>,
    shape: Arc<Shape>,
    pub(super) nodes: SmallVec<[Node; 8]>,
    /// For each link.
    pub(super) edges: SmallVec<[Option<Edge<&'g E>>; 8]>,
    lists: Vec<Vec<(&'g E, Node, &'g N)>>,
    /// Tells rewriting that a guard's verdict may rest on any part of the graph.
    has_lent_graph: AtomicBool,
}

impl<'g, N, E, K: Kind> Match<'g, N, E, K> {
    pub(super) fn blank(shape: &Arc<Shape>, graph: &'g GenericGraph<N, E, K>) -> Self {
        Self {
            graph,
            shape: Arc::clone(shape),
            nodes: smallvec![0; shape.places.len()],
            edges: smallvec![None; shape.links.len()],
            lists: vec![Vec::new(); shape.lists.len()],
            has_lent_graph: AtomicBool::new(false),
        }
    }

    pub(super) fn fill_lists(&mut self, spec: &Spec<'_, N, E>, notes: Option<&Notes>) {
        let graph = self.graph;
        for (entries, list) in self.lists.iter_mut().zip(&spec.shape.lists) {
            entries.clear();
            let node = self.nodes[list.place];
            let Some(view) = NodeView::new(graph, node, notes) else { continue };
            // The view lends labels only for as long as the notes, so they are read from the graph.
            let Some(unnoted) = NodeView::new(graph, node, None) else { continue };
            for (edge, other) in unnoted.edges(list.fan.follow) {
                if spec.accepts_edge(list.fan.edge_test, edge)
                    && view
                        .at(other)
                        .is_some_and(|neighbor| spec.accepts_neighbor(&list.fan, neighbor))
                {
                    entries.push((edge, other, &graph[other]));
                }
            }
        }
    }

    pub(super) fn has_lent_graph(&self) -> bool {
        self.has_lent_graph.load(Ordering::Relaxed)
    }

    /// The graph that was searched.
    #[must_use]
    pub fn graph(&self) -> &'g GenericGraph<N, E, K> {
        self.has_lent_graph.store(true, Ordering::Relaxed);
        self.graph
    }

    /// The node for each name, in the order of first mention.
    #[inline]
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The node for `name`, if the pattern has that name.
    #[must_use]
    pub fn node(&self, name: &str) -> Option<Node> {
        Some(self.nodes[self.shape.names.iter().position(|other| other == name)?])
    }

    /// The label of the node for `name`.
    #[must_use]
    pub fn label(&self, name: &str) -> Option<&'g N> {
        self.graph.label(self.node(name)?)
    }

    /// The edge for the pattern's link number `link`, counted from 0, unless that is a path or an
    /// absent link.
    #[inline]
    #[must_use]
    pub fn edge(&self, link: usize) -> Option<Edge<&'g E>> {
        *self.edges.get(link)?
    }

    /// The matched edges, in the order of their links.
    pub fn edges(&self) -> impl Iterator<Item = Edge<&'g E>> + Clone {
        self.edges.iter().flatten().copied()
    }

    /// The neighbours [collected](crate::pattern::Neighbors::named) under `name`, as `(edge label,
    /// id, label)`: one entry per edge, in the order of [`neighbors`](GenericGraph::neighbors).
    #[must_use]
    pub fn list(&self, name: &str) -> Option<&[(&'g E, Node, &'g N)]> {
        Some(&self.lists[self.shape.lists.iter().position(|list| list.name == name)?])
    }

    /// The graph without the matched nodes, at the cost of their degrees.
    #[must_use]
    pub fn rest(&self) -> GenericGraph<N, E, K>
    where
        N: Clone,
        E: Clone,
    {
        self.nodes.iter().fold(self.graph().clone(), |rest, &node| rest.match_node(node).1)
    }
}

impl<N, E, K> Clone for Match<'_, N, E, K> {
    fn clone(&self) -> Self {
        // The copy may lend the graph, unseen by rewriting.
        self.has_lent_graph.store(true, Ordering::Relaxed);
        let (nodes, edges) = (SmallVec::from_slice(&self.nodes), SmallVec::from_slice(&self.edges));
        let (shape, lists) = (Arc::clone(&self.shape), self.lists.clone());
        Self { graph: self.graph, shape, nodes, edges, lists, has_lent_graph: false.into() }
    }
}

impl<N, E, K> fmt::Debug for Match<'_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.shape.names.iter().zip(&self.nodes)).finish()
    }
}
