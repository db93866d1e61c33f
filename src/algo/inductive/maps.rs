//! Taking a graph apart on the way down, and joining another on the way up.

use super::rebuild::rewired;
use crate::kind::{Admits, Unconstrained, Undirected};
use crate::recursion::deep;
use crate::{Compose, Edge, Finite, GraphError, KeyedContext, Matched, Rebuilt};

/// Maps each context of the decomposition, and joins the results, as a graph of any kind. The
/// last node is joined first, so keys come out in reverse order. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: 'a', 2: 'b'; 1 --> 2 };
/// let shouted = algo::inductive::map_contexts(g, &|c| c.map_label(|l| l.to_ascii_uppercase()));
/// assert_eq!(shouted, Ok(graph! { 1: 'A', 2: 'B'; 1 --> 2 }));
/// ```
///
/// # Errors
///
/// A new context repeats a node, names one that no later context is, or breaks the kind.
#[doc(alias = "gmap")]
pub fn map_contexts<G: Finite, M: Clone, F: Clone, L: Admits<F>, C>(
    mut graph: G,
    map: &impl Fn(G::Context) -> C,
) -> Result<Rebuilt<G, M, F, L>, GraphError<G::Node>>
where
    Rebuilt<G, M, F, L>: Compose<Context = C, Error = GraphError<G::Node>>,
{
    deep(|| {
        let Some(context) = graph.take_any().map(map) else { return graph.rebuilt([], []) };
        let mut mapped = map_contexts::<G, M, F, L, C>(graph, map)?;
        mapped.insert_context(context)?; // `&`, with an error in place of its panic
        Ok(mapped)
    })
}

/// The graph with every edge turned round: swap the two sides of each context. Keys come out in
/// reverse order. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::reversed(graph! { 1 --> 2 }), graph! { 2 --> 1 });
/// ```
#[doc(alias = "grev")]
#[must_use]
pub fn reversed<G: Compose>(mut graph: G) -> G {
    let Some(context) = graph.take_any() else { return graph };
    let KeyedContext { preds, key, label, succs } = context.into();
    G::Context::from(KeyedContext::new(succs, key, label, preds)) & deep(|| reversed(graph))
}

/// The graph with direction forgotten: the edges of each context, in an undirected graph. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::to_undirected(graph! { 2 --> 1 }), graph! { 1 -- 2 });
/// ```
#[doc(alias = "undir")]
#[must_use]
#[expect(clippy::needless_pass_by_value, reason = "a definition takes its graph by value")]
pub fn to_undirected<G: Finite<NodeLabel: Clone, EdgeLabel: Clone>>(
    graph: G,
) -> Rebuilt<G, G::NodeLabel, G::EdgeLabel, Unconstrained<Undirected>> {
    rewired(&graph, |context| Vec::from_iter(context.edges().map(Edge::cloned)))
}
