//! The inputs on which a definition has no answer.

use crate::algo::{AlgoError, Weight};
use crate::{Decompose, Edge};

pub fn all_present<G: Decompose>(graph: &G, nodes: &[G::Node]) -> Result<(), AlgoError<G::Node>> {
    let absent = nodes.iter().find(|node| !graph.contains(node));
    absent.map_or(Ok(()), |node| Err(AlgoError::MissingNode(node.clone())))
}

pub fn all_numbers<'g, E: 'g, Id, W: PartialOrd>(
    edges: impl Iterator<Item = Edge<&'g E, Id>>,
    weight: impl Fn(&E) -> W,
) -> Result<(), AlgoError<Id>> {
    let is_nan = |value: W| value.partial_cmp(&value).is_none();
    let nan = first(edges.filter(|edge| is_nan(weight(edge.label))));
    nan.map_or(Ok(()), |Edge { from, to, .. }| Err(AlgoError::NotANumber { from, to }))
}

pub fn all_non_negative<'g, E: 'g, Id, W: Weight>(
    edges: impl Iterator<Item = Edge<&'g E, Id>>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<(), AlgoError<Id>> {
    if W::IS_UNSIGNED {
        return Ok(());
    }
    let fault = |Edge { from, to, label }| match weight(label).partial_cmp(&W::zero()) {
        None => Some(AlgoError::NotANumber { from, to }),
        Some(order) => order.is_lt().then_some(AlgoError::NegativeWeight { from, to }),
    };
    first(edges.filter_map(fault)).map_or(Ok(()), Err)
}

/// As `next`. There is seldom an item, and a fold passes over a context's edges sooner.
pub fn first<T>(items: impl Iterator<Item = T>) -> Option<T> {
    items.fold(None, |first, item| first.or(Some(item)))
}
