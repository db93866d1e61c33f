//! Why an algorithm has no answer.

use std::fmt::{self, Debug};

use crate::Node;
use crate::common::round_trip::round_trip;
use crate::naming::{AsGraph, Known, Require};

/// An input on which an algorithm has no answer.
///
/// `Id` is [`Node`], or the key of a keyed graph. An error has clones of its keys, so that `?` can carry it
/// beyond the graph.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let error = algo::topological_order(&graph! { 1 --> 2, 2 --> 1 }).unwrap_err();
/// assert_eq!(error, AlgoError::Cycle(vec![1, 2]));
/// assert_eq!(error.to_string(), "the graph has a cycle: 1 -> 2 -> 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AlgoError<Id = Node> {
    /// A source, root or other node that the algorithm needs is absent.
    MissingNode(Id),
    /// An edge that the algorithm needs is absent.
    MissingEdge {
        /// Where the edge should start.
        from: Id,
        /// Where the edge should end.
        to: Id,
    },
    /// The graph must be acyclic. Each node here has an edge to the next, and the last to the first.
    Cycle(Vec<Id>),
    /// Going round these nodes lowers a distance without end.
    NegativeCycle(Vec<Id>),
    /// The graph must be bipartite, but these nodes form a cycle of odd length, direction ignored.
    OddCycle(Vec<Id>),
    /// The graph must have no loop, but this node has one.
    Loop(Id),
    /// A flow was asked for from this node to itself.
    SourceIsSink(Id),
    /// The estimate that A* got for this node is negative or NaN.
    BadEstimate(Id),
    /// This node's cost is NaN.
    BadCost(Id),
    /// A numeric argument is out of range; the text says which.
    BadArgument(&'static str),
    /// An edge's weight is negative, which the algorithm forbids.
    NegativeWeight {
        /// Where the edge starts.
        from: Id,
        /// Where the edge ends.
        to: Id,
    },
    /// An edge's weight is NaN, or otherwise has no place in the order of weights.
    NotANumber {
        /// Where the edge starts.
        from: Id,
        /// Where the edge ends.
        to: Id,
    },
    /// The answer does not fit the weight type.
    Overflow,
    /// The result has more edges than the caller allowed.
    TooLarge {
        /// How many edges the result has.
        edges: u64,
        /// How many were allowed.
        limit: u64,
    },
}

impl<Id: Debug> fmt::Display for AlgoError<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingNode(node) => write!(f, "node {node:?} is not in the graph"),
            Self::MissingEdge { from, to } => {
                write!(f, "there is no edge from node {from:?} to node {to:?}")
            }
            Self::Cycle(nodes) => write!(f, "the graph has a cycle: {}", round_trip(nodes, 20)),
            Self::NegativeCycle(nodes) => {
                write!(f, "the graph has a cycle of negative weight: {}", round_trip(nodes, 20))
            }
            Self::OddCycle(nodes) => write!(
                f,
                "the graph is not bipartite; it has an odd cycle: {}",
                round_trip(nodes, 20)
            ),
            Self::Loop(node) => write!(f, "node {node:?} has a loop"),
            Self::SourceIsSink(node) => write!(f, "node {node:?} is both the source and the sink"),
            Self::BadEstimate(node) => {
                write!(f, "the estimate for node {node:?} is negative or not a number")
            }
            Self::BadCost(node) => write!(f, "the cost of node {node:?} is not a number"),
            Self::BadArgument(why) => f.write_str(why),
            Self::NegativeWeight { from, to } => {
                write!(f, "the weight of the edge from node {from:?} to node {to:?} is negative")
            }
            Self::NotANumber { from, to } => write!(
                f,
                "the weight of the edge from node {from:?} to node {to:?} is not a number"
            ),
            Self::Overflow => f.write_str("the sum of the weights overflows their type"),
            Self::TooLarge { edges, limit } => {
                write!(f, "the result has {edges} edges, which is over the limit of {limit}")
            }
        }
    }
}

impl<Id: Debug> std::error::Error for AlgoError<Id> {}

impl AlgoError {
    fn renamed<Names: Known>(self, names: &Names) -> AlgoError<Names::Id> {
        let id = |node| names.known_id(node);
        match self {
            Self::MissingNode(node) => AlgoError::MissingNode(id(node)),
            Self::MissingEdge { from, to } => AlgoError::MissingEdge { from: id(from), to: id(to) },
            Self::Cycle(nodes) => AlgoError::Cycle(names.known_ids(nodes)),
            Self::NegativeCycle(nodes) => AlgoError::NegativeCycle(names.known_ids(nodes)),
            Self::OddCycle(nodes) => AlgoError::OddCycle(names.known_ids(nodes)),
            Self::Loop(node) => AlgoError::Loop(id(node)),
            Self::SourceIsSink(node) => AlgoError::SourceIsSink(id(node)),
            Self::BadEstimate(node) => AlgoError::BadEstimate(id(node)),
            Self::BadCost(node) => AlgoError::BadCost(id(node)),
            Self::BadArgument(why) => AlgoError::BadArgument(why),
            Self::NegativeWeight { from, to } => {
                AlgoError::NegativeWeight { from: id(from), to: id(to) }
            }
            Self::NotANumber { from, to } => AlgoError::NotANumber { from: id(from), to: id(to) },
            Self::Overflow => AlgoError::Overflow,
            Self::TooLarge { edges, limit } => AlgoError::TooLarge { edges, limit },
        }
    }
}

/// `node`, by id, if the graph has it.
pub(super) fn present<G: AsGraph<Names: Require<Q>>, Q>(
    graph: &G,
    node: Q,
) -> Result<Node, AlgoError<G::Id>> {
    match graph.names().find_or_copy(node) {
        Ok(node) if graph.graph().contains_node(node) => Ok(node),
        Ok(node) => Err(AlgoError::MissingNode(graph.names().known_id(node))),
        Err(key) => Err(AlgoError::MissingNode(key)),
    }
}

pub(super) fn all_present<G: AsGraph<Names: Require<Q>>, Q>(
    graph: &G,
    nodes: impl IntoIterator<Item = Q>,
) -> Result<Vec<Node>, AlgoError<G::Id>> {
    nodes.into_iter().map(|node| present(graph, node)).collect()
}

/// Gives an error by id the names of `graph`.
pub(super) fn named<G: AsGraph>(graph: &G) -> impl Fn(AlgoError) -> AlgoError<G::Id> {
    |error| error.renamed(graph.names())
}

/// Why building a result from parts of a well-formed graph cannot fail.
pub(super) const FITS: &str = "parts of a well-formed graph fit together";
