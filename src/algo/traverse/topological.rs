//! One order of the nodes of an acyclic graph, by a depth-first search.

use super::dfs::{Step, Walk};
use crate::algo::AlgoError;
use crate::algo::error::named;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Name};
use crate::{GenericGraph, Node};

/// The nodes, each before its successors: the reverse postorder of the depth-first forest.
/// O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::topological_order(&graph! { 3 --> 1, 1 --> 2 })?, [3, 1, 2]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// [`AlgoError::Cycle`], which holds a cycle. An undirected edge leads both ways, and so is one.
#[doc(alias = "topsort")]
pub fn topological_order<G: AsGraph>(graph: &G) -> Result<Vec<Name<'_, G>>, AlgoError<G::Id>> {
    Ok(graph.names().all_known(reverse_postorder(graph.graph()).map_err(named(graph))?))
}

fn reverse_postorder<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Result<Vec<Node>, AlgoError> {
    let (mut walk, mut unfinished) = (Walk::new(graph, graph.nodes()), graph.remainder());
    let (mut order, mut ancestor) = (Vec::with_capacity(graph.node_count()), None);
    while let Some(step) = walk.step(|taken, todo| {
        // A node that is taken but not finished lies on the current path.
        taken.rest().whole_succs(taken.node()).rev().for_each(|(_, next)| {
            if taken.rest().contains(next) {
                todo.push(next);
            } else if unfinished.contains(next) {
                ancestor = Some(next);
            }
        });
        taken.node()
    }) {
        if let Some(ancestor) = ancestor {
            return Err(AlgoError::Cycle(
                walk.path().copied().skip_while(|&v| v != ancestor).collect(),
            ));
        }
        if let Step::Left(node) = step {
            unfinished.take(node);
            order.push(node);
        }
    }
    order.reverse();
    Ok(order)
}
