//! Ranking nodes by a random walk.

use std::collections::BTreeMap;

use crate::GenericGraph;
use crate::algo::AlgoError;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::NodeTable;

/// The share of time that a random walk spends at each node, if it follows an edge with probability
/// `damping` and otherwise, or at a dead end, jumps to any node. The shares add up to 1.
///
/// Each round costs O(n + m) and multiplies the error by at most `damping`. It stops after
/// `max_rounds`, or sooner once a round moves less than 10⁻¹⁴ in all. The usual values are 0.85 and
/// 100.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let ranks = algo::page_rank(&graph! { 1 --> 3, 2 --> 3 }, 0.85, 100)?;
/// assert!(ranks[&3] > 2.0 * ranks[&1]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// `damping` is not between 0 and 1.
pub fn page_rank<G: AsGraph>(
    graph: &G,
    damping: f64,
    max_rounds: usize,
) -> Result<BTreeMap<Name<'_, G>, f64>, AlgoError<G::Id>> {
    if !(0.0..=1.0).contains(&damping) {
        return Err(AlgoError::BadArgument("the damping must be between 0 and 1"));
    }
    let names = graph.graph().nodes().map(|node| graph.names().known(node));
    Ok(names.zip(ranks(graph.graph(), damping, max_rounds)).collect())
}

/// In the order of the nodes.
#[expect(clippy::cast_precision_loss, reason = "counts are far below 2^52")]
fn ranks<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    damping: f64,
    max_rounds: usize,
) -> Vec<f64> {
    let (index, count) = (NodeTable::positions(graph), graph.node_count() as f64);
    let degrees: Vec<_> = graph.nodes().map(|node| graph.out_degree(node)).collect();
    let targets: Vec<_> =
        graph.nodes().flat_map(|node| graph.successors(node)).map(|to| index[to]).collect();
    let mut ranks = vec![1.0 / count; graph.node_count()];
    for _ in 0..max_rounds {
        let stranded: f64 = ranks
            .iter()
            .zip(&degrees)
            .filter(|(_, degree)| **degree == 0)
            .map(|(rank, _)| rank)
            .sum();
        let mut next = vec![(1.0 - damping + damping * stranded) / count; ranks.len()];
        let mut targets = targets.iter();
        for (rank, &degree) in ranks.iter().zip(&degrees) {
            let share = damping * rank / degree as f64;
            targets.by_ref().take(degree).for_each(|&to| next[to] += share);
        }
        let moved: f64 = ranks.iter().zip(&next).map(|(old, new)| (old - new).abs()).sum();
        ranks = next;
        if moved < 1e-14 {
            break;
        }
    }
    ranks
}
