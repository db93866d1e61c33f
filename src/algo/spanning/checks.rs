//! The definitions of forests and spanning forests, as checks. All ignore direction.

use super::rounds::by_weight;
use crate::algo::derive::combine::twin;
use crate::algo::error::named;
use crate::algo::weight::weigh;
use crate::algo::{AlgoError, Weight, components, is_connected};
use crate::kind::Kind;
use crate::naming::AsGraph;
use crate::scratch::{NodeTable, UnionFind};
use crate::{Edge, GenericGraph, Graph, Node};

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
pub fn is_forest<G: AsGraph>(graph: &G) -> bool {
    let mut sets = UnionFind::new(graph.graph());
    graph.graph().edges().all(|edge| sets.union(edge.ends()))
}

/// Whether the graph is a connected forest. The empty graph is one. Near O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::is_tree(&graph! { 1 --> 2, 3 --> 2 }));
/// ```
#[must_use]
pub fn is_tree<G: AsGraph>(graph: &G) -> bool {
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
pub fn is_spanning_forest<G, H>(graph: &G, forest: &H) -> bool
where
    G: AsGraph<EdgeLabel: PartialEq>,
    H: AsGraph<Names = G::Names, EdgeLabel = G::EdgeLabel>,
{
    by_ids_of(graph, forest).is_some_and(|forest| spans(graph.graph(), &forest))
}

/// `forest` with the ids that `graph` has for its nodes, unless that lacks one.
fn by_ids_of<'f, G: AsGraph, H: AsGraph<Names = G::Names>>(
    graph: &G,
    forest: &'f H,
) -> Option<Graph<(), &'f H::EdgeLabel>> {
    let id = |node| twin(forest, node, graph);
    let nodes: Option<Vec<_>> = forest.graph().nodes().map(|node| Some((id(node)?, ()))).collect();
    let edges = forest.graph().edges().filter_map(|e| Some((id(e.from)?, id(e.to)?, e.label)));
    Graph::from_parts(nodes?, edges).ok()
}

fn spans<N, E: PartialEq, K: Kind>(graph: &GenericGraph<N, E, K>, forest: &Graph<(), &E>) -> bool {
    forest.nodes().eq(graph.nodes())
        && is_forest(forest)
        && forest.edges().all(|edge| {
            let either_way = graph
                .edges_between(edge.from, edge.to)
                .chain(graph.edges_between(edge.to, edge.from));
            either_way.map(|other| other.label).any(|label| label == *edge.label)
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
pub fn is_minimum_spanning_forest<G, H, W: Weight>(
    graph: &G,
    forest: &H,
    mut weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<bool, AlgoError<G::Id>>
where
    G: AsGraph<EdgeLabel: PartialEq>,
    H: AsGraph<Names = G::Names, EdgeLabel = G::EdgeLabel>,
{
    let (forest, named, graph) = (by_ids_of(graph, forest), named(graph), graph.graph());
    graph.edges().try_for_each(|edge| weigh(edge, &mut weight).map(drop)).map_err(&named)?;
    let Some(forest) = forest.filter(|forest| spans(graph, forest)) else { return Ok(false) };
    let ranked =
        by_weight(forest.edges().map(Edge::cloned), &mut weight, |_| true).map_err(named)?;
    let merges = Merges::new(&forest, ranked.iter().map(|(_, edge)| edge.ends()));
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
