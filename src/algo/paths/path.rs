//! Paths, and trees of paths from roots.

use derive_where::derive_where;

use crate::algo::weight::{Weight, is_infinite};
use crate::kind::Kind;
use crate::naming::{Ids, Known, Lookup, Naming};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// A start node and a series of edges, borrowed from their graph. It names its edges, so it is
/// clear which of two parallel ones it takes. `Id` is [`Node`], or a reference to a key.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[5]-> 2, 1 -[3]-> 2 };
/// let (_, path) = algo::shortest_path(&g, 1, 2, |&w| w)?.unwrap();
/// assert!(path.nodes().eq([1, 2]));
/// assert_eq!(path.edges()[0].label, &3);
/// # Ok::<(), AlgoError>(())
/// ```
#[doc(alias = "LPath")]
#[derive(Debug, PartialEq, Eq, Hash)]
#[derive_where(Clone; Id: Copy)]
pub struct Path<'g, E, Id = Node> {
    pub(crate) start: Id,
    pub(crate) edges: Vec<Edge<&'g E, Id>>,
}

impl<'g, E> Path<'g, E> {
    pub(crate) fn named<Names: Naming>(self, names: &Names) -> Path<'g, E, Names::Name<'_>> {
        Path { start: names.known(self.start), edges: names.all_known_ends(self.edges) }
    }
}

impl<'g, E, Id: Copy + PartialEq> Path<'g, E, Id> {
    /// The nodes from first to last: one more than there are edges.
    pub fn nodes(&self) -> impl Iterator<Item = Id> + Clone {
        let onward = self.edges.iter().scan(self.start, |here, edge| {
            *here = other_end(edge, *here);
            Some(*here)
        });
        std::iter::once(self.start).chain(onward)
    }

    /// The edges from first to last. Where direction is ignored, one may point against the path.
    /// An undirected edge points the way it is walked; to compare or hash it with one from elsewhere,
    /// see [`Edge::normalized`].
    #[must_use]
    pub fn edges(&self) -> &[Edge<&'g E, Id>] {
        &self.edges
    }
}

/// For each node that a search reached: its root, its distance from it, and the path between them.
///
/// | Operation | Cost |
/// |---|---|
/// | `distance`, `root` | O(1) |
/// | `path`, `path_between` | the length of the path |
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[4]-> 2, 2 -[1]-> 3, 9 -[2]-> 3 };
/// let tree = algo::dijkstra(&g, [1, 9], |&w| w)?;
/// assert_eq!((tree.root(3), tree.distance(3)), (Some(9), Some(2)));
/// assert!(tree.path(3).unwrap().nodes().eq([9, 3]));
/// # Ok::<(), AlgoError>(())
/// ```
#[doc(alias("RTree", "LRTree", "Voronoi"))]
#[derive(Debug)]
#[must_use]
#[derive_where(Clone; W)]
pub struct PathTree<'g, E, W, Names = Ids> {
    names: &'g Names,
    /// Each parent stands before its children.
    steps: Vec<Step<'g, E, W>>,
    /// Right only for the nodes in `steps`.
    positions: NodeTable<u32>,
    /// Whether paths lead to their root, not from it.
    inward: bool,
}

#[derive(Debug)]
#[derive_where(Clone; W)]
struct Step<'g, E, W> {
    node: Node,
    root: Node,
    distance: W,
    /// `None` at a root.
    edge: Option<Edge<&'g E>>,
}

fn other_end<E, Id: Copy + PartialEq>(edge: &Edge<E, Id>, end: Id) -> Id {
    if edge.from == end { edge.to } else { edge.from }
}

/// Collects the steps of a search, and indexes them when it is over.
pub(in crate::algo) struct PathTreeBuilder<'g, E, W>(Vec<Step<'g, E, W>>);

impl<'g, E, W> PathTreeBuilder<'g, E, W> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a root, or a new node by an edge whose other end was added before.
    #[inline]
    pub fn push(&mut self, node: Node, distance: W, edge: Option<Edge<&'g E>>) {
        self.0.push(Step { node, root: node, distance, edge });
    }

    pub fn finish<N, K: Kind>(
        self,
        graph: &GenericGraph<N, E, K>,
        inward: bool,
    ) -> PathTree<'g, E, W> {
        let (mut steps, mut positions) = (self.0, NodeTable::new(graph, 0));
        steps.iter().zip(0..=u32::MAX).for_each(|(step, position)| positions[step.node] = position);
        let has_one_root = steps.iter().skip(1).all(|step| step.edge.is_some());
        for index in 1..steps.len() {
            if let Some(edge) = steps[index].edge {
                let above =
                    if has_one_root { 0 } else { positions[other_end(&edge, steps[index].node)] };
                steps[index].root = steps[above as usize].root;
            }
        }
        PathTree { names: &Ids, steps, positions, inward }
    }
}

impl<'g, E, W> PathTree<'g, E, W> {
    pub(in crate::algo) fn named<Names>(self, names: &'g Names) -> PathTree<'g, E, W, Names> {
        PathTree { names, steps: self.steps, positions: self.positions, inward: self.inward }
    }
}

impl<'g, E, W: Clone, Names: Naming> PathTree<'g, E, W, Names> {
    fn step(&self, node: Node) -> Option<&Step<'g, E, W>> {
        self.steps.get(self.positions[node] as usize).filter(|step| step.node == node)
    }

    /// Whether `node` was reached, and not only over an infinite edge.
    pub(super) fn is_finite(&self, node: Node) -> bool
    where
        W: Weight,
    {
        self.step(node).is_some_and(|step| !is_infinite(&step.distance))
    }

    /// The distance between `node` and its root, unless it was not reached.
    #[doc(alias("getDistance", "nearestDist"))]
    #[must_use]
    pub fn distance<Q>(&self, node: Q) -> Option<W>
    where
        Names: Lookup<Q>,
    {
        self.step(self.names.find(node)?).map(|step| step.distance.clone())
    }

    /// The root nearest to `node`, unless it was not reached.
    #[doc(alias("nearestNode", "voronoiSet"))]
    #[must_use]
    pub fn root<Q>(&self, node: Q) -> Option<Names::Name<'g>>
    where
        Names: Lookup<Q>,
    {
        self.step(self.names.find(node)?).map(|step| self.names.known(step.root))
    }

    /// The path from its root to `node`; for [`dijkstra_inward`](crate::algo::dijkstra_inward), from
    /// `node` to its root.
    #[doc(alias("getPath", "getLPath", "getLPathNodes", "nearestPath"))]
    #[must_use]
    pub fn path<Q>(&self, node: Q) -> Option<Path<'g, E, Names::Name<'g>>>
    where
        Names: Lookup<Q>,
    {
        let Step { node, root, .. } = *self.step(self.names.find(node)?)?;
        if self.inward { self.between(node, root) } else { self.between(root, node) }
    }

    /// The path within the tree, direction ignored, unless the two nodes have no root in common.
    #[doc(alias = "msPath")]
    #[must_use]
    pub fn path_between<Q>(&self, from: Q, to: Q) -> Option<Path<'g, E, Names::Name<'g>>>
    where
        Names: Lookup<Q>,
    {
        self.between(self.names.find(from)?, self.names.find(to)?)
    }

    fn between(&self, from: Node, to: Node) -> Option<Path<'g, E, Names::Name<'g>>> {
        if self.step(from)?.root != self.step(to)?.root {
            return None;
        }
        let (mut ends, mut halves) = ([from, to], [Vec::new(), Vec::new()]);
        while ends[0] != ends[1] {
            let later = usize::from(self.positions[ends[0]] < self.positions[ends[1]]);
            let edge = self.step(ends[later])?.edge?;
            halves[later].push(edge);
            ends[later] = other_end(&edge, ends[later]);
        }
        let [mut edges, descent] = halves;
        edges.extend(descent.into_iter().rev());
        Some(Path { start: from, edges }.named(self.names))
    }

    /// The nodes reached, with their distances, in the order in which the search settled them.
    #[must_use]
    pub fn distances(&self) -> impl ExactSizeIterator<Item = (Names::Name<'g>, W)> + Clone {
        self.steps.iter().map(|step| (self.names.known(step.node), step.distance.clone()))
    }

    /// The edges of the tree, in the same order.
    #[doc(alias("bfe", "bfen"))]
    pub fn edges(&self) -> impl Iterator<Item = Edge<&'g E, Names::Name<'g>>> + Clone {
        self.steps.iter().filter_map(|step| Some(self.names.known_ends(step.edge?)))
    }
}
