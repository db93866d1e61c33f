//! The inputs on which a definition has no answer.

use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

pub fn all_present<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    nodes: &[Node],
) -> Result<(), AlgoError> {
    let absent = nodes.iter().find(|&&node| !graph.contains_node(node));
    absent.map_or(Ok(()), |&node| Err(AlgoError::MissingNode(node)))
}

pub fn all_numbers<'g, E: 'g, W: Weight>(
    mut edges: impl Iterator<Item = Edge<&'g E>>,
    weight: impl Fn(&E) -> W,
) -> Result<(), AlgoError> {
    let nan = edges.find(|edge| weight(edge.label).partial_cmp(&W::zero()).is_none());
    nan.map_or(Ok(()), |Edge { from, to, .. }| Err(AlgoError::NotANumber { from, to }))
}

pub fn all_non_negative<'g, E: 'g, W: Weight>(
    mut edges: impl Iterator<Item = Edge<&'g E>>,
    weight: impl Fn(&E) -> W,
) -> Result<(), AlgoError> {
    edges.try_for_each(|Edge { from, to, label }| match weight(label).partial_cmp(&W::zero()) {
        None => Err(AlgoError::NotANumber { from, to }),
        Some(order) if order.is_lt() => Err(AlgoError::NegativeWeight { from, to }),
        Some(_) => Ok(()),
    })
}
