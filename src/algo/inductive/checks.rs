//! The inputs on which a definition has no answer.

use crate::algo::{AlgoError, Weight};
use crate::{Decompose, Edge};

pub fn all_present<G: Decompose>(graph: &G, nodes: &[G::Node]) -> Result<(), AlgoError<G::Node>> {
    let absent = nodes.iter().find(|node| !graph.contains(node));
    absent.map_or(Ok(()), |node| Err(AlgoError::MissingNode(node.clone())))
}

pub fn all_numbers<'g, E: 'g, Id, W: PartialOrd>(
    mut edges: impl Iterator<Item = Edge<&'g E, Id>>,
    weight: impl Fn(&E) -> W,
) -> Result<(), AlgoError<Id>> {
    let is_nan = |value: W| value.partial_cmp(&value).is_none();
    let nan = edges.find(|edge| is_nan(weight(edge.label)));
    nan.map_or(Ok(()), |Edge { from, to, .. }| Err(AlgoError::NotANumber { from, to }))
}

pub fn all_non_negative<'g, E: 'g, Id, W: Weight>(
    mut edges: impl Iterator<Item = Edge<&'g E, Id>>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<(), AlgoError<Id>> {
    edges.try_for_each(|Edge { from, to, label }| match weight(label).partial_cmp(&W::zero()) {
        None => Err(AlgoError::NotANumber { from, to }),
        Some(order) if order.is_lt() => Err(AlgoError::NegativeWeight { from, to }),
        Some(_) => Ok(()),
    })
}
