//! The definitions of forests and spanning forests, as checks. All ignore direction.

use super::spanning::by_weight;
use super::union_find::UnionFind;
use super::weight::weigh;
use super::{AlgoError, Weight, components, is_connected};
use crate::GenericGraph;
use crate::kind::Kind;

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
    graph.edges().all(|edge| {
        let (absorbed, root) = sets.union(sets.slots(&edge));
        absorbed != root
    })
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
    // Merging the forest's parts, lightest edge first, makes a tree of depth log n in which two
    // nodes meet at the rank of the heaviest edge on the path between them.
    let ranked = by_weight(forest.edges(), &mut weight, |_| true)?;
    let mut sets = UnionFind::new(forest);
    let mut merges = vec![(usize::MAX, 0); sets.slot_count()];
    for (rank, (_, edge)) in ranked.iter().enumerate() {
        let (absorbed, root) = sets.union(sets.slots(edge));
        merges[absorbed as usize] = (rank, root as usize);
    }
    Ok(graph.edges().all(|edge| {
        let [mut a, mut b] = <[_; 2]>::from(sets.slots(&edge)).map(|slot| slot as usize);
        let mut heaviest = None;
        while a != b {
            let lower = if merges[a].0 < merges[b].0 { &mut a } else { &mut b };
            heaviest = Some(merges[*lower].0);
            *lower = merges[*lower].1;
        }
        heaviest.is_none_or(|rank| ranked[rank].0 <= weight(edge.label))
    }))
}
