//! The part of a graph that a picture marks.

use crate::algo::{Forest, Path, PathTree, SpanningForest, Weight};
use crate::kind::Kind;
use crate::pattern::Match;
use crate::{Edge, Node};

/// Nodes and edges to mark in a [`Picture`](super::Picture). A reference to a path, a tree of paths,
/// a spanning or depth-first forest, or a match converts into one; see there for an example.
#[derive(Clone, Debug)]
pub struct Highlight<'g, E> {
    pub(super) nodes: Vec<Node>,
    /// An edge without a label is the oldest between its ends.
    pub(super) edges: Vec<Edge<Option<&'g E>>>,
}

impl<'g, E> Highlight<'g, E> {
    /// These nodes and these edges.
    pub fn new(
        nodes: impl IntoIterator<Item = Node>,
        edges: impl IntoIterator<Item = Edge<&'g E>>,
    ) -> Self {
        let edges = edges.into_iter().map(|edge| edge.map_label(Some)).collect();
        Self { nodes: nodes.into_iter().collect(), edges }
    }
}

impl<'g, E> From<&Path<'g, E>> for Highlight<'g, E> {
    fn from(path: &Path<'g, E>) -> Self {
        Self::new(path.nodes(), path.edges().iter().copied())
    }
}

impl<'g, E, W: Clone> From<&PathTree<'g, E, W>> for Highlight<'g, E> {
    fn from(tree: &PathTree<'g, E, W>) -> Self {
        Self::new(tree.distances().map(|entry| entry.0), tree.edges())
    }
}

impl<'g, N, E, K: Kind, W: Weight> From<&SpanningForest<'g, N, E, K, W>> for Highlight<'g, E> {
    fn from(forest: &SpanningForest<'g, N, E, K, W>) -> Self {
        Self::new([], forest.edges().iter().copied())
    }
}

impl<E> From<&Forest> for Highlight<'_, E> {
    fn from(forest: &Forest) -> Self {
        let (mut trees, mut edges) = (Vec::from_iter(forest.trees()), Vec::new());
        while let Some(tree) = trees.pop() {
            let from = tree.root();
            edges.extend(tree.children().map(|child| Edge { from, to: child.root(), label: None }));
            trees.extend(tree.children());
        }
        Self { nodes: forest.preorder().collect(), edges }
    }
}

impl<'g, N, E, K: Kind> From<&Match<'g, N, E, K>> for Highlight<'g, E> {
    fn from(found: &Match<'g, N, E, K>) -> Self {
        Self::new(found.nodes().iter().copied(), found.edges())
    }
}
