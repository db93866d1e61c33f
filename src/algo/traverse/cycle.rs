//! Finding a cycle.

use super::numbering::Numbering;
use super::topological::topological_order;
use crate::algo::{AlgoError, Follow};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::{GenericGraph, Node};

/// The nodes of some cycle, each with an edge to the next and the last to the first. O(n + m).
///
/// A loop is a cycle. An undirected cycle uses no edge twice, so one edge makes none and two
/// parallel ones do.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::find_cycle(&graph! { 1 --> 2, 2 --> 3, 3 --> 2 }), Some(vec![2, 3]));
/// assert_eq!(algo::find_cycle(&graph! { 1 -- 2, 2 -- 3 }), None);
/// ```
#[doc(alias("is_cyclic", "is_acyclic"))]
#[must_use]
pub fn find_cycle<G: AsGraph>(graph: &G) -> Option<Vec<Name<'_, G>>> {
    Some(graph.names().all_known(cycle(graph.graph())?))
}

fn cycle<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Option<Vec<Node>> {
    if K::DIRECTED {
        let Err(AlgoError::Cycle(cycle)) = topological_order(graph) else { return None };
        return Some(cycle);
    }
    let forest = Numbering::new(graph, graph.nodes(), Follow::Either);
    forest
        .all()
        .find_map(|v| Some(forest.descent(forest.beyond_parent(graph, v).find(|&u| u <= v)?, v)))
}
