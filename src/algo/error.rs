//! Why an algorithm has no answer.

use crate::Node;

/// An input on which an algorithm has no answer.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let error = algo::topological_order(&graph! { 1 --> 2, 2 --> 1 }).unwrap_err();
/// assert_eq!(error, AlgoError::Cycle(vec![1, 2]));
/// assert_eq!(error.to_string(), "the graph has a cycle: 1 -> 2 -> 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlgoError {
    /// A source, root or other node that the algorithm needs is absent.
    #[error("node {0} is not in the graph")]
    MissingNode(Node),
    /// The graph must be acyclic. Each node here has an edge to the next, and the last to the first.
    #[error("the graph has a cycle: {}", round_trip(.0))]
    Cycle(Vec<Node>),
    /// An edge's weight is NaN, or otherwise has no place in the order of weights.
    #[error("the weight of the edge from node {from} to node {to} is not a number")]
    NotANumber {
        /// Where the edge starts.
        from: Node,
        /// Where the edge ends.
        to: Node,
    },
    /// The answer does not fit the weight type.
    #[error("the sum of the weights overflows their type")]
    Overflow,
    /// The result has more edges than the caller allowed.
    #[error("the result has {edges} edges, which is over the limit of {limit}")]
    TooLarge {
        /// How many edges the result has.
        edges: u64,
        /// How many were allowed.
        limit: u64,
    },
}

fn round_trip(cycle: &[Node]) -> String {
    const SHOWN: usize = 20;
    let mut stops: Vec<String> = cycle.iter().take(SHOWN).map(Node::to_string).collect();
    if cycle.len() > SHOWN {
        stops.push(format!("({} more)", cycle.len() - SHOWN));
    }
    stops.extend(cycle.first().map(Node::to_string));
    stops.join(" -> ")
}
