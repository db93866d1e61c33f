//! What the searches for many shortest paths between two nodes share.

use super::bellman_ford::bellman_ford;
use super::dijkstra;
use super::path::Path;
use crate::algo::bare::bare;
use crate::algo::weight::weigh;
use crate::algo::{AlgoError, Follow, Weight, dfs, dfs_along};
use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Graph, Node};

/// A graph whose edges are labelled with their numbers in [`Routes`], which tell parallel ones apart.
pub(super) type Version = Graph<(), usize>;

/// The edges that `from` reaches, weighed. An undirected one is there both ways.
pub(super) struct Routes<'g, E, W> {
    pub from: Node,
    pub to: Node,
    pub whole: Version,
    pub edges: Vec<Edge<&'g E>>,
    pub weights: Vec<W>,
    pub any_negative: bool,
}

/// A shortest path in some version.
pub(super) struct Shortest<W> {
    pub length: W,
    pub edges: Vec<usize>,
    /// A node that the search did not come to has `length`, since it is no nearer.
    pub distances: NodeTable<W>,
}

impl<'g, E, W: Weight> Routes<'g, E, W> {
    pub fn new<N, K: Kind>(
        graph: &'g GenericGraph<N, E, K>,
        (from, to): (Node, Node),
        mut weight: impl FnMut(&E) -> W,
    ) -> Result<Self, AlgoError> {
        let edges = Vec::from_iter(dfs(graph, [from]).flat_map(|node| graph.out_edges(node)));
        let weights: Vec<W> =
            edges.iter().map(|&edge| weigh(edge, &mut weight)).collect::<Result<_, _>>()?;
        let numbered = edges.iter().enumerate().map(|(number, edge)| (edge.from, edge.to, number));
        let any_negative = weights.iter().any(|weight| *weight < W::zero());
        Ok(Self { from, to, whole: bare(graph, numbered), edges, weights, any_negative })
    }

    pub fn shortest(&self, version: &Version) -> Result<Option<Shortest<W>>, AlgoError> {
        let weight = |&number: &usize| self.weights[number].clone();
        let tree = if self.any_negative {
            bellman_ford(version, [self.from], weight)
        } else {
            dijkstra::search(version, Follow::Forward, vec![self.from], Some(self.to), weight)
        }?;
        Ok(tree.distance(self.to).zip(tree.path(self.to)).map(|(length, path)| {
            let mut distances = NodeTable::new(version, length.clone());
            tree.distances().for_each(|(node, distance)| distances[node] = distance);
            Shortest { length, edges: path.edges.iter().map(|e| *e.label).collect(), distances }
        }))
    }

    /// The edges that can lie on a path to `to`, which ends there.
    pub fn without_dead_ends(&self, version: &Version) -> Version {
        let mut leads_on = NodeTable::new(version, false);
        dfs_along(version, [self.to], Follow::Backward).for_each(|node| leads_on[node] = true);
        version.filter_edges(|e| leads_on[e.to] && e.from != self.to && e.from != e.to)
    }

    pub fn path(&self, numbers: impl IntoIterator<Item = usize>) -> Path<'g, E> {
        Path { start: self.from, edges: numbers.into_iter().map(|n| self.edges[n]).collect() }
    }
}
