//! Why an algorithm has no answer.

use crate::kind::Kind;
use crate::{GenericGraph, Node};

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
    /// An edge that the algorithm needs is absent.
    #[error("there is no edge from node {from} to node {to}")]
    MissingEdge {
        /// Where the edge should start.
        from: Node,
        /// Where the edge should end.
        to: Node,
    },
    /// The graph must be acyclic. Each node here has an edge to the next, and the last to the first.
    #[error("the graph has a cycle: {}", round_trip(.0))]
    Cycle(Vec<Node>),
    /// Going round these nodes lowers a distance without end.
    #[error("the graph has a cycle of negative weight: {}", round_trip(.0))]
    NegativeCycle(Vec<Node>),
    /// The graph must be bipartite, but these nodes form a cycle of odd length, direction ignored.
    #[error("the graph is not bipartite; it has an odd cycle: {}", round_trip(.0))]
    OddCycle(Vec<Node>),
    /// The graph must have no loop, but this node has one.
    #[error("node {0} has a loop")]
    Loop(Node),
    /// A flow was asked for from this node to itself.
    #[error("node {0} is both the source and the sink")]
    SourceIsSink(Node),
    /// The estimate that A* got for this node is negative or NaN.
    #[error("the estimate for node {0} is negative or not a number")]
    BadEstimate(Node),
    /// A numeric argument is out of range; the text says which.
    #[error("{0}")]
    BadArgument(&'static str),
    /// An edge's weight is negative, which the algorithm forbids.
    #[error("the weight of the edge from node {from} to node {to} is negative")]
    NegativeWeight {
        /// Where the edge starts.
        from: Node,
        /// Where the edge ends.
        to: Node,
    },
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

/// `node`, if the graph has it.
pub(super) fn present<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    node: Node,
) -> Result<Node, AlgoError> {
    if graph.contains_node(node) { Ok(node) } else { Err(AlgoError::MissingNode(node)) }
}

/// Why building a result from parts of a well-formed graph cannot fail.
pub(super) const FITS: &str = "parts of a well-formed graph fit together";
