//! Taking a graph apart on the way down, and joining another on the way up.

use crate::kind::{Admits, Kind};
use crate::recursion::deep;
use crate::{Context, GenericGraph, GraphError, UnGraph};

/// Maps each context of the decomposition, and joins the results, as a graph of any kind. O(n + m).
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
pub fn map_contexts<N: Clone, E: Clone, K: Kind, M: Clone, F: Clone, L: Admits<F>>(
    graph: GenericGraph<N, E, K>,
    map: &impl Fn(Context<N, E>) -> Context<M, F>,
) -> Result<GenericGraph<M, F, L>, GraphError> {
    deep(|| {
        let (next_id, mut mapped) = (graph.next_id(), GenericGraph::new());
        if let Some((context, rest)) = graph.match_any() {
            let context = map(context);
            mapped = map_contexts(rest, map)?;
            mapped.insert_context(context)?; // `&`, with an error in place of its panic
        }
        mapped.raise_next_id(next_id);
        Ok(mapped)
    })
}

/// The graph with every edge turned round: swap the two sides of each context. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::reversed(graph! { 1 --> 2 }), graph! { 2 --> 1 });
/// ```
#[doc(alias = "grev")]
#[must_use]
pub fn reversed<N: Clone, E: Clone, K: Admits<E>>(
    mut graph: GenericGraph<N, E, K>,
) -> GenericGraph<N, E, K> {
    deep(|| match graph.take_any() {
        Some(c) => Context { preds: c.succs, succs: c.preds, ..c } & reversed(graph),
        None => graph.subgraph([]),
    })
}

/// The graph with direction forgotten: join the same contexts to an undirected graph. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::to_undirected(graph! { 2 --> 1 }), graph! { 1 -- 2 });
/// ```
#[doc(alias = "undir")]
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "an undirected multigraph accepts any decomposition")]
pub fn to_undirected<N: Clone, E: Clone, K: Kind>(graph: GenericGraph<N, E, K>) -> UnGraph<N, E> {
    map_contexts(graph, &|context| context).expect("the contexts fit together")
}
