//! Building a definition's answer on the nodes of its graph.

use crate::kind::{Direction, Unconstrained};
use crate::{Edge, Finite, Matched, Rebuilt};

/// The nodes of `graph`, with the edges that `edges_for` gives for each context of its decomposition.
/// Those must join nodes of the graph.
pub fn rewired<G: Finite<NodeLabel: Clone>, E: Clone, D: Direction, Edges>(
    graph: &G,
    mut edges_for: impl FnMut(&G::Context) -> Edges,
) -> Rebuilt<G, G::NodeLabel, E, Unconstrained<D>>
where
    Edges: IntoIterator<Item: Into<Edge<E, G::Node>>>,
{
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for context in graph.clone().into_contexts() {
        nodes.push((context.node(), context.label().clone()));
        edges.extend(edges_for(&context).into_iter().map(Into::into));
    }
    graph.rebuilt(nodes, edges).ok().expect("both ends are present")
}
