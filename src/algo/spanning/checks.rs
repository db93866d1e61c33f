//! The definitions of forests and spanning forests, as checks. All ignore direction.

use super::kruskal::by_weight;
use crate::algo::weight::weigh;
use crate::algo::{AlgoError, Weight, components, is_connected};
use crate::kind::Kind;
use crate::scratch::{NodeTable, UnionFind};
use crate::{GenericGraph, Node};

/// Whether removing any edge disconnects its ends, direction ignored. A loop or two edges between
/// the same nodes make a cycle. Near O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::is_forest(&graph! { 1 -- 2, 3 -- 4 }));
/// assert!(!algo::is_forest(&graph! { 1 --> 2, 2 --> 1 }));
/// ```
#[must_use]
pub fn is_forest<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> bool {
    let mut sets = UnionFind::new(graph);
    graph.edges().all(|edge| sets.union(edge.ends()))
}

/// Whether the graph is a connected forest. The empty graph is one. Near O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::is_tree(&graph! { 1 --> 2, 3 --> 2 }));
/// ```
#[must_use]
pub fn is_tree<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> bool {
    is_forest(graph) && is_connected(graph)
}

/// Whether `forest` is a forest that has all the nodes of `graph`, only edges of `graph`, and
/// connects all that `graph` connects. Direction and node labels are ignored. O(n + m).
///
/// A spanning tree is a spanning forest that passes [`is_tree`].
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let triangle = graph! { 1 -- 2, 2 -- 3, 3 -- 1 };
/// assert!(algo::is_spanning_forest(&triangle, &graph! { 1 -- 2, 2 -- 3 }));
/// assert!(!algo::is_spanning_forest(&triangle, &graph! { 1, 2, 3; 1 -- 2 }));
/// ```
#[must_use]
pub fn is_spanning_forest<N, M, E: PartialEq, K: Kind, L: Kind>(
    graph: &GenericGraph<N, E, K>,
    forest: &GenericGraph<M, E, L>,
) -> bool {
    forest.nodes().eq(graph.nodes())
        && is_forest(forest)
        && forest.edges().all(|edge| {
            let either_way = graph
                .edges_between(edge.from, edge.to)
                .chain(graph.edges_between(edge.to, edge.from));
            either_way.map(|other| other.label).any(|label| label == edge.label)
        })
        && forest.edge_count() + components(graph).len() == graph.node_count()
}

/// Whether `forest` is a spanning forest of `graph` than which none is lighter. O(m log n).
///
/// It checks the cycle property: no edge of `graph` is lighter than the heaviest edge on the
/// forest's path between its ends.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[1]- 2, 2 -[1]- 3, 3 -[5]- 1 };
/// assert!(algo::is_minimum_spanning_forest(&g, &graph! { 1 -[1]- 2, 2 -[1]- 3 }, |&w| w)?);
/// assert!(!algo::is_minimum_spanning_forest(&g, &graph! { 1 -[1]- 2, 3 -[5]- 1 }, |&w| w)?);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// A weight is NaN.
pub fn is_minimum_spanning_forest<N, M, E: PartialEq, K: Kind, L: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    forest: &GenericGraph<M, E, L>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<bool, AlgoError> {
    graph.edges().try_for_each(|edge| weigh(edge, &mut weight).map(drop))?;
    if !is_spanning_forest(graph, forest) {
        return Ok(false);
    }
    let ranked = by_weight(forest.edges(), &mut weight, |_| true)?;
    let merges = Merges::new(forest, ranked.iter().map(|(_, edge)| edge.ends()));
    Ok(graph.edges().all(|edge| {
        let heaviest = merges.joining(edge.from, edge.to);
        heaviest.is_none_or(|step| ranked[step].0 <= weight(edge.label))
    }))
}

/// How a forest's parts merge as its edges are added, step by step. The smaller part is hung below the
/// larger, so the depth is at most log n.
struct Merges(NodeTable<Option<(usize, Node)>>);

impl Merges {
    fn new<N, E, K: Kind>(
        forest: &GenericGraph<N, E, K>,
        edges: impl Iterator<Item = (Node, Node)>,
    ) -> Self {
        let (mut merges, mut sizes) =
            (Self(NodeTable::new(forest, None)), NodeTable::new(forest, 1_usize));
        for (step, ends) in edges.enumerate() {
            let mut tops = <[Node; 2]>::from(ends).map(|end| merges.top(end));
            tops.sort_by_key(|&top| sizes[top]);
            let [smaller, larger] = tops;
            sizes[larger] += sizes.take(smaller);
            merges.0[smaller] = Some((step, larger));
        }
        merges
    }

    fn top(&self, node: Node) -> Node {
        self.0[node].map_or(node, |(_, above)| self.top(above))
    }

    /// The step at which two nodes of one tree came into one part.
    fn joining(&self, mut a: Node, mut b: Node) -> Option<usize> {
        let step_of = |node| self.0[node].map_or(usize::MAX, |merge| merge.0);
        let mut last = None;
        while a != b {
            let earlier = if step_of(a) < step_of(b) { &mut a } else { &mut b };
            let (step, above) = self.0[*earlier]?;
            (last, *earlier) = (Some(step), above);
        }
        last
    }
}
