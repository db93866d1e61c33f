//! Edmonds, "Optimum branchings" (1967): each node takes its lightest edge in. If that closes a cycle,
//! contract the cycle, solve the smaller graph, and open the cycle where that answer enters it.

use std::ops::Sub;

use super::contracted::Contracted;
use super::kruskal::SpanningForest;
use crate::algo::error::{named, present};
use crate::algo::weight::weigh;
use crate::algo::{AlgoError, Weight, dfs};
use crate::kind::{Directed, Kind};
use crate::naming::{AsGraph, Require};
use crate::recursion::deep;
use crate::{Edge, GenericGraph, Node};

/// The lightest set of directed edges that has a path from `root` to every node, or `None` if `root` does not
/// reach them all. O(m log n).
///
/// Weights may be negative. No loop is chosen, and of parallel edges at most a lightest. For only the nodes
/// that `root` reaches, pass their [`subgraph`](GenericGraph::subgraph). It recurses once for each cycle that
/// it contracts, so a large graph needs the default feature `grow-stack`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -[5]-> 2, 1 -[7]-> 3, 2 -[1]-> 3, 3 -[2]-> 2 };
/// let tree = algo::minimum_spanning_arborescence(&g, 1, |&w| w)?.unwrap();
/// assert_eq!((tree.total(), tree.to_graph()), (6, graph! { 1 -[5]-> 2, 2 -[1]-> 3 }));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// The root is absent, a weight is NaN, or the total or the difference of two weights overflows.
#[doc(alias("edmonds", "chu_liu"))]
pub fn minimum_spanning_arborescence<
    G: AsGraph<Names: Require<Q>, Kind: Kind<Direction = Directed>>,
    Q,
    W: Weight + Sub<Output = W>,
>(
    graph: &G,
    root: Q,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<
    Option<SpanningForest<'_, G::NodeLabel, G::EdgeLabel, G::Kind, W, G::Names>>,
    AlgoError<G::Id>,
> {
    let found = lightest(graph.graph(), present(graph, root)?, weight).map_err(named(graph))?;
    found.map(|(weights, edges)| SpanningForest::new(graph, &weights, edges)).transpose()
}

/// The weights of the arborescence's edges, ascending, and those edges.
fn lightest<N, E, K: Kind, W: Weight + Sub<Output = W>>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Option<(Vec<W>, Vec<Edge<&E>>)>, AlgoError> {
    let weighed = graph.edges().map(|edge| Ok((weigh(edge, &mut weight)?, edge)));
    let mut edges: Vec<_> = weighed.collect::<Result<_, _>>()?;
    if dfs(graph, [root]).count() < graph.node_count() {
        return Ok(None);
    }
    edges.retain(|(_, edge)| edge.to != root && edge.to != edge.from);
    let mut numbers = edmonds(&mut Contracted::new(graph, root, &edges)?)?;
    numbers.sort_unstable();
    let mut chosen = Vec::from_iter(numbers.into_iter().map(|number| edges[number].clone()));
    W::sort_weighted(&mut chosen);
    Ok(Some(chosen.into_iter().unzip()))
}

fn edmonds<W: Weight + Sub<Output = W>>(
    graph: &mut Contracted<W>,
) -> Result<Vec<usize>, AlgoError> {
    deep(|| {
        let Some(cycle) = graph.cycle_of_lightest_edges()? else {
            return Ok(graph.enter(&graph.groups(), Vec::new()));
        };
        graph.contract(&cycle)?;
        let chosen = edmonds(graph)?;
        Ok(graph.enter(&cycle, chosen))
    })
}
