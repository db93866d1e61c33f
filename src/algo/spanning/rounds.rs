//! Sorting fewer edges for Kruskal's algorithm, by handing them over in two rounds.
//!
//! A forest has fewer edges than nodes, and most are among the lightest. So the first round has only the
//! light edges. After it, most heavy edges lie within one tree, where Kruskal's algorithm would refuse
//! them. The second round leaves those out before it sorts. This is Filter-Kruskal, with one split.

use crate::algo::weight::{compare, is_nan, weigh};
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::scratch::{UnionFind, push_if};
use crate::{Edge, GenericGraph};

/// Which edges a round has.
pub(super) enum Round<W> {
    All,
    /// Those that weigh at most this.
    Light(W),
    /// Those whose ends are still in different trees. No edge of an earlier round is one.
    Joining,
}

impl<W: Weight> Round<W> {
    pub fn plan<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        weight: &mut impl FnMut(&E) -> W,
    ) -> Vec<Self> {
        match light_limit(graph, weight) {
            Some(limit) => vec![Self::Light(limit), Self::Joining],
            None => vec![Self::All],
        }
    }

    /// `trees` has what the earlier rounds joined.
    pub fn edges_by_weight<'g, N, E, K: Kind>(
        self,
        graph: &'g GenericGraph<N, E, K>,
        trees: &mut UnionFind,
        weight: impl FnMut(&E) -> W,
    ) -> Result<Vec<(W, Edge<&'g E>)>, AlgoError> {
        match self {
            Self::All => by_weight(graph.edges(), weight, |_| true),
            Self::Light(limit) => by_weight(graph.edges(), weight, |value| *value <= limit),
            Self::Joining => {
                let tree_of = trees.roots();
                let joining = graph.edges().filter(|edge| tree_of(edge.from) != tree_of(edge.to));
                by_weight(joining, weight, |_| true)
            }
        }
    }
}

/// The weight up to which there are about five edges for every four nodes, judged by a sample of the
/// edges. It is `None` if the graph is so sparse that a second round would save nothing.
fn light_limit<N, E, K: Kind, W: Weight>(
    graph: &GenericGraph<N, E, K>,
    weight: &mut impl FnMut(&E) -> W,
) -> Option<W> {
    const SAMPLED_NODES: usize = 256;
    const SAMPLED_EDGES_OF_EACH: usize = 8;
    let (nodes, edges) = (graph.node_count(), graph.edge_count());
    if edges <= 3 * nodes {
        return None;
    }
    let sampled_nodes = graph.nodes().step_by(1 + nodes / SAMPLED_NODES);
    let sampled = sampled_nodes.flat_map(|node| graph.out_edges(node).take(SAMPLED_EDGES_OF_EACH));
    let mut sample = Vec::from_iter(sampled.filter_map(|edge| weigh(edge, weight).ok()));
    sample.sort_by(compare);
    let light_edges = nodes + nodes / 4;
    sample.get(sample.len() * light_edges / edges).cloned()
}

/// The edges whose weight `keep` accepts, by weight and then in the order given.
pub(super) fn by_weight<'g, E, W: Weight>(
    edges: impl Iterator<Item = Edge<&'g E>>,
    mut weight: impl FnMut(&E) -> W,
    keep: impl Fn(&W) -> bool,
) -> Result<Vec<(W, Edge<&'g E>)>, AlgoError> {
    let (weighed, mut weighted) = (edges.map(|edge| (weight(edge.label), edge)), Vec::new());
    weighed.for_each(|(value, edge)| {
        let is_wanted = keep(&value) || is_nan(&value);
        push_if(&mut weighted, (value, edge), is_wanted);
    });
    if let Some(&(_, Edge { from, to, .. })) = weighted.iter().find(|(value, _)| is_nan(value)) {
        return Err(AlgoError::NotANumber { from, to });
    }
    W::sort_weighted(&mut weighted);
    Ok(weighted)
}
