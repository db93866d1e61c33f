//! Transitive and reflexive closure.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::node_table::NodeTable;
use super::run_set::{RunSet, Union};
use super::{AlgoError, strong_components};
use crate::kind::{Kind, Unconstrained};
use crate::{GenericGraph, Node};

type Closed<N, K> = GenericGraph<N, (), Unconstrained<<K as Kind>::Direction>>;

/// Which nodes reach which: a closure, held as one compressed bit set per strong component.
///
/// The closure of a road network has some 10¹⁰ edges, and this value answers for it in the space of
/// its nodes. At worst it takes n / 4 bytes for each strong component.
///
/// An undirected edge leads both ways, so there every node with an edge reaches itself.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closure = algo::transitive_closure(&graph! { 1 --> 2, 2 --> 3 });
/// assert!(closure.reaches(1, 3) && !closure.reaches(1, 1));
/// assert_eq!(closure.edge_count(), 3);
/// assert_eq!(closure.to_graph(1000)?, graph! { 1 --> 2, 1 --> 3, 2 --> 3 });
/// # Ok::<(), AlgoError>(())
/// ```
#[must_use]
pub struct Reachability<N, K: Kind> {
    nodes: Closed<N, K>,
    layout: Layout,
    /// For each component, the positions that it reaches, its own included.
    reached: Vec<RunSet>,
    /// For each component, whether its nodes reach themselves.
    has_loops: Vec<bool>,
}

/// The nodes laid out component by component, in topological order.
#[derive(Clone)]
pub(super) struct Layout {
    nodes: Vec<Node>,
    spans: Vec<Range<usize>>,
    pub component: NodeTable<usize>,
}

impl Layout {
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let mut layout =
            Self { nodes: Vec::new(), spans: Vec::new(), component: NodeTable::new(graph, 0) };
        for (index, members) in strong_components(graph).into_iter().enumerate() {
            members.iter().for_each(|&node| layout.component[node] = index);
            layout.spans.push(layout.nodes.len()..layout.nodes.len() + members.len());
            layout.nodes.extend(members);
        }
        layout
    }

    pub fn members(&self, component: usize) -> &[Node] {
        &self.nodes[self.spans[component].clone()]
    }

    /// What each component reaches. `needed` hears of each edge between components that no longer
    /// path implies.
    pub fn close<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        mut needed: impl FnMut(usize, usize),
    ) -> Vec<RunSet> {
        let (mut reached, mut below) = (vec![RunSet::default(); self.spans.len()], Vec::new());
        for component in (0..self.spans.len()).rev() {
            let successors =
                self.members(component).iter().flat_map(|&node| graph.successors(node));
            below.extend(
                successors.map(|node| self.component[node]).filter(|&other| other != component),
            );
            // Nearest first, so that whatever it reaches can be skipped.
            below.sort_unstable();
            let mut union = Union::default();
            union.add(&RunSet::of_range(self.spans[component].clone()));
            for other in below.drain(..) {
                if !union.contains(self.spans[other].start) {
                    union.add(&reached[other]);
                    needed(component, other);
                }
            }
            reached[component] = union.finish();
        }
        reached
    }
}

impl<N, K: Kind> Reachability<N, K> {
    fn new<E>(graph: &GenericGraph<N, E, K>, reflexive: bool) -> Self {
        let layout = Layout::new(graph);
        let on_cycle =
            |members: &[Node]| members.len() > 1 || graph.contains_edge(members[0], members[0]);
        Self {
            nodes: on_nodes_of::<_, _, _, K>(graph, std::iter::empty()),
            reached: layout.close(graph, |_, _| ()),
            has_loops: (0..layout.spans.len())
                .map(|c| reflexive || on_cycle(layout.members(c)))
                .collect(),
            layout,
        }
    }

    /// Whether the closure has an edge from `from` to `to`. O(log n).
    #[must_use]
    pub fn reaches(&self, from: Node, to: Node) -> bool {
        if !self.nodes.contains_node(from) || !self.nodes.contains_node(to) {
            return false;
        }
        let (source, target) = (self.layout.component[from], self.layout.component[to]);
        if source == target {
            self.has_loops[source]
        } else {
            self.reached[source].contains(self.layout.spans[target].start)
        }
    }

    /// The number of edges in the closure, counted without listing them.
    #[must_use]
    pub fn edge_count(&self) -> u64 {
        let count = |(component, reached): (usize, &RunSet)| {
            let size = self.layout.spans[component].len() as u64;
            let targets = reached.len() - u64::from(!self.has_loops[component]);
            if K::DIRECTED { size * targets } else { targets * (size + 1) / 2 }
        };
        self.reached.iter().enumerate().map(count).sum()
    }

    /// The closure's edges as `(from, to)`, lazily, in the order of [`GenericGraph::edges`].
    pub fn edges(&self) -> impl Iterator<Item = (Node, Node)> {
        let mut recent: Option<(usize, Arc<[Node]>)> = None;
        self.nodes.nodes().flat_map(move |from| {
            let component = self.layout.component[from];
            recent.take_if(|recent| recent.0 != component);
            let targets =
                Arc::clone(&recent.get_or_insert_with(|| (component, self.targets(component))).1);
            let first = if K::DIRECTED { 0 } else { targets.partition_point(|&to| to < from) };
            (first..targets.len()).map(move |index| (from, targets[index]))
        })
    }

    fn targets(&self, component: usize) -> Arc<[Node]> {
        // A node that is on no cycle is alone in its component, and first in its own set.
        let positions = self.reached[component].iter().skip((!self.has_loops[component]).into());
        let mut targets: Vec<_> = positions.map(|position| self.layout.nodes[position]).collect();
        targets.sort_unstable();
        targets.into()
    }

    /// The closure as a graph on the same nodes, with one unlabelled edge per pair.
    ///
    /// # Errors
    ///
    /// [`AlgoError::TooLarge`] if it has more than `edge_limit` edges.
    pub fn to_graph(
        &self,
        edge_limit: u64,
    ) -> Result<GenericGraph<N, (), Unconstrained<K::Direction>>, AlgoError> {
        match self.edge_count() {
            edges if edges > edge_limit => Err(AlgoError::TooLarge { edges, limit: edge_limit }),
            _ => Ok(on_nodes_of::<_, _, _, K>(&self.nodes, self.edges())),
        }
    }
}

impl<N, K: Kind> Clone for Reachability<N, K> {
    fn clone(&self) -> Self {
        Self {
            nodes: self.nodes.clone(),
            layout: self.layout.clone(),
            reached: self.reached.clone(),
            has_loops: self.has_loops.clone(),
        }
    }
}

impl<N, K: Kind> fmt::Debug for Reachability<N, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Reachability");
        fields
            .field("nodes", &self.nodes.node_count())
            .field("edges", &self.edge_count())
            .finish_non_exhaustive()
    }
}

fn on_nodes_of<N, E, L: Kind, K: Kind>(
    graph: &GenericGraph<N, E, L>,
    edges: impl Iterator<Item = (Node, Node)>,
) -> Closed<N, K> {
    graph.rewired(edges).expect("the edges join the graph's own nodes")
}

/// The pairs joined by a path of one or more edges; so a node has a loop only if it lies on a
/// cycle. See [`Reachability`] for an example.
///
/// O(n + m) for the strong components, and at worst n / 64 more for each edge between them.
#[doc(alias = "tc")]
pub fn transitive_closure<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Reachability<N, K> {
    Reachability::new(graph, false)
}

/// The pairs joined by a path of zero or more edges, at the cost of [`transitive_closure`].
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closure = algo::reflexive_transitive_closure(&graph! { 1 --> 2 });
/// assert!(closure.edges().eq([(1, 1), (1, 2), (2, 2)]));
/// ```
#[doc(alias = "trc")]
pub fn reflexive_transitive_closure<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Reachability<N, K> {
    Reachability::new(graph, true)
}

/// The graph with one unlabelled edge per joined pair, and a loop at every node. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -['a']-> 2, 1 -['b']-> 2 };
/// assert_eq!(algo::reflexive_closure(&g), graph! { 1 --> 1, 1 --> 2, 2 --> 2 });
/// ```
#[doc(alias = "rc")]
#[must_use]
pub fn reflexive_closure<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> GenericGraph<N, (), Unconstrained<K::Direction>> {
    let links = graph.edges().filter(|edge| edge.from != edge.to);
    let mut pairs: Vec<_> = links.map(|edge| edge.ends()).collect();
    pairs.dedup();
    pairs.extend(graph.nodes().map(|node| (node, node)));
    on_nodes_of::<_, _, _, K>(graph, pairs.into_iter())
}
